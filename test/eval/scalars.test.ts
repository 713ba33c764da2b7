import assert from 'node:assert/strict';
import crypto from 'node:crypto';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { evaluate } from '../../server/src/eval/evaluate';
import { cacheByText } from '../../server/src/eval/functions/scalars/text-cache';
import type { Problem } from '../../server/src/eval/problem';
import { compare } from '../../server/src/values/compare';
import { fromJson } from '../../server/src/values/json';
import { DYNAMIC, listOf, NUMBER, STRING } from '../../server/src/values/type';
import { NOT_NULL, opaqueOf, stringOf, unknownOf } from '../../server/src/values/value';
import { APPLY, host, parse, run, scopeOf, valueOf, type Names } from './harness';

const gives = (text: string, expected: string, names?: Names) =>
  assert.equal(compare(valueOf(text, names), valueOf(expected, names)), 'same', text);

const problemKinds = (text: string, names?: Names) => run(text, names).problems.map(({ kind }) => kind);

describe('functions on strings, numbers and encodings', () => {
  describe('with opaque values', () => {
    const names = {
      s: opaqueOf(STRING, 's'),
      n: opaqueOf(NUMBER, 'n'),
      list: opaqueOf(listOf(STRING), 'list', [], { refinements: NOT_NULL }),
      anything: opaqueOf(DYNAMIC, 'anything'),
      id: unknownOf(STRING, [APPLY]),
    };

    for (const [text, expected] of [
      ['format("%s-a", s)', '"${s}-a"'],
      ['format("%[2]v-%[1]d", n, s)', '"${s}-${n}"'],
      ['format("%s-%03d", anything, 7)', '"${anything}-007"'],
      ['join("-", [s, "a"])', '"${s}-a"'],
      ['join(s, ["a", "b"])', '"a${s}b"'],
      ['formatlist("%s-%s", ["a", "b"], s)[1]', '"b-${s}"'],
      ['format("a%03d", n)', '"a${format("%03d", n)}"'],
      ['substr(md5(s), 0, 0)', '""'],
      ['startswith("arn:${s}", "arn")', 'true'],
      ['startswith("arn:${s}", "projects/")', 'false'],
      ['startswith(jsonencode({ a = s }), "{")', 'true'],
      ['length(split(",", s)) > 0', 'true'],
      ['base64gzip("a")', 'base64gzip("a")'],
    ]) {
      it(`${text} is ${expected}`, () => gives(text!, expected!, names));
    }

    for (const [text, kind] of [
      ['substr(s, -1, 0)', 'opaque'],
      ['startswith("arn:${s}", "arn:aws")', 'opaque'],
      ['regexall("a", s)', 'opaque'],
      ['regex(s, "a")', 'opaque'],
      ['parseint(anything, 16)', 'opaque'],
      ['abs(n)', 'opaque'],
      ['join(",", list)', 'opaque'],
      ['formatlist("%s", list)', 'opaque'],
      ['yamldecode(s)', 'opaque'],
      ['pathexpand("~/a")', 'opaque'],
      ['textencodebase64("a", "IBM037")', 'opaque'],
      ['length(formatlist("%s-%s", list, id))', 'opaque'],
      ['join(",", formatlist("%s-%s", list, id))', 'maybe'],
      ['format("%s-%s", s, id)', 'unknown'],
      ['join(s, [id])', 'unknown'],
      ['jsonencode([s, id])', 'unknown'],
      ['yamlencode([s, id])', 'unknown'],
      ['bcrypt(s)', 'unknown'],
    ]) {
      it(`${text} is ${kind}`, () => assert.equal(valueOf(text!, names).kind, kind));
    }

    it('does not take %v of a number for its interpolation, which has no exponent', () => {
      assert.equal(compare(valueOf('format("%v-", n)', names), valueOf('"${n}-"', names)), 'uncertain');
    });

    it('still finds a format that fails whatever they are', () => {
      assert.deepEqual(problemKinds('format("%s-%s", s)', names), ['invalid-value']);
      assert.deepEqual(problemKinds('format("%s", list)', names), ['invalid-value']);
    });
  });

  describe('past a limit, which try does not hide', () => {
    const level = (i: number) => `a${i + 1}: &a${i + 1} [${Array(10).fill(`*a${i}`).join(', ')}]`;
    const names = {
      aliases: stringOf(['a0: &a0 x', ...Array.from({ length: 12 }, (_, i) => level(i))].join('\n')),
      deep: stringOf('['.repeat(5000) + ']'.repeat(5000)),
      long: stringOf('a\n'.repeat(5000)),
    };
    for (const text of [
      'format("%999999999999s", "a")',
      'format("%.999999999f", 1)',
      'formatlist("%5000000s", ["a", "b"])',
      'indent(999999, long)',
      'replace(long, "a", long)',
      'replace(long, "/a/", long)',
      'join(long, split("", long))',
      'parseint(format("%099999d", 1), 10)',
      'yamldecode(aliases)',
      'yamldecode(deep)',
      'jsondecode(deep)',
      'regex("\\\\p{Letter}", "a")',
    ]) {
      it(text, () => assert.deepEqual(problemKinds(`try(${text}, null)`, names), ['limit']));
    }
  });

  it('never quote a sensitive value', () => {
    for (const text of [
      'yamldecode(sensitive("*hunter"))',
      'jsondecode(sensitive("{\\"hunter\\": 1, \\"hunter\\": []}"))',
      'file(sensitive("hunter"))',
      '[for t in [sensitive("$${hunter}")] : templatestring(t, {})]',
      '[for t in ["$${yamldecode(a)}"] : templatestring(t, { a = sensitive("*hunter") })]',
    ]) {
      const { problems } = run(text);
      assert.equal(problems.length, 1, text);
      assert.doesNotMatch(`${problems[0]!.detail} ${problems[0]!.path}`, /hunter/);
    }
  });

  it('read back the JSON, YAML and HCL that they write', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab  \n\t"\\\'#:-${é😀'), maxLength: 150 });
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null)),
        fc.array(tie('tree'), { maxLength: 3 }),
        fc.dictionary(text, tie('tree'), { maxKeys: 3 }),
      ),
    }));
    const property = fc.property(tree, (plain) => {
      const names = { v: fromJson({ a: plain }) };
      gives('jsondecode(jsonencode(v))', 'v', names);
      gives('yamldecode(yamlencode(v))', 'v', names);
      // Terraform itself writes a dollar before `${` in a way that does not read back.
      if (JSON.stringify(plain).includes('$${')) return;
      gives('provider::terraform::decode_tfvars(provider::terraform::encode_tfvars(v))', 'v', names);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('decrypt with an RSA key', () => {
    const { publicKey, privateKey } = crypto.generateKeyPairSync('rsa', { modulusLength: 1024 });
    const encrypted = crypto.publicEncrypt(
      { key: publicKey, padding: crypto.constants.RSA_PKCS1_PADDING },
      Buffer.from('héllo'),
    );
    const names = {
      key: stringOf(String(privateKey.export({ type: 'pkcs1', format: 'pem' }))),
      ciphertext: stringOf(encrypted.toString('base64')),
    };
    gives('rsadecrypt(ciphertext, key)', '"héllo"', names);
    assert.deepEqual(problemKinds('rsadecrypt("AQ==", key)', names), ['invalid-value']);
  });

  describe('of the built-in provider', () => {
    for (const [call, expected] of [
      ['encode_expr([[{ a = 1 }], [{ b = 2 }], toset(["a"])])', '[[{\n  a = 1\n  }], [{\n  b = 2\n}], ["a"]]'],
      [
        'encode_expr({ "a b" = null, name = "$${y}$\\n\\u00a0", o = { b = [], cc = {} }, z = [{ a = 1 }, { b = [{ c = true }] }] })',
        '{\n  "a b" = null\n  name  = "$${y}$\\n\\u00a0"\n  o = {\n    b  = []\n    cc = {}\n  }\n  z = [{\n    a = 1\n    }, {\n    b = [{\n      c = true\n    }]\n  }]\n}',
      ],
      [
        'encode_tfvars({ a = 1, bbb = "x", c = { d = 1 }, ee = [1, 2] })',
        'a   = 1\nbbb = "x"\nc = {\n  d = 1\n}\nee = [1, 2]\n',
      ],
      ['encode_tfvars({})', ''],
    ]) {
      it(call!, () => assert.deepEqual(valueOf(`provider::terraform::${call}`), stringOf(expected!)));
    }

    it('decode constants', () =>
      gives('provider::terraform::decode_tfvars("a = [for x in [1] : x + 1]")', '{ a = [2] }'));

    for (const call of [
      'encode_tfvars({ "a b" = 1 })',
      'encode_tfvars([])',
      'encode_expr(null)',
      'decode_tfvars("a = upper(1)")',
      'decode_tfvars("a = b")',
      'decode_tfvars("a = 1 + true")',
      'decode_tfvars("a {}")',
      'decode_tfvars("a =")',
    ]) {
      it(`refuse ${call}`, () => assert.deepEqual(problemKinds(`provider::terraform::${call}`), ['invalid-value']));
    }
  });

  describe('of OpenTofu', () => {
    for (const [text, expected] of [
      ['urldecode("a+b%2F%C3%A9")', 'a b/é'],
      ['urldecode("100%")', undefined],
      [`base64gunzip("${zlib.gzipSync('é').toString('base64')}")`, 'é'],
      ['base64gunzip("YQ==")', undefined],
      ['cidrcontains("10.0.0.0/8", "10.255.255.255")', true],
      ['cidrcontains("10.0.0.0/8", "9.255.255.255")', false],
      ['cidrcontains("10.0.0.0/8", "10.0.0.0/7")', false],
      ['cidrcontains("fd00::/8", "fd12::/16")', true],
      ['cidrcontains("fd00::/8", "10.0.0.1")', undefined],
      ['templatestring("$${a}!", { a = 1 })', '1!'],
    ] as const) {
      it(text, () => {
        const problems: Problem[] = [];
        const value = evaluate(parse(text), scopeOf({}, { host: { ...host, dialect: 'opentofu' } }), problems);
        assert.equal(problems.length, expected === undefined ? 1 : 0);
        if (expected !== undefined) assert.deepEqual(value, fromJson(expected));
        assert.equal(run(text).problems.length, 1, 'Terraform refuses it');
      });
    }
  });
});

describe('the cache of texts', () => {
  it('forgets the text used longest ago once it is full', () => {
    const computed: string[] = [];
    const cached = cacheByText(2500, (text) => ({ count: computed.push(text[0]!) }));
    for (const letter of 'abacab') cached(letter.repeat(1000));
    assert.deepEqual(computed, ['a', 'b', 'c', 'b']);
  });
});
