import assert from 'node:assert/strict';
import { type Refactoring, refactoringsAt } from '../../server/src/ide/refactorings';
import { Fixture } from '../fixture';
import { assertHarmlessEdit } from './edits';

/** Takes the marked range for the selection, or else the cursor. */
function offered(fixture: Fixture, kind: Refactoring['kind']): Refactoring | undefined {
  const [mark] = fixture.marks;
  const cursor = mark
    ? { file: fixture.workspace.sources.file(`/project/${mark.file}`)!, offset: mark.start }
    : fixture.cursor;
  return refactoringsAt(fixture.workspace, cursor, mark?.end ?? cursor.offset).find((it) => it.kind === kind);
}

function suite(kind: Refactoring['kind'], done: Record<string, string>, withheld: Record<string, string>): void {
  for (const [name, text] of Object.entries(done)) {
    it(`handles ${name}`, () => assertHarmlessEdit(text, (fixture) => offered(fixture, kind)?.edits ?? []));
  }
  for (const [name, text] of Object.entries(withheld)) {
    it(`is not offered for ${name}`, () => assert.equal(offered(new Fixture(text), kind), undefined));
  }
}

describe('extracting a local', () => {
  suite(
    'extract',
    {
      'a part of an argument': `
        ⟦→locals {
          input = upper("a")
        }

        ⟧# About the block.
        resource "terraform_data" "a" {
          input = "x-\${⟦«upper("a")»→local.input⟧}"
        }`,
      'a value of several lines, selected with the space before it': `
        ⟦→locals {
          tags = {
            a = 1
          }
        }

        ⟧resource "terraform_data" "a" {
          input = {
            tags =⟦« {
              a = 1
            }»→ local.tags⟧
          }
        }`,
      'a part of another local': `
        locals {
          ⟦a = 1 + «2 * 3»→a_2 = 2 * 3
          a   = 1 + local.a_2⟧
        }
        output "o" { value = local.a }`,
    },
    {
      'half an expression': 'locals { a = «1 + 2» * 3 }',
      'a for variable': 'locals { a = [for x in [] : «upper(x)»] }',
      'count.index': 'resource "a_b" "c" {\ncount = 1\nx = «count.index + 1»\n}',
      'what try() guards': 'locals { a = try(«var.x.y», 1) }',
      'an index in a block that may have no instance': 'resource "a_b" "c" {\ncount = var.n\nx = «a_b.d[0].id»\n}',
      'a resource that a data source waits for': 'data "a_b" "c" { x = «a_b.d.id» }',
      'a constant': 'variable "a" { default = «1» }',
      'an entry of depends_on': 'resource "a_b" "c" { depends_on = [«a_b.d»] }',
      "a template's text": 'locals { a = "«b»${1}" }',
      'a bare key': 'locals { a = { «b» = 1 } }',
    },
  );
});

const COUNTED = 'resource "terraform_data" "a" {\n‸count = length(var.l)\n}\n';

describe('count to for_each', () => {
  suite(
    'rewrite',
    {
      'a list of strings, and every kind of use': `
        variable "l" { default = ["b", "a"] }
        resource "terraform_data" "a" {
          ⟦co‸unt = length(var.l)→for_each = toset(var.l)⟧
          input ⟦→   ⟧= [⟦var.l[count.index]→each.value⟧, ⟦element(var.l, count.index)→each.value⟧, ⟦count.index→index(var.l, each.key)⟧]
        }
        ⟦→
        moved {
          from = terraform_data.a[0]
          to   = terraform_data.a["b"]
        }

        moved {
          from = terraform_data.a[1]
          to   = terraform_data.a["a"]
        }
        ⟧resource "terraform_data" "b" {
          count = length(terraform_data.a)
          input = [
            terraform_data.a[⟦1→"a"⟧].input,
            terraform_data.a[⟦count.index→var.l[count.index]⟧].input,
            ⟦terraform_data.a[*].input→[for item in var.l : terraform_data.a[item].input]⟧,
            element(⟦terraform_data.a→[for item in var.l : terraform_data.a[item]]⟧, 0).input,
          ]
        }`,
      'a module call over a list of objects': `
        locals { l = [{ size = "s", name = "x" }] }
        module "‸m" {
          source ⟦→  ⟧= "./child"
          ⟦count  = length(local.l)→for_each = { for item in local.l : item.name => item }⟧
          size   ⟦→  ⟧= ⟦local.l[count.index]→each.value⟧.size
        }⟦→

        moved {
          from = module.m[0]
          to   = module.m["x"]
        }⟧
        --- child/main.tf
        variable "size" {}
        resource "terraform_data" "a" { input = var.size }`,
    },
    {
      'a list that we cannot see': `${COUNTED}variable "l" {}`,
      'a list with a repeated element': `${COUNTED}variable "l" { default = ["a", "a"] }`,
      'a sensitive list': `${COUNTED}variable "l" {\ndefault = ["a"]\nsensitive = true\n}`,
      'an index past the end': `${COUNTED}variable "l" { default = ["a"] }\nlocals { x = try(terraform_data.a[1], 0) }`,
      'callers that disagree': [
        ...['a', 'a', 'b'].map(
          (key, at) => `--- root${at}/main.tf\nmodule "m" {\nsource = "../child"\nl = ["${key}"]\n}`,
        ),
        `--- child/main.tf\n${COUNTED}variable "l" {}`,
      ].join('\n'),
    },
  );
});
