import assert from 'node:assert/strict';
import { documentationAt } from '../../server/src/ide/documentation';
import { codeFence, escapeMarkdown, inlineCode, markdownLink } from '../../server/src/ide/markdown';
import { signatureHelpAt } from '../../server/src/ide/signature-help';
import { Fixture } from '../fixture';

function markdownOf(text: string): string {
  const fixture = new Fixture(text);
  return documentationAt(fixture.workspace, fixture.cursor)?.markdown ?? '';
}

const CHILD = `
--- child/main.tf
variable "size" { description = "How big." }
output "id" {
  value = 1
  description = "Its id."
}`;

describe('documentation', () => {
  for (const [text, expected] of [
    ['locals { a = up‸per("a") }', /upper\(\w+ string\) string/],
    ['variable "a" {\n  type = number\n  default = 3\n}\nlocals { b = var.‸a }', /type {4}= number\ndefault = 3/],
    ['variable "‸a" { description = "[x](y) <b>" }', /\\\[x\\\]\(y\) \\<b\\>[^]*Required\./],
    [`module "m" {\nsource = "./child"\nsi‸ze = 1\n}${CHILD}`, /How big\./],
    [`module "m" { source = "./child" }\nlocals { a = module.m.i‸d }${CHILD}`, /Its id\./],
    ['variable "a" { description = "Set me." }\n--- a.tfvars\n‸a = 1', /Set me\./],
    ['loc‸als {}', /Named values/],
    ['resource "a_b" "c" {\n  for_‸each = {}\n}', /one instance for each/],
    ['resource "a_b" "c" {\n  dyn‸amic "x" {}\n}', /one nested block for each/],
    ['locals { a = path.mod‸ule }', /This module's folder/],
    ['variable "a" { type = li‸st(string) }', /in order/],
    [
      'resource "local_file" "a" { file‸name = "a" }',
      /`string`[^]*Required[^]*\*\*replaces\*\*[^]*local\/latest\/docs\/resources\/file\)/,
    ],
    ['resource "terraform_data" "a" { in‸put = 1 }', /updates the resource in place/],
    ['resource "tls_cert_request" "a" {\n  sub‸ject {}\n}', /`subject` block/],
    ['resource "local_file" "a" {}\nlocals { b = local_file.a.content_m‸d5 }', /Read-only/],
    ['data "local_‸file" "a" {}', /docs\/data-sources\/file/],
  ] as const) {
    it(`explains ${JSON.stringify(text.split('\n--- ')[0])}`, () => assert.match(markdownOf(text), expected));
  }

  it("never shows a sensitive variable's defaults", () => {
    const markdown = markdownOf(`
      variable "‸a" {
        type      = object({ key = optional(string, "hunter2") })
        default   = { key = "hunter2" }
        sensitive = true
      }`);
    assert.match(markdown, /default = \(sensitive value\)/);
    assert.doesNotMatch(markdown, /hunter2/);
  });

  it('says nothing of replacement for a data source', () => {
    assert.match(markdownOf('data "local_file" "a" { file‸name = "a" }'), /Required\.\n\n\[Documentation/);
  });
});

describe('signature help', () => {
  for (const [expression, name, active] of [
    ['substr(‸)', 'substr', 0],
    ['substr("a,b"‸, 1)', 'substr', 0],
    ['substr("a", ‸', 'substr', 1],
    ['substr("a", [1, ‸2], 3)', 'substr', 1],
    ['substr(upper(‸), 1)', 'upper', 0],
    ['substr(upper("a")‸', 'substr', 0],
    ['substr(\n"a", # one\n1,\n‸\n)', 'substr', 2],
    ['format("", 1, 2, ‸)', 'format', 1],
    ['upper("a")‸', undefined, undefined],
    ['up‸per("a")', undefined, undefined],
    ['nothing(‸)', undefined, undefined],
  ] as const) {
    it(`is at ${name} ${active} in ${JSON.stringify(expression)}`, () => {
      const fixture = new Fixture(`locals {\n  a = ${expression}\n}`);
      const help = signatureHelpAt(fixture.workspace, fixture.cursor);
      assert.deepEqual([help?.label.split('(')[0], help?.activeParameter], [name, active]);
    });
  }

  it('marks each parameter in the label', () => {
    const fixture = new Fixture('locals { a = substr(‸) }');
    const { label, parameters } = signatureHelpAt(fixture.workspace, fixture.cursor)!;
    assert.equal(`substr(${parameters.map((range) => label.slice(...range)).join(', ')}) string`, label);
  });
});

describe('Markdown', () => {
  it("keeps users' text as text", () => {
    assert.equal(escapeMarkdown('# ![a](b)\n    1. http://c'), '\\# \\!\\[a\\](b)  \n1\\. http\\://c');
    assert.equal(inlineCode('`a\nb'), '`` `a b ``');
    assert.equal(codeFence('```'), '````terraform\n```\n````');
    assert.equal(markdownLink('a]', 'file:///a (b)'), '[a\\]](file:///a%20%28b%29)');
  });
});
