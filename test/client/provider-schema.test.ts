import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { exportSchema } from '../../client/src/provider-schema/export-schema';
import { withProviderSchema } from '../../client/src/provider-schema/settings-edit';

describe('naming a provider schema in the settings', () => {
  const cases: [name: string, before: string, after: string][] = [
    ['starts an empty file', '', '{\n  "providerSchemas": [\n    "s.json"\n  ]\n}\n'],
    [
      'keeps other keys, comments, tabs and line ends',
      '{\r\n\t// ours\r\n\t"a": 1\r\n}',
      '{\r\n\t// ours\r\n\t"a": 1,\r\n\t"providerSchemas": [\r\n\t\t"s.json"\r\n\t]\r\n}',
    ],
    [
      'adds to a list',
      '{\n  "providerSchemas": [\n    "a.json"\n  ]\n}',
      '{\n  "providerSchemas": [\n    "a.json",\n    "s.json"\n  ]\n}',
    ],
    ['names it only once', '{"providerSchemas":["./s.json"]}', '{"providerSchemas":["./s.json"]}'],
  ];
  for (const [name, before, text] of cases) {
    it(name, () => assert.deepEqual(withProviderSchema(before, 's.json'), { text }));
  }

  for (const text of ['{ "a": ', '[]', 'null', '{ "providerSchemas": "a.json" }']) {
    it(`refuses ${text}`, () => assert.ok('problem' in withProviderSchema(text, 's.json')));
  }
});

describe('exporting provider schemas', () => {
  let root: string;
  let target: string;
  beforeEach(() => {
    root = fs.mkdtempSync(path.join(os.tmpdir(), 'plansight $(schema) '));
    target = path.join(root, 'schema.json');
    fs.writeFileSync(target, 'old');
  });
  afterEach(() => fs.rmSync(root, { recursive: true }));

  /** Node stands in for Terraform: it takes the first argument, `providers`, for a script in the root. */
  function exportWith(script: string) {
    fs.writeFileSync(path.join(root, 'providers'), script);
    return exportSchema(process.execPath, root, target);
  }

  it('writes what the program prints', async () => {
    assert.equal(await exportWith('process.stdout.write(JSON.stringify({ args: process.argv.slice(2) }))'), undefined);
    assert.equal(fs.readFileSync(target, 'utf8'), '{"args":["schema","-json"]}');
    assert.deepEqual(fs.readdirSync(root).sort(), ['providers', 'schema.json']);
  });

  it("gives the program's error as plain text, and keeps the old file", async () => {
    const problem = await exportWith(String.raw`console.error('\x1b[31m│ Error:\n│ run init'); process.exit(1)`);
    assert.equal(problem, 'Error: run init');
    assert.equal(fs.readFileSync(target, 'utf8'), 'old');
  });

  it('refuses output that is not JSON', async () => {
    assert.match((await exportWith('console.log("Usage")')) ?? '', /other than JSON/);
  });

  it('says when the program is missing', async () => {
    assert.match((await exportSchema(path.join(root, 'tofu'), root, target)) ?? '', /tofu is not on the PATH/);
  });
});
