import assert from 'node:assert/strict';
import type { Module } from '../../server/src/config/declarations';
import { parseSource } from '../../server/src/config/files';
import { buildModule } from '../../server/src/config/module';
import { providerSource } from '../../server/src/config/providers';

const parse = (name: string, ...lines: string[]) => parseSource(`/m/${name}`, `${lines.join('\n')}\n`);
const moduleOf = (...lines: string[]) => buildModule('/m', [parse('main.tf', ...lines)], 'terraform');
const edges = (module: Module, address: string) => module.declarations.get(address)!.references.map((it) => it.address);

describe('buildModule', () => {
  it('gives every kind of declaration its address', () => {
    const module = moduleOf(
      ...['variable "a" {}', 'locals { a = 1 }', 'output "a" {}', 'module "a" {}', 'resource "t" "a" {}'],
      ...['data "t" "a" {}', 'ephemeral "t" "a" {}', 'action "t" "a" {}', 'provider "t" { alias = "a" }'],
      ...['check "a" {', 'data "t" "b" {}', '}', 'import { to = module.a[each.key].t.a["x"] }'],
    );
    assert.deepEqual(
      [...module.declarations.keys()],
      [
        ...['var.a', 'local.a', 'output.a', 'module.a', 't.a', 'data.t.a', 'ephemeral.t.a', 'action.t.a'],
        ...['provider.t.a', 'check.a', 'data.t.b', 'import.module.a[*].t.a["x"]'],
      ],
    );
    assert.equal(module.resources.get('data.t.b')!.check, 'check.a');
    assert.equal(module.imports[0].target, 'module.a.t.a');
  });

  it("separates a resource's meta-arguments from what its provider sees", () => {
    const resource = moduleOf(
      ...['resource "aws_x" "a" {', 'count = 1', 'provider = aws.east', 'name = 1', 'disk {}', '_ { count = 2 }'],
      ...['provisioner "file" {}', 'lifecycle {', 'create_before_destroy = "true"'],
      ...['ignore_changes = [tags["a"], disk[0].size, "name"]', '}', '}'],
    ).resources.get('aws_x.a')!;
    assert.deepEqual(
      resource.config.attributes.map(({ name }) => name.text),
      ['name', 'count'],
    );
    assert.deepEqual(
      resource.config.blocks.map(({ type }) => type.text),
      ['disk'],
    );
    assert.deepEqual([resource.repetition?.kind, resource.provider.alias], ['count', 'east']);
    assert.equal(resource.lifecycle.createBeforeDestroy, true);
    assert.deepEqual(resource.lifecycle.ignoreChanges, [['tags', { key: 'a' }], ['disk', 0, 'size'], ['name']]);
  });

  it('finds the edges of a resource, and leaves out what makes none', () => {
    const module = moduleOf(
      ...['resource "t" "a" {', 'count = var.count', 'depends_on = ["t.first"]', 'broken = [var.lost, var.]'],
      ...['dynamic "d" {', 'for_each = d.outer', 'content { a = [for x in d.value : x.y + local.inner] }', '}'],
      ...['provisioner "local-exec" { command = "${t.a.id}${var.command}" }', 'lifecycle {'],
      ...['replace_triggered_by = [t.trigger.id]', 'action_trigger { actions = [action.t.a] }', '}', '}'],
    );
    assert.deepEqual(edges(module, 't.a').sort(), [
      'd.outer',
      'local.inner',
      't.first',
      't.trigger',
      'var.command',
      'var.count',
    ]);
  });

  it('reads moves, removals and requirements', () => {
    const module = moduleOf(
      ...['moved {', 'from = module.a["x"].t.a[0]', 'to = t.b', '}'],
      ...['removed {', 'from = module.b', 'lifecycle { destroy = false }', '}'],
      ...['terraform {', 'required_providers { g = { source = "HashiCorp/Google" } }', '}'],
    );
    const { calls, resource } = module.moves[0].from;
    assert.deepEqual([calls, resource], [[{ name: 'a', key: 'x' }], { address: 't.a', key: 0 }]);
    assert.equal(module.removals[0].destroy, false);
    assert.deepEqual(
      ['g', 'aws', 'terraform'].map((name) => providerSource(module, name)),
      ['hashicorp/google', 'hashicorp/aws', 'builtin/terraform'],
    );
  });

  it('reads JSON into the same declarations', () => {
    const text = JSON.stringify({
      terraform: { required_providers: { t: { configuration_aliases: ['t.east'] } } },
      variable: { a: { default: '${literal}', type: 'list(string)' } },
      module: { a: { source: './a', providers: { 't.main': 't.east' }, depends_on: ['t.a'], x: '${var.a}' } },
      resource: {
        t: { a: { provider: 't.east', disk: { dynamic: { d: { for_each: [], content: { a: '${d.key}' } } } } } },
      },
      moved: { from: 't.old', to: 't.a' },
    });
    const module = buildModule('/m', [parse('main.tf.json', text)], 'terraform');
    assert.deepEqual(module.problems, []);
    assert.deepEqual([edges(module, 'module.a'), edges(module, 't.a')], [['var.a', 't.a'], []]);
    assert.equal(module.calls.get('a')!.providers![0].inChild.alias, 'main');
    assert.deepEqual(module.requiredProviders.get('t')!.aliases, ['east']);
    assert.equal(module.moves.length, 1);
  });

  describe('with overrides', () => {
    const base = parse(
      'main.tf',
      ...['locals { a = var.base }', 'resource "t" "a" {', 'kept = var.kept', 'changed = var.base'],
      ...['disk { a = var.base }', 'lifecycle { prevent_destroy = true }', '}'],
    );
    const override = (value: string) =>
      parse(
        'a_override.tf',
        ...[`locals { a = ${value} }`, 'resource "t" "a" {', `changed = ${value}`, 'dynamic "disk" {}'],
        ...['lifecycle { ignore_changes = all }', '}'],
      );

    it('replaces arguments and blocks, but merges lifecycle', () => {
      const module = buildModule('/m', [override('var.new'), base], 'terraform');
      assert.deepEqual([edges(module, 'local.a'), edges(module, 't.a')], [['var.new'], ['var.kept', 'var.new']]);
      const { preventDestroy, ignoreChanges } = module.resources.get('t.a')!.lifecycle;
      assert.deepEqual([preventDestroy, ignoreChanges], [true, 'all']);
    });

    it('keeps a declaration until its block or an override of it is edited', () => {
      const first = override('1');
      const build = (file = first) => buildModule('/m', [file, base], 'terraform').resources.get('t.a');
      const before = build();
      assert.equal(build(), before);
      assert.notEqual(build(override('2')), before);
    });
  });
});
