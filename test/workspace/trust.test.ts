import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { finish } from '../../server/src/plan/graph';
import { disk, fromNativePath } from '../../server/src/workspace/disk';
import { forecast } from '../../server/src/workspace/forecast';
import { Workspace } from '../../server/src/workspace/workspace';

describe('what file functions may read', () => {
  let scratch: string;
  beforeEach(() => {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'plansight-')));
    for (const folder of ['project', 'project-beside']) {
      mkdirSync(join(scratch, folder));
      writeFileSync(join(scratch, folder, 'note.txt'), folder);
    }
    symlinkSync(join(scratch, 'project-beside'), join(scratch, 'project/linked'));
    symlinkSync(join(scratch, 'project-beside/note.txt'), join(scratch, 'project/linked.txt'));
  });
  afterEach(() => rmSync(scratch, { recursive: true }));

  function kindOf(expression: string, allowRead: string[] = []): string {
    writeFileSync(join(scratch, 'project/main.tf'), `output "a" { value = ${expression} }\n`);
    const root = fromNativePath(join(scratch, 'project'));
    const workspace = new Workspace({ system: disk, folders: [root], allowRead: allowRead.map(fromNativePath) });
    const { outputs, errors } = finish(forecast(workspace, root));
    assert.deepEqual(errors, []);
    return outputs[0].value.kind;
  }

  it('is what lies below the workspace', () => assert.equal(kindOf('file("note.txt")'), 'string'));

  const OUTSIDE = [
    'file("../project-beside/note.txt")',
    'file("linked.txt")',
    'file("linked/note.txt")',
    'fileexists("linked/absent.txt")',
    'fileset("linked", "*")',
    'fileset(".", "../project-beside/*")',
    'templatefile("linked.txt", {})',
  ];
  for (const expression of OUTSIDE) {
    it(`is not ${expression}, unless that folder is allowed`, () => {
      assert.equal(kindOf(expression), 'opaque');
      assert.notEqual(kindOf(expression, [join(scratch, 'project-beside')]), 'opaque');
    });
  }
});
