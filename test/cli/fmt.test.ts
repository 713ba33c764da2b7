import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Folder } from './folder';

const [UNTIDY, TIDY] = ['a=1\n', 'a = 1\n'];

describe('plansight fmt', () => {
  const files = {
    'a.tf': UNTIDY,
    'b.tfvars': UNTIDY,
    'c.tf': TIDY,
    'd.tf.json': '{ }',
    'm/e.tf': UNTIDY,
    '.terraform/f.tf': UNTIDY,
  };

  it('formats one folder, and names what it changed', () => {
    const folder = new Folder(files);
    assert.deepEqual(folder.run('fmt'), { status: 0, stdout: 'a.tf\nb.tfvars\n', stderr: '' });
    assert.deepEqual([folder.read('a.tf'), folder.read('m/e.tf')], [TIDY, UNTIDY]);
    assert.equal(folder.run('fmt', '--check').status, 0);
  });

  it('changes nothing with --check, and goes down with --recursive', () => {
    const folder = new Folder(files);
    const { status, stdout } = folder.run('fmt', '--check', '--recursive');
    assert.deepEqual(
      [status, stdout.replaceAll('\\', '/'), folder.read('a.tf')],
      [1, 'a.tf\nb.tfvars\nm/e.tf\n', UNTIDY],
    );
  });

  it('formats the standard input', () => {
    assert.deepEqual(new Folder().runWith({ input: 'a=1\r\n' }, 'fmt', '-'), {
      status: 0,
      stdout: 'a = 1\r\n',
      stderr: '',
    });
  });

  it('names a broken file and one that is not UTF-8, leaves them alone, and goes on', () => {
    const folder = new Folder({ 'broken.tf': 'a=1\nb=\n', 'z.tf': UNTIDY });
    const legacy = Buffer.from(`# café\n${UNTIDY}`, 'latin1');
    fs.writeFileSync(folder.path('legacy.tf'), legacy);
    const { status, stdout, stderr } = folder.run('fmt');
    assert.deepEqual([status, stdout], [1, 'z.tf\n']);
    assert.match(stderr, /^broken.tf:2:\d: not formatted: .*\nlegacy.tf:1:1: not formatted: .*legacy code page.*\n$/);
    assert.deepEqual([folder.read('broken.tf'), fs.readFileSync(folder.path('legacy.tf'))], ['a=1\nb=\n', legacy]);
  });

  it('replaces a file as a whole, through its link and with its mode', function () {
    if (process.platform === 'win32') this.skip();
    const folder = new Folder({ 'shared/real.tf': UNTIDY });
    const real = folder.path('shared/real.tf');
    fs.chmodSync(real, 0o660);
    fs.symlinkSync(real, folder.path('link.tf'));
    const reader = fs.openSync(real, 'r');
    folder.run('fmt', 'link.tf');
    assert.equal(fs.readFileSync(reader, 'utf8'), UNTIDY);
    fs.closeSync(reader);
    assert.deepEqual([folder.read('shared/real.tf'), fs.statSync(real).mode & 0o777], [TIDY, 0o660]);
    assert.ok(fs.lstatSync(folder.path('link.tf')).isSymbolicLink());
    assert.deepEqual(fs.readdirSync(folder.path('shared')), ['real.tf']);
  });
});
