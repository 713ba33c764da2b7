import assert from 'node:assert/strict';
import { finish } from '../../server/src/plan/graph';
import { checkWorkspace } from '../../server/src/workspace/check';
import { isOpenTofuLockFile, readLockFile, readManifest } from '../../server/src/workspace/manifest';
import { isSameSource } from '../../server/src/workspace/source-address';
import { parseFile } from '../../server/src/syntax/parse';
import { actionsOf, Fixture } from '../fixture';

describe('the source of a download', () => {
  /** As written, and as Terraform records it. */
  const SAME = [
    ['acme/network/aws//modules/a', 'registry.terraform.io/acme/network/aws//modules/a'],
    ['acme/network/aws', 'registry.opentofu.org/acme/network/aws'],
    ['Example.com:443/acme/network/aws', 'example.com/acme/network/aws'],
    ['github.com/acme/network/modules/a?ref=v1', 'git::https://github.com/acme/network.git//modules/a?ref=v1'],
    ['github.com/acme/acme.git.io', 'git::https://github.com/acme/acme.git.io.git'],
    ['git@example.com:acme/a.git?ref=f/x&depth=1', 'git::ssh://git@example.com/acme/a.git?depth=1&ref=f%2Fx'],
    ['git@example.com:2024/a.git', 'git::ssh://git@example.com/2024/a.git'],
    ['git::ssh://git@example.com:22/a.git', 'git::ssh://git@example.com:22/a.git'],
    ['git::file:///srv/a//./other/?ref=v1', 'git::file:///srv/a//other?ref=v1'],
    ['git::file:///srv/a//sub/../other', 'git::file:///srv/a//other'],
    ['git::file:///srv/a//?ref=v1', 'git::file:///srv/a?ref=v1'],
    ['/srv/a.tar.gz//sub', 'file:///srv/a.tar.gz//sub'],
    ['C:\\my modules\\a', 'file:///C:/my%20modules/a'],
    ['bucket.s3-eu-west-1.amazonaws.com/a.zip', 's3::https://s3-eu-west-1.amazonaws.com/bucket/a.zip'],
    ['bucket.s3.eu-west-1.amazonaws.com/a.zip', 's3::https://s3.eu-west-1.amazonaws.com/bucket/a.zip'],
    ['s3.eu-west-1.amazonaws.com/bucket/a.zip', 's3::https://eu-west-1.amazonaws.com/s3/bucket/a.zip'],
    ['googleapis.com/storage/v1/bucket/a.zip', 'gcs::https://www.googleapis.com/storage/v1/bucket/a.zip'],
  ];
  for (const [written, recorded] of SAME) it(`is ${written}`, () => assert.ok(isSameSource(written, recorded)));

  const OTHER = [
    ['git::file:///srv/a?ref=v1', 'git::file:///srv/a?ref=V1'],
    ['git::file:///srv/a//one', 'git::file:///srv/a//two'],
    ['example.com/acme/network/aws', 'registry.terraform.io/acme/network/aws'],
  ];
  for (const [written, recorded] of OTHER) {
    it(`is not ${written} for ${recorded}`, () => assert.ok(!isSameSource(written, recorded)));
  }
});

describe('a downloaded module', () => {
  const downloaded = (version: string, data = '.terraform') =>
    new Fixture({
      'main.tf': `module "m" {\n  source = "acme/a/aws"\n  version = "${version}"\n}\n`,
      [`${data}/modules/modules.json`]: JSON.stringify({
        Modules: [{ Key: 'm', Source: 'registry.terraform.io/acme/a/aws', Version: '2.1.0', Dir: `${data}/modules/m` }],
      }),
      [`${data}/modules/m/main.tf`]: 'resource "terraform_data" "a" {}\n',
    });

  for (const version of ['2.1.0', '~> 2.0', '~> 1', '>= 2, < 3']) {
    it(`at 2.1.0 is followed for ${version}`, () => {
      assert.deepEqual(actionsOf(downloaded(version).predict()), ['module.m.terraform_data.a create']);
    });
  }

  for (const version of ['2.2.0', '~> 3.0', '~> 3', '!= 2.1.0']) {
    it(`at 2.1.0 counts as not installed for ${version}`, () => {
      assert.equal(downloaded(version).findings('module-not-found').length, 1);
      assert.deepEqual(actionsOf(downloaded(version).predict()), []);
    });
  }

  it('is found in another data directory, and not checked there', () => {
    const fixture = downloaded('2.1.0', 'data');
    fixture.workspace.configure({ dataDirectory: 'data' });
    assert.deepEqual(actionsOf(fixture.predict()), ['module.m.terraform_data.a create']);
    assert.deepEqual(finish(checkWorkspace(fixture.workspace)).directories, ['/project']);
  });

  it('is found by a manifest that was written on Windows', () => {
    const Modules = ['.terraform\\modules\\a', 'D:/data/modules/b'].map((Dir) => ({ Key: Dir, Source: 'x', Dir }));
    assert.deepEqual(
      [...readManifest('/c:/work', JSON.stringify({ Modules })).values()].map(({ directory }) => directory),
      ['/c:/work/.terraform/modules/a', '/d:/data/modules/b'],
    );
  });
});

describe('a lock file', () => {
  const entry = (source: string) => `provider "${source}" {\r\n  version = "1.2.3"\r\n  hashes = ["h1:a"]\r\n}\r\n`;
  const header = (program: string) => `# This file is maintained automatically by "${program} init".\n`;

  it('tells a provider of another host from the public one', () => {
    const text = entry('registry.opentofu.org/hashicorp/aws') + entry('example.com/hashicorp/google');
    assert.deepEqual(
      [...readLockFile(parseFile('/a.hcl', text)).keys()],
      ['hashicorp/aws', 'example.com/hashicorp/google'],
    );
  });

  it("is OpenTofu's if OpenTofu wrote it, whatever the hosts", () => {
    assert.ok(isOpenTofuLockFile(header('tofu') + entry('example.com/acme/a')));
    assert.ok(isOpenTofuLockFile(entry('registry.opentofu.org/acme/a')));
    assert.ok(!isOpenTofuLockFile(header('terraform') + entry('registry.opentofu.org/acme/a')));
  });
});
