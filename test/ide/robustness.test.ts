import assert from 'node:assert/strict';
import fc from 'fast-check';
import { completionsAt } from '../../server/src/ide/completion';
import { definitionAt } from '../../server/src/ide/definition';
import { documentationAt } from '../../server/src/ide/documentation';
import { documentLinks } from '../../server/src/ide/links';
import { type DocumentSymbol, documentSymbols, workspaceSymbols } from '../../server/src/ide/outline';
import { refactoringsAt } from '../../server/src/ide/refactorings';
import { highlightsAt, referencesAt } from '../../server/src/ide/references';
import { rename } from '../../server/src/ide/rename';
import { signatureHelpAt } from '../../server/src/ide/signature-help';
import { encloses, type TextEdit } from '../../server/src/syntax/span';
import { filesOf, Fixture, ROOT } from '../fixture';

const FILES = filesOf(`
  variable "v" {
    type    = list(object({ k = optional(string, "a") }))
    default = [{ k = "b" }]
  }
  locals {
    l = { for i, x in var.v : x.k => "\${i}%{ if true }é%{ endif }" } # c
    t = templatefile("\${path.module}/t", { n = module.m[*].o.a })
  }
  module "m" {
    source    = "./child"
    count     = length(var.v)
    i         = { a = var.v[count.index].k }
    providers = { tls = tls.x }
  }
  resource "tls_cert_request" "r" {
    for_each   = local.l
    depends_on = [module.m[0]]
    dynamic "subject" {
      for_each = module.m
      content { country = try(subject.value.o["a"], each.value) }
    }
  }
  moved {
    from = module.old
    to   = module.m
  }
  --- a.tf.json
  { "output": { "j": { "value": "\${[for x in module.m : x.o]}", "depends_on": ["tls_cert_request.r"] } },
    "resource": { "a_b": { "c": [{ "dynamic": { "d": { "for_each": "\${var.v}", "content": {} } } }, {}] } } }
  --- terraform.tfvars
  v = [{ k = "c" }]
  --- t
  \${n}
  --- child/main.tf
  variable "i" { type = object({ a = string }) }
  output "o" { value = var.i }`);

const SCRAPS = [
  '',
  '.',
  '"',
  '${',
  '}',
  '{',
  '[',
  '(',
  ',',
  '\n',
  '\r\n',
  '=',
  '[*]',
  ' for ',
  '<<E\n',
  '\\',
  '😀',
  '#',
];

const mutations = fc.record({
  changes: fc.array(fc.tuple(fc.nat(10_000), fc.nat(6), fc.constantFrom(...SCRAPS)), { maxLength: 4 }),
  cut: fc.option(fc.nat(10_000), { freq: 2 }),
});

function assertNested({ name, span, selection, children }: DocumentSymbol): void {
  assert.ok(name.trim() !== '' && encloses(span, selection), name);
  children.forEach(assertNested);
}

function assertApart(edits: readonly TextEdit[]): void {
  const sorted = edits.toSorted((a, b) => a.file.localeCompare(b.file) || a.start - b.start || a.end - b.end);
  sorted.forEach(({ file, start, end }, index) => {
    const next = sorted[index + 1];
    assert.ok(start <= end && (next?.file !== file || end <= next.start), JSON.stringify(sorted));
  });
}

function tryEverything(name: string, text: string): void {
  const { workspace } = new Fixture({ ...FILES, [name]: text });
  const file = workspace.sources.file(`${ROOT}/${name}`)!;
  documentSymbols(file).forEach(assertNested);
  documentLinks(workspace, file);
  workspaceSymbols(workspace, '');
  for (let offset = 0; offset <= text.length; offset++) {
    const cursor = { file, offset };
    const { start, end } = completionsAt(workspace, cursor);
    assert.ok(start <= offset && offset <= end && !text.slice(start, end).includes('\n'), `completion at ${offset}`);
    signatureHelpAt(workspace, cursor);
    definitionAt(workspace, cursor);
    documentationAt(workspace, cursor);
    referencesAt(workspace, cursor, true);
    highlightsAt(workspace, cursor);
    const renamed = rename(workspace, cursor, 'old');
    if (renamed.kind === 'edits') assertApart(renamed.edits);
    for (const { edits } of refactoringsAt(workspace, cursor, Math.min(offset + 5, text.length))) assertApart(edits);
  }
}

describe('language features on damaged text', () => {
  for (const name of ['main.tf', 'a.tf.json', 'terraform.tfvars', 'child/main.tf']) {
    it(`answer at every offset of ${name}, with ranges that an editor accepts`, () => {
      fc.assert(
        fc.property(mutations, ({ changes, cut }) => {
          let text = FILES[name];
          for (const [where, length, scrap] of changes) {
            const at = where % (text.length + 1);
            text = text.slice(0, at) + scrap + text.slice(at + length);
          }
          tryEverything(name, cut === null ? text : text.slice(0, cut % (text.length + 1)));
        }),
        { seed: 7, numRuns: 12 },
      );
    });
  }
});
