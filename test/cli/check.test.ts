import assert from 'node:assert/strict';
import fs from 'node:fs';
import { wrapped } from '../../server/src/cli/reports/text';
import { DEFERRED, Folder, lines } from './folder';

const TYPO = lines('variable "name" {}', 'output "o" {', '  value = [var.name, var.nam]', '}');

describe('plansight check', () => {
  it('shows the place, the source and the fixes, from where it was run', () => {
    const { status, stdout } = new Folder({ 'infra/main.tf': TYPO }).run('check', 'infra');
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^infra\/main.tf:3:22: error undeclared-reference\n {2}Reference to undeclared input variable/,
    );
    assert.ok(
      stdout.includes(lines('  3 |   value = [var.name, var.nam]', '    |                      ^^^^^^^')),
      stdout,
    );
    assert.match(stdout, /Fix: .*var.name.*\n\n1 error in 1 module.\n$/s);
  });

  it('shows the chain of a warning, which fails only with --fail-on warning', () => {
    const folder = new Folder(DEFERRED);
    const { status, stdout } = folder.run('check');
    assert.equal(status, 0);
    assert.match(stdout, /main.tf:6:17: warning module-depends-on\n(.+\n)* {2}m\/main.tf:1:1: .*read during apply/);
    assert.equal(folder.run('check', '--fail-on', 'warning').status, 1);
  });

  it('shows hints only if asked', () => {
    const folder = new Folder('variable "unused" {}');
    assert.equal(folder.run('check').stdout, 'No problems in 1 module. --hints shows 1 hint.\n');
    assert.match(folder.run('check', '--hints').stdout, /hint unused-declaration/);
    assert.equal(folder.json('check', '--format', 'json').diagnostics[0].severity, 'hint');
  });

  it('says so if there is nothing to check', () => {
    assert.deepEqual(new Folder().run('check'), { status: 0, stdout: 'No Terraform files were found.\n', stderr: '' });
  });

  it('colours only if told to, off a terminal, and never passes on a control character', () => {
    const folder = new Folder({ 'main.tf': 'output "o" { value = var.x } # \x1b[2J\n' });
    const { stdout } = folder.run('check');
    assert.ok(!stdout.includes('\x1b') && stdout.includes('# \\u001b[2J'), stdout);
    assert.ok(folder.runWith({ env: { FORCE_COLOR: '1' } }, 'check').stdout.includes('\x1b[31merror'));
  });

  it('counts columns in UTF-16 units after a byte-order mark, and gives edits the line ends of their file', () => {
    const folder = new Folder({ 'main.tf': '\uFEFFoutput "o" { value = "😀${var.x}" }\r\n' });
    const [{ file, range, fixes }] = folder.json('check', '--format', 'json').diagnostics;
    assert.deepEqual(
      { file, range },
      { file: 'main.tf', range: { start: { line: 1, column: 27 }, end: { line: 1, column: 32 } } },
    );
    assert.match(fixes[0].edits[0].text, /\r\n/);
    assert.doesNotMatch(fixes[0].edits[0].text, /(?<!\r)\n/);
  });

  it('names a file in a linked folder by the link', () => {
    const folder = new Folder({ 'elsewhere/main.tf': TYPO, 'project/main.tf': '' });
    fs.symlinkSync(folder.path('elsewhere'), folder.path('project/linked'), 'junction');
    assert.equal(folder.json('check', 'project', '--format', 'json').diagnostics[0].file, 'linked/main.tf');
  });

  it('reports what the edits since a commit destroy', () => {
    const resource = (value: string) => `resource "terraform_data" "a" { triggers_replace = "${value}" }`;
    const folder = new Folder(resource('old')).commit().write(resource('new'));
    assert.equal(folder.run('check', '--fail-on', 'warning').status, 0);
    assert.match(folder.run('check', '--since', 'HEAD').stdout, /warning edit-destroys/);
  });

  it('writes annotations that name files from the top of the repository', () => {
    const { stdout } = new Folder({ 'a,b/100%.tf': TYPO }).commit().run('check', 'a,b', '--format', 'github');
    const [annotation, summary] = stdout.split('\n');
    assert.match(
      annotation,
      /^::error file=a%2Cb\/100%25.tf,line=3,endLine=3,col=22,endColumn=28,title=undeclared-reference::.*%0AFix: /,
    );
    assert.equal(summary, '1 error in 1 module.');
  });

  it('wraps a message between its words', () => {
    assert.deepEqual(wrapped('one two three module.a.module.b four', 7), [
      'one two',
      'three',
      'module.a.module.b',
      'four',
    ]);
  });

  it('lists the fixes of only the first hundred findings of a rule in a file', () => {
    const { diagnostics } = new Folder(`output "a" { value = [${'var.a, '.repeat(101)}] }`).json(
      'check',
      '--format',
      'json',
    );
    assert.deepEqual(
      diagnostics.slice(99).map(({ fixes }: any) => fixes.length),
      [1, 0],
    );
  });

  it('writes SARIF', () => {
    const folder = new Folder(DEFERRED).write({ 'a b/#.tf': TYPO }).commit();
    const { version, runs } = folder.json('check', '--format', 'sarif');
    const [{ tool, results, columnKind, originalUriBaseIds }] = runs;
    assert.deepEqual([version, columnKind], ['2.1.0', 'utf16CodeUnits']);
    for (const { ruleId, ruleIndex } of results) assert.equal(tool.driver.rules[ruleIndex].id, ruleId);
    for (const { shortDescription, fullDescription, help } of tool.driver.rules) {
      for (const { text } of [shortDescription, fullDescription]) assert.ok(text.length <= 1024, text);
      assert.doesNotMatch(help.text, /\.md\b/);
    }
    const { artifactLocation, region } = results[0].locations[0].physicalLocation;
    assert.equal(
      fs.readFileSync(new URL(artifactLocation.uri, originalUriBaseIds[artifactLocation.uriBaseId].uri), 'utf8'),
      TYPO,
    );
    assert.deepEqual(region, { startLine: 3, startColumn: 22, endLine: 3, endColumn: 29 });
    assert.match(results[0].fixes[0].artifactChanges[0].replacements[0].insertedContent.text, /name/);
    assert.match(results.at(-1).relatedLocations[0].message.text, /read during apply/);
  });

  describe('never shows a sensitive value', () => {
    const secret = (more = '') => lines('variable "key" {', '  type = number', '  sensitive = true', more, '}');
    for (const [name, files] of Object.entries({
      'a default': { 'main.tf': secret('default = "hunter"') },
      'a default of many lines': { 'main.tf': secret('default = <<E\nhunter\nE') },
      'a misspelt default': { 'main.tf': secret('defualt = "hunter"') },
      'a broken default': { 'main.tf': secret('default = "hunter') },
      'an override': { 'main.tf': secret(), 'override.tf': 'variable "key" { default = "hunter" }\n' },
      JSON: {
        'main.tf.json':
          '{"variable": {"key": {"sensitive": true, "default": "hunter"}}, "output": {"o": {"value": "${var.x}"}}}',
      },
      'a variable file': { 'main.tf': secret(), 'terraform.tfvars': 'key = "hunter"\n' },
      'a misspelt name': { 'main.tf': secret(), 'terraform.tfvars': 'kye = "hunter"\n' },
      'a broken variable file': { 'main.tf': secret(), 'terraform.tfvars': 'key: "hunter"\n' },
      'a module call': { 'm/main.tf': secret(), 'main.tf': 'module "m" {\n  source = "./m"\n  key = "hunter"\n}\n' },
      'a marked literal': { 'main.tf': 'locals { a = [sensitive("hunter"), var.x] }\n' },
    })) {
      it(`in ${name}`, () => {
        const { stdout } = new Folder(files).run('check', '--hints');
        assert.match(stdout, /\| .*\(sensitive value\)/);
        assert.doesNotMatch(stdout, /hunter/);
      });
    }

    it('given by a flag', () => {
      const { status, stdout } = new Folder(secret()).run('check', '--var', 'key=hunter');
      assert.equal(status, 1);
      assert.doesNotMatch(stdout, /hunter/);
    });
  });

  describe('--fix', () => {
    const waits = (entries: string) =>
      lines(
        'resource "terraform_data" "a" {}',
        'resource "terraform_data" "b" {}',
        'resource "terraform_data" "c" {',
        '  input = [terraform_data.a.id, terraform_data.b.id]',
        ...(entries ? [`  depends_on = [${entries}]`] : []),
        '}',
      );
    const REDUNDANT = waits('terraform_data.a, terraform_data.b');

    it('goes on until nothing safe is left, and guesses nothing', () => {
      const folder = new Folder({ 'main.tf': REDUNDANT, 'typo.tf': TYPO });
      const { status, stderr } = folder.run('check', '--fix');
      assert.deepEqual([status, stderr], [1, 'Applied 2 fixes to main.tf.\n']);
      assert.deepEqual([folder.read(), folder.read('typo.tf')], [waits(''), TYPO]);
    });

    it('keeps the byte-order mark and the line ends', () => {
      const saved = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
      const folder = new Folder({ 'main.tf': saved(REDUNDANT) });
      folder.run('check', '--fix');
      assert.equal(folder.read(), saved(waits('')));
    });

    it('leaves a file that is not UTF-8 alone', () => {
      const [folder, bytes] = [new Folder(), Buffer.from(`# café\n${REDUNDANT}`, 'latin1')];
      fs.writeFileSync(folder.path('main.tf'), bytes);
      assert.match(folder.run('check', '--fix', '--hints').stdout, /redundant-depends-on/);
      assert.deepEqual(fs.readFileSync(folder.path('main.tf')), bytes);
    });
  });
});
