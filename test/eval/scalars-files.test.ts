import assert from 'node:assert/strict';
import { evaluate } from '../../server/src/eval/evaluate';
import type { Problem } from '../../server/src/eval/problem';
import type { Host } from '../../server/src/eval/scope';
import { fromJson } from '../../server/src/values/json';
import { DYNAMIC, STRING } from '../../server/src/values/type';
import { opaqueOf, SENSITIVE, stringOf, unknownOf } from '../../server/src/values/value';
import { APPLY, host, parse, scopeOf, typeFrom, valueOf } from './harness';

const LISTED = '!n.txt .dot.txt .hid/g.txt a.txt b.yaml c.yml sub/deep/f.txt sub/e.txt x[1].txt'.split(' ');

const FILES = new Map<string, string | Buffer>(
  Object.entries({
    ...Object.fromEntries(LISTED.map((name) => [`d/${name}`, ''])),
    'hello.txt': 'hello',
    binary: Buffer.from([0xff, 0]),
    'greeting.tftpl': 'Hello, ${name}!',
    'value.tftpl': '${value}',
    'broken.tftpl': 'a\n${',
    'failing.tftpl': 'a\n\n${name + 1}',
    'branch.tftpl': '%{ if false }${absent}%{ endif }',
    'reading.tftpl': '${file(name)}.',
    'nesting.tftpl': '${templatefile("greeting.tftpl", { name = "you" })}',
    'endless.tftpl': '${templatefile("endless.tftpl", {})}',
    'forking.tftpl': '%{ for i in range(n > 0 ? 10 : 0) }${templatefile("forking.tftpl", { n = n - 1 })}%{ endfor }',
    'stamped.tftpl': 'At ${timestamp()}',
  }).map(([name, content]) => [`/project/${name}`, content]),
);

const filesBelow = (directory: string) =>
  [...FILES.keys()].filter((path) => path.startsWith(`${directory}/`)).map((path) => path.slice(directory.length + 1));

const project: Host = {
  ...host,
  readFile(path) {
    if (!path.startsWith('/project/')) return 'hidden';
    const content = FILES.get(path);
    return content !== undefined ? Buffer.from(content) : filesBelow(path).length > 0 ? 'directory' : 'missing';
  },
  listFiles: (directory, depth) =>
    directory.startsWith('/project')
      ? filesBelow(directory).filter((path) => path.split('/').length <= depth)
      : 'hidden',
};

const NAMES = {
  id: unknownOf(STRING, [APPLY]),
  s: opaqueOf(STRING, 's'),
  anything: opaqueOf(DYNAMIC, 'anything'),
  settings: opaqueOf(typeFrom('object({ port = number })'), 'settings'),
};

function run(text: string, changes: Partial<Host> = {}) {
  const problems: Problem[] = [];
  const value = evaluate(parse(text), scopeOf(NAMES, { host: { ...project, ...changes } }), problems);
  return { value, problems };
}

describe('file functions', () => {
  for (const [text, expected] of [
    ['file("./d/../hello.txt")', 'hello'],
    ['file("/project/hello.txt")', 'hello'],
    ['filebase64("binary")', '/wA='],
    ['filemd5("hello.txt")', '5d41402abc4b2a76b9719d911017c592'],
    ['filebase64sha256("hello.txt") == base64sha256("hello")', true],
    ['fileexists("hello.txt")', true],
    ['fileexists("absent")', false],
    ['abspath("a/../b/")', '/project/b'],
    ['templatefile("greeting.tftpl", { name = "you", unused = id })', 'Hello, you!'],
    ['templatefile("value.tftpl", { value = 1 })', 1],
    ['templatefile("reading.tftpl", { name = "hello.txt" })', 'hello.'],
    ['try(file("absent"), "fallback")', 'fallback'],
  ] as const) {
    it(text, () => assert.deepEqual(run(text), { value: fromJson(expected), problems: [] }));
  }

  for (const [text, kind] of [
    ['file("/elsewhere/a")', 'opaque'],
    ['filesha1("../a")', 'opaque'],
    ['file("~/.ssh/id.pub")', 'opaque'],
    ['fileexists("/elsewhere/a")', 'opaque'],
    ['fileset("/elsewhere", "*")', 'opaque'],
    ['fileset("d", "{a,{b,c}}.*")', 'opaque'],
    ['templatefile("/elsewhere/a", {})', 'opaque'],
    ['templatefile("greeting.tftpl", { name = s })', 'opaque'],
    ['templatefile("greeting.tftpl", anything)', 'opaque'],
    ['templatefile("greeting.tftpl", { name = id })', 'unknown'],
    ['templatefile("stamped.tftpl", {})', 'unknown'],
    ['templatefile(s, { name = id })', 'maybe'],
    ['templatestring(s, { name = id })', 'maybe'],
    ['file(id)', 'unknown'],
  ]) {
    it(`${text} is ${kind}`, () => {
      const { value, problems } = run(text!);
      assert.deepEqual([value.kind, problems], [kind, []]);
    });
  }

  for (const [text, detail] of [
    ['file("binary")', /not UTF-8/],
    ['file("d")', /is a folder/],
    ['fileexists("d")', /is a folder/],
    ['fileset("d", "[")', /not valid/],
    ['fileset("d", "{a,sub/e}.txt")', /not valid/],
    ['templatefile("broken.tftpl", {})', /line 2 of broken.tftpl/],
    ['templatefile("failing.tftpl", { name = "a" })', /line 3 of failing.tftpl/],
    ['templatefile("branch.tftpl", {})', /"absent" is missing/],
    ['templatefile("greeting.tftpl", settings)', /"name" is missing/],
    ['templatefile("value.tftpl", { value = null })', /gives null/],
    ['templatefile("nesting.tftpl", {})', /cannot render another/],
  ] as const) {
    it(`${text} fails`, () => {
      const { problems } = run(text);
      assert.deepEqual(
        problems.map(({ kind, span }) => [kind, span.anchor.file]),
        [['invalid-value', '/project/main.tf']],
      );
      assert.match(problems[0]!.detail, detail);
    });
  }

  for (const text of [
    'file("absent")',
    'filesha256("absent")',
    'templatefile("absent", anything)',
    'templatefile("reading.tftpl", { name = "absent" })',
  ]) {
    it(`${text} names the missing file`, () => {
      assert.deepEqual(
        run(text).problems.map(({ kind, path }) => [kind, path]),
        [['missing-file', '/project/absent']],
      );
    });
  }

  it('are sensitive if a path or any variable is', () => {
    assert.equal(run('file(sensitive("hello.txt"))').value.marks, SENSITIVE);
    assert.equal(run('templatefile("hello.txt", { unused = sensitive(1) })').value.marks, SENSITIVE);
  });

  it('put what happens inside a template down to its call', () => {
    const seen: string[] = [];
    run('templatefile("stamped.tftpl", {})', {
      volatile(call, type) {
        seen.push(call.name.text, call.anchor.file);
        return unknownOf(type, [APPLY]);
      },
    });
    assert.deepEqual(seen, ['timestamp', '/project/main.tf']);
  });

  it('keep the drive of a Windows path', () => {
    const { value } = run('[abspath("a\\\\b"), abspath("../../.."), abspath("/a"), abspath("D:\\\\a")]', {
      cwd: 'C:/project',
    });
    assert.deepEqual(value, fromJson(['C:/project/a/b', 'C:/', 'C:/a', 'D:/a']));
  });

  describe('in OpenTofu', () => {
    const inOpenTofu = (text: string) => run(text, { dialect: 'opentofu' });

    it('let a template render another, and any template read files', () => {
      assert.deepEqual(inOpenTofu('templatefile("nesting.tftpl", {})').value, stringOf('Hello, you!'));
      assert.deepEqual(inOpenTofu('templatestring("$${file(a)}", { a = "hello.txt" })').value, stringOf('hello'));
    });

    for (const text of ['templatefile("endless.tftpl", {})', 'templatefile("forking.tftpl", { n = 20 })']) {
      it(`refuse ${text}`, () =>
        assert.deepEqual(
          inOpenTofu(text).problems.map(({ kind }) => kind),
          ['limit'],
        ));
    }
  });

  describe('fileset', () => {
    for (const [pattern, expected, folder = 'd'] of [
      ['*.txt', '!n.txt .dot.txt a.txt x[1].txt'],
      ['**.txt', '!n.txt .dot.txt a.txt x[1].txt'],
      ['**', LISTED.join(' ')],
      ['**/?.txt', '.hid/g.txt a.txt sub/deep/f.txt sub/e.txt'],
      ['*/*.txt', '.hid/g.txt sub/e.txt'],
      ['sub/**', 'sub/deep/f.txt sub/e.txt'],
      ['**/deep/*', 'sub/deep/f.txt'],
      ['**/**/*.txt', '.hid/g.txt sub/deep/f.txt sub/e.txt'],
      ['**/**/**/**/*.txt', 'sub/deep/f.txt'],
      ['*.{yaml,yml}', 'b.yaml c.yml'],
      ['[a-b].*', 'a.txt b.yaml'],
      ['[^a-b].*', 'c.yml'],
      ['[!a].*', 'a.txt'],
      ['[b-a]*', ''],
      ['x\\\\[1].txt', 'x[1].txt'],
      ['./sub//e.txt', 'sub/e.txt'],
      ['/a.txt', 'a.txt'],
      ['../*.txt', '../hello.txt'],
      ['sub', ''],
      ['', ''],
      ['z[', ''],
      ['*[', ''],
      ['@(a).txt', ''],
      ['*.txt', '../sub/e.txt', 'd/s*'],
      ['*.txt', 'hello.txt', ''],
      ['*', '', 'absent'],
    ]) {
      it(`finds ${expected || 'nothing'} for "${pattern}" in "${folder}"`, () => {
        const files = valueOf(`toset(compact(split(" ", "${expected}")))`);
        assert.deepEqual(run(`fileset("${folder}", "${pattern}")`), { value: files, problems: [] });
      });
    }
  });
});
