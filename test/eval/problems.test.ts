import assert from 'node:assert/strict';
import { evaluateConstant } from '../../server/src/eval/constant';
import { evaluate } from '../../server/src/eval/evaluate';
import { allFunctions, findFunction, signatureOf } from '../../server/src/eval/functions/table';
import { withBindings } from '../../server/src/eval/scope';
import { renderValue } from '../../server/src/values/render';
import { UNDECIDED, stringOf } from '../../server/src/values/value';
import { parse, run, scopeOf, valueOf } from './harness';
import { NAMES, states } from './states';

describe('problems', () => {
  // The brackets ⟦ ⟧ mark where the problem stands.
  for (const [marked, summary, kind = 'invalid-value'] of [
    ['{ a = 1 }⟦.b⟧', 'Unsupported attribute'],
    ['tomap({ a = 1 })⟦.b⟧', 'Missing map element'],
    ['[1]⟦[1 + 1]⟧', 'Invalid index'],
    ['upper(⟦[]⟧)', 'Invalid function argument'],
    ['upper("a", ⟦"b"⟧)', 'Too many function arguments'],
    ['upper(⟦)⟧', 'Not enough function arguments'],
    ['1 + ⟦"a"⟧', 'Invalid operand'],
    ['true ? ⟦1 : []⟧', 'Inconsistent conditional result types'],
    ['{ for s in ["a", "a", "a"] : ⟦s⟧ => 1 }', 'Duplicate object key'],
    ['[for s in [1, 2] : s⟦.a⟧]', 'Unsupported attribute'],
    ['{ ⟦a.b⟧ = 1 }', 'Ambiguous attribute key'],
    ['convert(1, ⟦strng⟧)', 'Invalid type specification'],
    ['⟦uper⟧("a")', 'Call to unknown function', 'unknown-function'],
    ['⟦list⟧("a")', 'Error in function call', 'legacy-function'],
    ['file(⟦"absent"⟧)', 'Invalid function argument', 'missing-file'],
  ] as [string, string, string?][]) {
    it(marked, () => {
      const found = run(marked.replace(/[⟦⟧]/g, '')).problems.map((p) => [p.kind, p.summary, p.span.start, p.span.end]);
      assert.deepEqual(found, [[kind, summary, marked.indexOf('⟦'), marked.indexOf('⟧') - 1]]);
    });
  }

  it('offers the names that are there', () => {
    const text = '{ name = 1, port = 2 }.nmae';
    const { name, span, candidates } = run(text).problems[0]!.missingName!;
    assert.deepEqual([name, text.slice(span.start, span.end), candidates], ['nmae', 'nmae', ['name', 'port']]);
    assert.ok(run('uper("a")').problems[0]!.missingName!.candidates.includes('upper'));
  });

  it('tells an index into an empty collection from one past the end', () => {
    assert.deepEqual(
      ['[][0]', '[1][1]'].map((text) => run(text).problems[0]!.emptyIndex),
      [true, undefined],
    );
  });

  it('leaves nothing unknown behind an error', () => {
    assert.equal(states(run('upper([][0])').value), 'maybe');
    assert.equal(states(run('{ a = 1, b = "x${[][0]}" }').value), '{a=1 b=maybe}');
  });

  for (const text of [
    'tonumber(secret)',
    'file(secret)',
    'regex("(${secret}", "")',
    '{ a = 1 }[secret]',
    'lookup({ a = 1 }, secret)',
    '{ for s in [secret, secret] : s => 1 }',
    '{ (secret) = 1 }.other',
    'true ? { (secret) = 1 } : []',
    'convert({ (secret) = [] }, map(string))',
    '[for s in sensitive([nonsensitive(secret)]) : {}[s]]',
    '[for s in sensitive([nonsensitive(secret)]) : file(s)]',
    '[for s in sensitive([{ (nonsensitive(secret)) = 1 }]) : s.other]',
  ]) {
    it(`keeps the secret of ${text}`, () => {
      const { problems } = run(text, { secret: valueOf('sensitive("hunter")') });
      assert.equal(problems.length, 1);
      const { detail, path, missingName } = problems[0]!;
      assert.doesNotMatch(JSON.stringify([detail, path, missingName?.name, missingName?.candidates]), /hunter/);
    });
  }
});

describe('scopes', () => {
  const observed = (text: string, name: string): string[] => {
    const seen: string[] = [];
    const observe = (expression: any, value: any): unknown => expression.root === name && seen.push(renderValue(value));
    evaluate(parse(text), scopeOf(NAMES, { observe }), []);
    return seen;
  };

  it('shows an observer every round of a loop', () => {
    assert.deepEqual(observed('[for s in [1, 2] : s if true]', 's'), ['1', '2']);
  });

  it('shows an observer the body of a loop without rounds', () => {
    assert.deepEqual(observed('[for s in split(",", id) : s]', 's'), ['(known after apply)']);
  });

  it('hides the members of a sensitive collection from an observer', () => {
    assert.deepEqual(observed('[for s in sensitive(["a"]) : s]', 's'), ['(sensitive value)']);
  });

  it('lets bindings hide names, and loops hide bindings', () => {
    const scope = withBindings(scopeOf(NAMES), new Map([['x', stringOf('bound')]]));
    assert.equal(states(evaluate(parse('[x, y, [for x in [1] : x]]'), scope, [])), '["bound" opaque [1]]');
  });

  it('gives a constant no names and no functions', () => {
    assert.equal(states(evaluateConstant(parse('[for n in [1, 2] : n * 2]'))), '[2 4]');
    assert.equal(evaluateConstant(parse('[var.a]')), UNDECIDED);
    assert.equal(evaluateConstant(parse('upper("a")')), UNDECIDED);
  });

  it('builds a collection that is written out in full only once', () => {
    const [constant, varying] = [parse('{ a = [1, 2] }'), parse('[x]')];
    assert.equal(evaluate(constant, scopeOf({}), []), evaluate(constant, scopeOf({}), []));
    assert.deepEqual(
      ['a', 'b'].map((x) => states(evaluate(varying, scopeOf({ x: stringOf(x) }), []))),
      ['["a"]', '["b"]'],
    );
  });
});

describe('the table of functions', () => {
  it('knows which dialect has which', () => {
    assert.equal(findFunction('core::convert', 'terraform')?.name, 'convert');
    assert.equal(findFunction('convert', 'opentofu'), undefined);
    assert.equal(findFunction('constructor', 'terraform'), undefined);
  });

  it('describes each in one sentence', () => {
    for (const { name, description } of allFunctions('terraform')) assert.match(description, /^[A-Z].*\.$/, name);
  });

  it('writes signatures', () => {
    assert.equal(signatureOf(findFunction('lookup', 'terraform')!), 'lookup(map any, key string, default? any) any');
    assert.equal(signatureOf(findFunction('range', 'terraform')!), 'range(...numbers number) list(number)');
  });
});
