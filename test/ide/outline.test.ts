import assert from 'node:assert/strict';
import { documentLinks } from '../../server/src/ide/links';
import { type DocumentSymbol, documentSymbols, workspaceSymbols } from '../../server/src/ide/outline';
import { Fixture } from '../fixture';
import { assertMarked } from './marks';

const outline = (symbols: readonly DocumentSymbol[]): string[] =>
  symbols.flatMap(({ kind, name, children }) => [`${kind} ${name}`, ...outline(children).map((line) => `  ${line}`)]);

describe('symbols', () => {
  it('outlines a file, also a half-typed one', () => {
    const { cursor } = new Fixture(`
      ‸locals {
        a = [{ b = 1 }, 2]
      }
      resource "a_b" "c" {
        lifecycle {}
        x = { y = var.
      }`);
    assert.deepEqual(outline(documentSymbols(cursor.file)), [
      'block locals',
      '  local a',
      '    key 0',
      '      key b',
      'resource resource "a_b" "c"',
      '  block lifecycle',
      '  argument x',
      '    key y',
    ]);
  });

  it('searches every module, and gives the closest match first', () => {
    const { workspace } = new Fixture(`
      variable "no_entry" {}
      variable "other" {}
      --- deep/er/main.tf
      locals { network = 1 }`);
    assert.deepEqual(
      workspaceSymbols(workspace, 'NET').map(({ name, directory }) => `${directory} ${name}`),
      ['/project/deep/er local.network', '/project var.no_entry'],
    );
  });
});

describe('document links', () => {
  const REGISTRY = 'https://registry.terraform.io';
  const call = (source: string, more = '') => `module "m" {\nsource = "«${source}»"\n${more}\n}`;
  const requirement = (text: string) => `terraform {\nrequired_providers {\n${text}\n}\n}`;

  for (const [text, target] of [
    ['resource "«aws_vpc»" "a" {}', `${REGISTRY}/providers/hashicorp/aws/latest/docs/resources/vpc`],
    [
      'provider "«aws»" {}\n--- .terraform.lock.hcl\nprovider "registry.terraform.io/hashicorp/aws" { version = "6.1.0" }',
      `${REGISTRY}/providers/hashicorp/aws/6.1.0/docs`,
    ],
    [requirement('«a» = { source = "Some/Thing", version = "1.2.3" }'), `${REGISTRY}/providers/some/thing/1.2.3/docs`],
    [requirement('a = { source = "example.com/some/thing" }'), undefined],
    [call('a/b/aws//modules/c', 'version = "1.0.0"'), `${REGISTRY}/modules/a/b/aws/1.0.0/submodules/c`],
    [call('git::https://user:token@example.com/a/b.git//c?ref=v1'), 'https://example.com/a/b'],
    [call('git@github.com:a/b.git'), 'https://github.com/a/b'],
    [`${call('./child')}\n--- child/main.tf\nlocals {}`, '/project/child/main.tf'],
    ['module "m" { source = "./missing" }', undefined],
    ['locals { a = file("«${path.module}/a.txt»") }\n--- a.txt\nx', '/project/a.txt'],
  ] as const) {
    it(`leads to ${target ?? `nowhere from ${JSON.stringify(text)}`}`, () => {
      const fixture = new Fixture(`‸${text}`);
      const links = documentLinks(fixture.workspace, fixture.cursor.file);
      assert.deepEqual(
        links.map((link) => (link.target.kind === 'url' ? link.target.url : link.target.path)),
        target ? [target] : [],
      );
      assertMarked(
        fixture,
        links.map(({ span }) => span),
      );
    });
  }
});
