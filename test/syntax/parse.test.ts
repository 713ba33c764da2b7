import assert from 'node:assert/strict';
import {
  MAX_EXPRESSION_HEIGHT,
  MAX_NESTING,
  MAX_SYNTAX_ERRORS,
  parseExpression,
  parseFile,
  parseTemplate,
} from '../../server/src/syntax/parse';
import { textOf } from '../../server/src/syntax/text';
import { sketch, sketchBody } from './sketch';

const summariesOf = (text: string): string[] => parseFile('/main.tf', text).errors.map(({ summary }) => summary);

describe('parseFile', () => {
  const expressions: [source: string, tree: string][] = [
    ['1.5e-3', '1.5e-3'],
    ['a || b && c == d < e + f * -g', '(|| a (&& b (== c (< d (+ e (* f (- g)))))))'],
    ['a - b - c', '(- (- a b) c)'],
    ['a-b', 'a-b'],
    ['a ? b : c ? d : e', '(conditional a b (conditional c d e))'],
    ['!a.b', '(! a.b)'],
    ['a.b["c"][0].1[true]', 'a.b["c"][0][1][true]'],
    ['a[b].c', '(index a b).c'],
    ['a[ * ].b[0]', '(splat a *.b[0])'],
    ['a.*.b[0]', '(splat a *.b)[0]'],
    ['a[*].b[*].c', '(splat a (splat *.b *.c))'],
    ['provider::aws::arn_parse(a, b...)', '(provider::aws::arn_parse... a b)'],
    ['(\n1 +\n2\n)', '(parentheses (+ 1 2))'],
    ['{ null = 1, "b" : 2\n(c) = x\n-1 = 4 }', '(object \'null 1 "b" 2 (parentheses c) x (- 1) 4)'],
    ['[for for in b : for if c]', '(for _,for b for c)'],
    ['{\nfor k, v in b :\nk => v...\n}', '(for k,v... b k v)'],
    ['名前.größe', '名前.größe'],
    ['"\\t\\u00e9\\U0001F600 $${a} %%{b} $$"', '"\\té😀 ${a} %{b} $$"'],
    ['"${a}"', '(interpolation a)'],
    ['"a ${~ b ~} c"', '(template "a" b "c")'],
    ['"%{ if a }b%{ endif }"', '(template (conditional a (template "b") (template)))'],
    ['"%{ for a in b }${a}%{ endfor }"', '(template (template-for (for _,a b (template a))))'],
    ['<<E\n \\n "\n EX\n  E', '" \\\\n \\"\\n EX\\n"'],
    ['<<-E\n    a\n\n      ${b}\n  E', '(template "a\\n\\n  " b "\\n")'],
    ['<<-E\n  a\n${b}\nE', '(template "  a\\n" b "\\n")'],
    ['<<E\r\na\r\nE\r', '"a\\r\\n"'],
  ];
  for (const [source, tree] of expressions) {
    it(`reads ${JSON.stringify(source)}`, () => {
      const file = parseFile('/main.tf', `# above\nx = ${source}\n`);
      assert.deepEqual(file.errors, []);
      assert.equal(sketchBody(file.body), `x=${tree}`);
      assert.equal(textOf(file, file.body.attributes[0]!.value), source.trimEnd());
    });
  }

  it('reads blocks and comments despite a byte-order mark, CRLF, tabs and no final line end', () => {
    const file = parseFile('/main.tf', '\ufeff# 😀\r\na "b" c {\r\n\td { e = /* f */ 1 } // g\r\n}');
    assert.deepEqual(file.errors, []);
    assert.equal(sketchBody(file.body), 'a:b:c{d{e=1}}');
    assert.deepEqual(
      file.comments.map((comment) => textOf(file, comment)),
      ['# 😀', '/* f */', '// g'],
    );
    assert.deepEqual(
      file.body.blocks[0]!.labels.map((label) => textOf(file, label)),
      ['"b"', 'c'],
    );
  });

  const mistakes: [source: string, summary: string][] = [
    ['a = 1 b = 2', 'Missing newline after argument'],
    ['a = 0x1f', 'Missing newline after argument'],
    ['a = 1, b = 2', 'Unexpected comma after argument'],
    ['a = 1;', 'Invalid character'],
    ['a = “b”', 'Invalid character'],
    ['a = b & c', 'Unsupported operator'],
    ['a = 1 +\n  2', 'Invalid expression'],
    ['a = 1.2.3', 'Invalid number literal'],
    ['a = b.0.1', 'Invalid legacy index syntax'],
    ['a = b.*.c.*.d', 'Nested splat expression not allowed'],
    ['a = b ? c', 'Missing false expression in conditional'],
    ['a = "b\nc"', 'Invalid multi-line string'],
    ['a = "${}"', 'Invalid expression'],
    ['a = "${b"', 'Unclosed template interpolation sequence'],
    ['a = "\\q"', 'Invalid escape sequence'],
    ['a = "\\ud800"', 'Invalid escape sequence'],
    ['a = "%{ if b }"', 'Unexpected end of template'],
    ['a = "%{ endfor }"', 'Unexpected endfor directive'],
    ['a = { b }', 'Missing key/value separator'],
    ['a = { b = 1 c = 2 }', 'Missing attribute separator'],
    ['a = { for v in b : v }', "Invalid 'for' expression"],
    ['a = [1 2]', 'Missing item separator'],
    ['a = f(b..., c)', 'Missing closing parenthesis'],
    ['a = 1\na = 2', 'Attribute redefined'],
    ['"a" = 1', 'Invalid argument name'],
    ['a\n{\n}', 'Argument or block definition required'],
    ['a "b" = {\n}', 'Invalid block definition'],
    ['a "${b}" {}', 'Invalid string literal'],
    ['a { b {} }', 'Argument definition required'],
    ['a { b = 1\nc = 2 }', 'Invalid single-argument block definition'],
    ['a {} b {}', 'Missing newline after block definition'],
    ['a {', 'Unclosed configuration block'],
  ];
  for (const [source, summary] of mistakes) {
    it(`rejects ${JSON.stringify(source)}`, () => assert.equal(summariesOf(`${source}\n`)[0], summary));
  }
});

describe('recovery from a mistake', () => {
  const cases: [typed: string, kept: string][] = [
    ['x =', 'x=(invalid) y=1'],
    ['x = var.foo.', 'x=(invalid var.foo) y=1'],
    ['x = "abc', 'x=(invalid "abc") y=1'],
    ['x = "${var.', 'x=(invalid (interpolation (invalid var))) y=1'],
    ['x = f(a, var.', 'x=(invalid (f a (invalid var))) y=1'],
    ['x = [1,', 'x=(invalid (tuple 1 (invalid))) y=1'],
    ['x = [for v in a : v.]', 'x=(invalid (for _,v a (invalid v))) y=1'],
    ['x = {', 'x=(invalid (object)) y=1'],
    ['x = {\n    a = b.\n    c = d\n  }', "x=(invalid (object 'a (invalid b) 'c d)) y=1"],
    ['x = <<-', 'x=(invalid (< (< (invalid) (invalid)) (- (invalid)))) y=1'],
    ['x =\n    for k in a : k => 1\n  }', 'x=(invalid) y=1 !'],
    ['x = <<EOT', 'x=(invalid "") y=1'],
    ['x = 1 z = 2', 'x=(invalid 1) y=1 !'],
    ['x', 'y=1 !'],
    ['x {', 'y=1 x{!} !'],
    ['x\n    z = 1\n  }', 'y=1 !'],
  ];
  for (const [typed, kept] of cases) {
    it(`keeps ${JSON.stringify(typed)} to itself`, () => {
      const file = parseFile('/main.tf', `a {\n  ${typed}\n  y = 1\n}\n\nb "c" {\n  z = "2"\n}\n`);
      assert.equal(sketchBody(file.body), `a{${kept}} b:c{z="2"}`);
      assert.equal(file.errors.length, 1);
      assert.ok(file.errors[0]!.span.end <= `a {\n  ${typed}`.length, 'the mark is on what was typed');
    });
  }

  it('ends an unclosed block where the next one starts', () => {
    const file = parseFile('/main.tf', 'a {\n  x = 1\n\nb "c" {\n  y = 2\n}\n');
    assert.equal(sketchBody(file.body), 'a{x=1 !} b:c{y=2} !');
    assert.deepEqual(
      file.errors.map(({ span }) => textOf(file, span)),
      ['{'],
    );
  });

  it('keeps a header that has no body yet', () => {
    assert.equal(sketchBody(parseFile('/main.tf', 'resource "a" "b"\n\nc {}\n').body), 'resource:a:b{!} c{} !');
  });
});

describe('limits of the parser', () => {
  const many = 50_000;
  const cases: [name: string, source: string, summary: string][] = [
    ['brackets', `a = ${'['.repeat(many)}`, 'Nesting too deep'],
    ['blocks', 'a {\n'.repeat(many) + '}\n'.repeat(many), 'Nesting too deep'],
    ['templates', `a = ${'"${'.repeat(many)}`, 'Nesting too deep'],
    ['directives', `a = "${'%{if a}'.repeat(many)}"`, 'Nesting too deep'],
    ['signs', `a = ${'!'.repeat(many)}b`, 'Nesting too deep'],
    ['splats', `a = b${'[*]'.repeat(many)}`, 'Nesting too deep'],
    ['conditionals', `a = ${'b ? c : '.repeat(many)}d`, 'Nesting too deep'],
    ['operators', `a = 1${' + 1'.repeat(many)}`, 'Expression too long'],
    ['indexes', `a = b${'[c]'.repeat(many)}`, 'Expression too long'],
    ['chains within chains', `a = ${'('.repeat(9)}1${`${' + 1'.repeat(200)})`.repeat(9)}`, 'Expression too long'],
  ];
  for (const [name, source, summary] of cases) {
    it(`refuses too many ${name}`, () => assert.equal(summariesOf(source)[0], summary));
  }

  it('reads what is just within them', () => {
    assert.deepEqual(summariesOf(`a = ${'['.repeat(MAX_NESTING - 1)}1${']'.repeat(MAX_NESTING - 1)}`), []);
    assert.deepEqual(summariesOf(`a = 1${' + 1'.repeat(MAX_EXPRESSION_HEIGHT - 1)}`), []);
    assert.deepEqual(summariesOf(`a = [${'b[c].d + 1, '.repeat(5000)}]`), []);
  });

  it('stops after too many errors, and says so', () => {
    const summaries = summariesOf('a = <<E\n'.repeat(1000));
    assert.equal(summaries.at(-1), 'Too many syntax errors');
    assert.equal(summaries.filter((it) => it === 'Unterminated template string').length, MAX_SYNTAX_ERRORS);
  });
});

describe('parseTemplate and parseExpression', () => {
  it('read a template file, in which quotes and backslashes are text', () => {
    assert.equal(sketch(parseTemplate('/a.tftpl', '"\\n${a ~}\n b').expression), '(template "\\"\\\\n" a " b")');
    assert.equal(sketch(parseTemplate('/a.tftpl', '').expression), '""');
  });

  it('read an expression across lines', () =>
    assert.equal(sketch(parseExpression('', '\na +\nb\n').expression), '(+ a b)'));

  it('give an invalid node with an error', () => {
    for (const { expression, errors } of [parseExpression('', 'a b'), parseTemplate('', '${a')]) {
      assert.equal(expression.kind, 'invalid');
      assert.equal(errors.length, 1);
    }
  });
});
