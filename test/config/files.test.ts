import assert from 'node:assert/strict';
import {
  automaticVariableFiles,
  configurationFiles,
  dialectOf,
  kindOfFile,
  parseSource,
} from '../../server/src/config/files';

describe('the files of a folder', () => {
  it('have a kind by their name', () => {
    const kinds = {
      configuration: ['main.tf', 'a.tf.json', '/.hidden/a.tofu', 'a.tofu.json'],
      variables: ['a.tfvars', '.auto.tfvars', 'a.tfvars.json'],
      test: ['a.tftest.hcl', 'a.tofutest.hcl'],
      template: ['a.tftpl'],
      undefined: ['.main.tf', 'main.tf~', '#main.tf#', '.#a.tfvars', 'a.json'],
    };
    for (const [kind, names] of Object.entries(kinds))
      for (const name of names) assert.equal(String(kindOfFile(name)), kind, name);
  });

  it('count by dialect', () => {
    const names = ['b.tf', 'a.tofu', 'a.tf', 'a.tf.json', 'a.tfvars'];
    assert.deepEqual(configurationFiles(names, 'terraform'), ['a.tf', 'a.tf.json', 'b.tf']);
    assert.deepEqual(configurationFiles(names, 'opentofu'), ['a.tf.json', 'a.tofu', 'b.tf']);
  });

  it('set variables in order', () => {
    const names = ['b.auto.tfvars', 'prod.tfvars', 'a.auto.tfvars.json', 'terraform.tfvars'];
    assert.deepEqual(automaticVariableFiles(names), ['terraform.tfvars', 'a.auto.tfvars.json', 'b.auto.tfvars']);
  });

  it('show an OpenTofu project', () => {
    const dialect = (text: string) => dialectOf(['main.tf'], [parseSource('/main.tf', text)]);
    assert.equal(dialectOf(['main.tofu']), 'opentofu');
    assert.equal(dialect('terraform {\n  encryption {}\n}\n'), 'opentofu');
    assert.equal(dialect('module "a" {\n  lifecycle { enabled = true }\n}\n'), 'opentofu');
    assert.equal(dialect('module "a" { source = var.a }\n'), 'terraform');
  });
});
