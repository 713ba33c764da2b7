import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { type FileSystem, isUnread } from '../../server/src/workspace/file-system';
import { gitBaseline, resolveCommit } from '../../server/src/workspace/git';

describe('a git baseline', function () {
  this.timeout(60_000);
  let scratch = '';
  let top = '';

  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
  const git = (...args: string[]): string =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
      cwd: top,
      env,
      stdio: 'pipe',
    })
      .toString()
      .trim();

  function write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(top, name)), { recursive: true });
      fs.writeFileSync(join(top, name), text);
    }
  }

  function commit(files: Record<string, string>): void {
    write(files);
    git('add', '.');
    git('commit', '-m', 'Change');
  }

  function baseline(ref = 'HEAD', directory = top): FileSystem {
    const found = gitBaseline(directory, ref);
    assert.ok(!('error' in found), JSON.stringify(found));
    return found.system;
  }

  function text(system: FileSystem, name: string, limit = 1000): string {
    const content = system.read(join(top, name), limit);
    return isUnread(content) ? `(${content.reason})` : Buffer.from(content).toString();
  }

  const names = (system: FileSystem, folder: string): string[] | undefined =>
    system
      .list(join(top, folder))
      ?.map(({ name, isDirectory }) => (isDirectory ? `${name}/` : name))
      .sort();

  function errorOf(directory: string, ref: string): string {
    const found = resolveCommit(directory, ref);
    return 'error' in found ? found.error : '';
  }

  beforeEach(() => {
    scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'plansight-git-')));
    top = join(scratch, 'repository');
    fs.mkdirSync(top);
    git('init');
  });

  afterEach(() => {
    fs.rmSync(scratch, { recursive: true });
  });

  it('shows changed, deleted and unchanged files as they were committed', () => {
    commit({ 'a.tf': 'a', 'b.tf': 'b', 'c.tf': 'c', 'gone/é x.tf': 'gone' });
    write({ 'a.tf': 'edited', 'new.tf': 'new', ':odd.tf': 'new' });
    fs.rmSync(join(top, 'b.tf'));
    fs.rmSync(join(top, 'gone'), { recursive: true });
    const system = baseline();
    const read = ['a.tf', 'b.tf', 'c.tf', 'gone/é x.tf', 'new.tf', 'gone', 'a.tf/x'].map((name) => text(system, name));
    assert.deepEqual(read, ['a', 'b', 'c', 'gone', '(missing)', '(directory)', '(missing)']);
    assert.deepEqual(names(system, '.'), ['.git/', 'a.tf', 'b.tf', 'c.tf', 'gone/']);
    assert.equal(text(system, 'gone/é x.tf', 2), '(too-large)');
  });

  it('takes from the disk what git ignores, and what is outside', () => {
    commit({ '.gitignore': '*.tfvars\n*.zip\ncache/\n' });
    write({ 'a.tfvars': '1', 'build/a.zip': '2', 'cache/a/b': '3', '.terraform/a': '4', '../out': '5', 'build/n': '' });
    const system = baseline();
    const read = ['a.tfvars', 'build/a.zip', 'cache/a/b', '.terraform/a', '../out'].map((name) => text(system, name));
    assert.deepEqual(read, ['1', '2', '3', '4', '5']);
    assert.deepEqual(names(system, 'build'), ['a.zip']);
  });

  it('takes a submodule from the disk', () => {
    commit({ 'a.tf': '' });
    git('update-index', '--add', '--cacheinfo', `160000,${git('rev-parse', 'HEAD')},shared`);
    git('commit', '-m', 'Add a submodule');
    write({ 'shared/main.tf': 'theirs' });
    assert.equal(text(baseline(), 'shared/main.tf'), 'theirs');
  });

  it('has nothing in a root that is new', () => {
    commit({ 'a.tf': '' });
    commit({ 'new/main.tf': 'new' });
    assert.deepEqual(names(baseline('HEAD~1', join(top, 'new')), 'new'), []);
  });

  it('keeps the line ends of a checkout with CRLF', () => {
    commit({ 'same.tf': 'a\nb\n', 'edited.tf': 'a\nb\n', 'gone.tf': 'c\n' });
    write({ 'same.tf': 'a\r\nb\r\n', 'edited.tf': 'a\r\nc\r\n' });
    fs.rmSync(join(top, 'gone.tf'));
    const system = baseline();
    const read = ['same.tf', 'edited.tf', 'gone.tf'].map((name) => text(system, name));
    assert.deepEqual(read, ['a\r\nb\r\n', 'a\r\nb\r\n', 'c\r\n']);
  });

  it('follows links as they were committed', () => {
    fs.symlinkSync('one', join(top, 'current'));
    fs.symlinkSync('loop', join(top, 'loop'));
    commit({ 'one/a.tf': 'one', 'two/a.tf': 'two' });
    fs.rmSync(join(top, 'current'));
    fs.symlinkSync('two', join(top, 'current'));
    fs.symlinkSync(top, join(scratch, 'alias'));
    write({ 'one/a.tf': 'edited' });
    const system = baseline('HEAD', join(scratch, 'alias'));
    const read = ['current/a.tf', '../alias/one/a.tf', 'loop'].map((name) => text(system, name));
    assert.deepEqual(read, ['one', 'one', '(missing)']);
    assert.equal(system.realPath(join(top, 'current')), join(top, 'one'));
    assert.deepEqual(names(system, '.'), ['.git/', 'current/', 'loop', 'one/', 'two/']);
  });

  it('names both git folders of a linked worktree', () => {
    commit({ 'a.tf': 'a' });
    git('worktree', 'add', '../second');
    assert.deepEqual(resolveCommit(join(scratch, 'second'), 'HEAD'), {
      commit: git('rev-parse', 'HEAD'),
      repository: join(scratch, 'second'),
      gitDirectories: [join(top, '.git/worktrees/second'), join(top, '.git')],
    });
  });

  it('runs no program that the repository names, and takes a filtered file from the disk', () => {
    commit({ 'a.tf': 'a', 'b.secret': 'stored', '.gitattributes': '*.secret filter=f\n*.tf diff=d\n' });
    const mark = join(scratch, 'ran');
    for (const key of ['core.fsmonitor', 'filter.f.smudge', 'filter.f.clean', 'diff.d.textconv'])
      git('config', key, `touch ${mark}; cat`);
    write({ 'a.tf': 'edited', 'b.secret': 'checked out', 'new.tf': '' });
    const system = baseline();
    assert.deepEqual([text(system, 'a.tf'), text(system, 'b.secret')], ['a', 'checked out']);
    assert.equal(fs.existsSync(mark), false);
  });

  it('does not fetch what a partial clone lacks', () => {
    commit({ 'a.tf': 'first' });
    commit({ 'a.tf': 'second' });
    git('config', 'uploadpack.allowFilter', 'true');
    git('clone', '--filter=blob:none', `file://${top}`, '../partial');
    top = join(scratch, 'partial');
    assert.equal(text(baseline('HEAD~1'), 'a.tf'), '(unreadable)');
  });

  it('says why there is no commit', () => {
    assert.match(errorOf(scratch, 'HEAD'), /is not in a git repository/);
    assert.match(errorOf(top, 'HEAD'), /no commit yet/);
    commit({ 'a.tf': '' });
    for (const ref of ['nope', '--all', '', '^HEAD', 'a\0b']) assert.match(errorOf(top, ref), /has no commit "/);
  });

  it('says that git is missing', () => {
    const { PATH } = process.env;
    process.env.PATH = scratch;
    try {
      assert.match(errorOf(top, 'HEAD'), /not installed/);
    } finally {
      process.env.PATH = PATH;
    }
  });
});
