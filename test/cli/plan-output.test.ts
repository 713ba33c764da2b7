import assert from 'node:assert/strict';
import { alignInOrder } from '../../server/src/ide/plan/align';
import { changeLines } from '../../server/src/ide/plan/change';
import { renderJson } from '../../server/src/ide/plan/json';
import { locateFromRoot } from '../../server/src/ide/plan/locate';
import { renderMarkdown } from '../../server/src/ide/plan/pull-request';
import { summarize } from '../../server/src/ide/plan/summary';
import { renderPlan } from '../../server/src/ide/plan/text';
import { startOf } from '../../server/src/syntax/span';
import { filesOf, Fixture } from '../fixture';

function rendered(texts: string) {
  const prediction = new Fixture(texts).predict();
  const locate = locateFromRoot(prediction.plan.graph);
  return {
    prediction,
    ...renderPlan(prediction, 'It assumes little.'),
    markdown: () => renderMarkdown(prediction, 'It assumes little.', locate),
    json: () => renderJson(prediction, locate),
  };
}

/** The first line of `expected` sets its margin. */
function assertShows(texts: string, expected: string): void {
  const { text } = rendered(texts);
  assert.ok(text.includes(filesOf(expected)['main.tf'].replace(/^\|/gm, '')), text);
}

describe('a plan as text', () => {
  it('shows what is created, with nested blocks', () =>
    assertShows(
      `resource "tls_cert_request" "q" {
        private_key_pem = "hunter"
        dns_names       = ["a"]
        subject { common_name = "a" }
      }`,
      `
      |  # tls_cert_request.q will be created
      |  + resource "tls_cert_request" "q" {
      |      + cert_request_pem = (known after apply)
      |      + dns_names        = [
      |          + "a",
      |        ]
      |      + id               = (known after apply)
      |      + key_algorithm    = (known after apply)
      |      + private_key_pem  = (sensitive value)
      |
      |      + subject {
      |          + common_name = "a"
      |        }
      |    }
      |
      |Plan: 1 to add, 0 to change, 0 to destroy.`,
    ));

  it('shows a replacement and what forces it', () =>
    assertShows(
      `resource "random_pet" "p" {
        keepers = { a = "⟦1→3⟧", b = "2" }
        lifecycle { create_before_destroy = true }
      }`,
      `
      |  # random_pet.p must be replaced
      |+/- resource "random_pet" "p" {
      |      ~ id      = (known at plan time) -> (known after apply)
      |      ~ keepers = { # forces replacement
      |          ~ "a" = "1" -> "3"
      |            # (1 unchanged element hidden)
      |        }
      |        # (2 unchanged attributes hidden)
      |    }`,
    ));

  it('folds the attributes that nobody wrote and whose values it lacks', () => {
    const { text } = rendered(`variable "v" {}
      resource "aws_subnet" "s" {
        vpc_id     = "v"
        cidr_block = "10.0.⟦1→2⟧.0/24"
        ⟦outpost_arn = var.v→⟧
      }`);
    const names = [...text.matchAll(/^ {6}[-+~?] (\w+)/gm)].map(([, name]) => name);
    assert.deepEqual(names, ['cidr_block', 'id', 'outpost_arn']);
    assert.match(text, /~ cidr_block {2}= .* # forces replacement\n[^]*# \(\d+ unconfigured attributes hidden\)/);
  });

  it('shows changes inside lists, texts and JSON', () =>
    assertShows(
      `resource "terraform_data" "a" {
        input = { id = "k", j = jsonencode({ a = 1, b = ⟦1→2⟧ }), l = [1, 2, ⟦→9, ⟧3, 4], s = ⟦1→[1]⟧, t = "a\\n⟦b→c⟧\\n" }
      }`,
      `
      |      ~ input  = {
      |            id = "k"
      |          ~ j  = jsonencode(
      |              ~ {
      |                  ~ b = 1 -> 2
      |                    # (1 unchanged attribute hidden)
      |                }
      |            )
      |          ~ l  = [
      |                # (1 unchanged element hidden)
      |                2,
      |              + 9,
      |                3,
      |                # (1 unchanged element hidden)
      |            ]
      |          ~ s  = 1 -> [
      |              + 1,
      |            ]
      |          ~ t  = <<-EOT
      |                a
      |              - b
      |              + c
      |            EOT
      |        }`,
    ));

  it('shows the outputs that an edit changes', () =>
    assertShows(
      `output "⟦gone→new⟧" { value = 1 }
      output "edited" { value = ⟦1→2⟧ }
      output "same" { value = 1 }`,
      `
      |Changes to Outputs:
      |  ~ edited = 1 -> 2
      |  - gone   = 1 -> null
      |  + new    = 1`,
    ));

  for (const [texts, ...expected] of [
    [
      '⟦resource "terraform_data" "a" { input = 1 }→⟧',
      '# (because terraform_data.a is not in configuration)',
      '- input  = 1 -> null',
    ],
    [
      'resource "terraform_data" "⟦a→b⟧" {}\n⟦→moved {\nfrom = terraform_data.a\nto = terraform_data.b\n}⟧',
      '# terraform_data.a has moved to terraform_data.b',
    ],
    [
      '⟦resource "terraform_data" "a" {}→removed {\nfrom = terraform_data.a\nlifecycle { destroy = false }\n}⟧',
      '  . resource "terraform_data" "a" {',
      '0 to destroy, 1 to forget.',
    ],
    [
      'resource "terraform_data" "a" {}\nimport {\nto = terraform_data.a\nid = "x"\n}',
      '# (imported from "x")',
      'Plan: 1 to import, ',
    ],
    [
      'resource "terraform_data" "a" {}\ndata "local_file" "f" { filename = terraform_data.a.id }',
      '# (config refers to values not yet known)\n <= data "local_file" "f" {',
    ],
    [
      'variable "v" {}\nresource "terraform_data" "a" { triggers_replace = ⟦var.v→"x"⟧ }',
      '# terraform_data.a may be replaced',
      '? triggers_replace = (known at plan time) -> "x" # may force replacement',
      '0 to destroy. 1 more change is uncertain.',
    ],
    ['\n\noutput "o" { value = 1 / "a" }', 'This plan fails', 'Error: Invalid operand\n\n  on main.tf line 2'],
    [
      'module "far" { source = "acme/vpc/aws" }',
      'No changes in what Plansight can see.',
      'It is incomplete: see 1 warning',
      'Warning: The resources of module.far are left out',
    ],
    ['resource "terraform_data" "a" { count = 1e9 }', 'It is incomplete: see 1 warning'],
    ['# ⟦a→b⟧\nresource "terraform_data" "a" {}', '\nNo changes.'],
  ]) {
    it(`shows ${expected[0].trim().split('\n')[0]}`, () => {
      const { text } = rendered(texts);
      for (const part of expected) assert.ok(text.includes(part), text);
    });
  }

  it('links addresses and outputs to their blocks', () => {
    const { text, links } = rendered('resource "terraform_data" "a" {}\noutput "o" { value = 1 }');
    const found = links.map(({ start, end, span }) => [text.slice(start, end), startOf(span)]);
    assert.deepEqual(found, [
      ['terraform_data.a', 0],
      ['o', 33],
    ]);
  });

  it('cuts one change to a number of lines', () => {
    const { prediction } = rendered('resource "terraform_data" "a" { input = range(100) }');
    const shown = changeLines(prediction.plan.graph, prediction.changes[0], 8);
    assert.deepEqual(shown.slice(6), ['        # (the rest is not shown)', '    }']);
  });

  it('pairs a longest run of common items', () => {
    const pairs = alignInOrder([...'xabcy'], [...'xbcdy'], (item) => item);
    assert.equal(pairs.map(([before = '+', after = '-']) => before + after).join(' '), 'xx a- bb cc +d yy');
  });
});

describe('a plan for people', () => {
  for (const input of [
    'sensitive("hunter")',
    '{ a = [sensitive("hunter")] }',
    '⟦"hunter"→sensitive("hunter")⟧',
    '⟦sensitive("hunter")→["other"]⟧',
    'toset([sensitive("hunter"), "⟦a→b⟧"])',
    '{ (sensitive("hunter")) = ⟦1→2⟧ }',
  ]) {
    it(`hides ${input}`, () => {
      const { text, markdown } = rendered(`resource "terraform_data" "a" { triggers_replace = ${input} }`);
      assert.match(text, /\(sensitive value\)/);
      assert.doesNotMatch(text + markdown(), /hunter/);
    });
  }

  it('keeps keys and values as text', () => {
    const { text, markdown } = rendered(`resource "terraform_data" "a" {
      for_each = toset(["\`<img>"])
      input    = "\\u001b[2J\\n\`\`\`\\n"
    }`);
    assert.ok(!text.includes('\x1b'));
    assert.ok(markdown().includes('- ``terraform_data.a["`<img>"]`` will be created'));
    assert.ok(markdown().includes('\n````diff\n'));
  });

  it('fits a comment on a pull request, with what is destroyed first', () => {
    const { prediction, markdown } = rendered(`resource "terraform_data" "a" { count = ⟦0→2000⟧ }
      resource "terraform_data" "z" { triggers_replace = ⟦1→2⟧ }`);
    assert.deepEqual(summarize(prediction), { add: 2001, change: 0, destroy: 1, uncertain: 0, errored: false });
    assert.match(markdown(), /\n\n- `terraform_data.z` \*\*must be replaced\*\* .*… and \d+ more changes/s);
    assert.ok(markdown().length < 65_536);
  });
});

describe('a plan as JSON', () => {
  it('writes numbers exactly, and any key', () => {
    const { json } = rendered('output "__proto__" { value = { __proto__ = 123456789012345678901234567890 } }');
    assert.ok(json().includes('"output_changes":{"__proto__":{"after":{"__proto__":123456789012345678901234567890}'));
  });

  it('flags each part that is missing or sensitive', () => {
    const { json } = rendered(`variable "v" { type = list(string) }
      resource "terraform_data" "a" { for_each = toset(["k"]) }
      locals { id = terraform_data.a["k"].id }
      output "o" { value = [local.id, var.v, [for s in var.v : local.id], 1] }
      resource "terraform_data" "s" { input = { a = sensitive(1), b = 2 } }`);
    const { output_changes, resource_changes } = JSON.parse(json());
    assert.deepEqual(output_changes.o, {
      after: [null, null, null, 1],
      after_unknown: [true, false, false, false],
      after_opaque: [false, true, false, false],
      after_maybe: [false, false, true, false],
      after_sensitive: [false, false, false, false],
    });
    assert.equal(resource_changes[0].index, 'k');
    assert.deepEqual(resource_changes[1].change.after_sensitive.input, { a: true });
  });
});
