import assert from 'node:assert/strict';
import { dependencyGraph, MAX_SOURCES, nodeAtCursor } from '../../server/src/ide/dependency-graph';
import { finish } from '../../server/src/plan/graph';
import { Fixture, ROOT } from '../fixture';
import { DEFERRED_MODULE } from './hazards';

const graphOf = (fixture: Fixture) => finish(dependencyGraph(fixture.workspace.root(ROOT), fixture.predict()));
const edges = (text: string) => graphOf(new Fixture(text)).edges.map(({ from, to, kind }) => `${from} ${kind} ${to}`);
const nodes = (text: string) =>
  graphOf(new Fixture(text)).nodes.map(({ id, kind, parent, marks }) =>
    [id, kind, parent, ...marks].filter(Boolean).join(' '),
  );

describe('dependency graph', () => {
  it('marks what an update elsewhere can do', () => {
    assert.deepEqual(nodes(DEFERRED_MODULE), [
      'aws_vpc.main resource',
      'module.web module',
      'module.web.aws_instance.server resource module.web replaced',
      'module.web.data.aws_ami.base data module.web deferred',
    ]);
    assert.deepEqual(edges(DEFERRED_MODULE), [
      'aws_vpc.main depends_on module.web',
      'module.web.data.aws_ami.base reference module.web.aws_instance.server',
    ]);
  });

  it('marks what an edit does, and leaves out blocks with no instances', () => {
    const text = `
      resource "terraform_data" "a" { input = ⟦1→2⟧ }
      resource "terraform_data" "b" { triggers_replace = ⟦1→2⟧ }
      resource "terraform_data" "c" { count = 0 }`;
    assert.deepEqual(nodes(text), ['terraform_data.a resource updated', 'terraform_data.b resource replaced']);
  });

  it('contracts locals, variables and outputs, and keeps a module that is not downloaded', () => {
    const text = `
      module "far" { source = "a/b/c" }
      resource "terraform_data" "a" {}
      locals { ids = [terraform_data.a.id, module.far.id] }
      module "m" {
        source = "./m"
        v      = local.ids
      }
      resource "terraform_data" "b" { input = module.m }
      --- m/main.tf
      variable "v" {}
      output "o" { value = var.v }`;
    assert.deepEqual(edges(text), [
      'module.far reference terraform_data.b',
      'terraform_data.a reference terraform_data.b',
    ]);
  });

  it('follows a long chain, and no more than its limit of sources through it', () => {
    const links = Array.from(
      { length: 1500 },
      (_, i) =>
        `resource "terraform_data" "r${i}" {}\nlocals { l${i + 1} = "\${local.l${i}}\${terraform_data.r${i}.id}" }`,
    );
    const text = ['locals { l0 = "" }', ...links, 'resource "terraform_data" "z" { input = local.l1500 }'].join('\n');
    assert.equal(edges(text).length, MAX_SOURCES);
  });

  it('finds the node at a cursor', () => {
    const fixture = new Fixture(DEFERRED_MODULE.replace('ami = ', 'ami‸ = '));
    assert.equal(nodeAtCursor(graphOf(fixture), fixture.cursor), 'module.web.aws_instance.server');
    assert.equal(nodeAtCursor(graphOf(fixture), { ...fixture.cursor, offset: 1 }), undefined);
  });
});
