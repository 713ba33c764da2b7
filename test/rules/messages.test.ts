import assert from 'node:assert/strict';
import { Fixture } from '../fixture';

const SUBNETS = 'resource "terraform_data" "subnet" { count = 2 }';
const unknownKeys = (source: string): string =>
  `Invalid for_each argument: its keys depend on ${source}, which is known only after apply. ` +
  'The plan fails whenever terraform_data.subnet is created or replaced.';

/** A title, a rule, some files, and the rule's first message. */
const MESSAGES: readonly (readonly [string, string, string, string])[] = [
  ...[
    'terraform_data.subnet[*].id',
    '[for s in terraform_data.subnet : s.id]',
    '[terraform_data.subnet[0 + 1].id]',
  ].map(
    (ids) =>
      [
        `names the attribute that is unknown in ${ids}`,
        'unknown-for-each',
        `${SUBNETS}\nresource "terraform_data" "a" { for_each = toset(${ids}) }`,
        unknownKeys('terraform_data.subnet[*].id'),
      ] as const,
  ),
  [
    'names an attribute that is picked after a local',
    'unknown-for-each',
    `${SUBNETS}
    locals { all = terraform_data.subnet }
    resource "terraform_data" "a" { for_each = { for s in local.all : s.id => s.input } }`,
    unknownKeys('terraform_data.subnet[*].id'),
  ],
  [
    'tells an address in the root from its namesake in the module',
    'deferred-read-replaces',
    `
    resource "terraform_data" "db" {}
    module "app" {
      source     = "./app"
      depends_on = [terraform_data.db]
    }
    --- app/main.tf
    data "local_file" "seed" { filename = "seed.txt" }
    resource "terraform_data" "db" { triggers_replace = data.local_file.seed.id }`,
    "terraform_data.db is replaced whenever the root's terraform_data.db has changes: data.local_file.seed is then " +
      'read during apply, so triggers_replace is (known after apply), which forces replacement.',
  ],
  [
    'names the value that lacks an attribute',
    'invalid-value',
    'locals { disk = { size = 1 } }\noutput "a" { value = local.disk.szie }',
    'Unsupported attribute: local.disk has no attribute named "szie". Did you mean size?',
  ],
  [
    'names the collection that is empty',
    'invalid-value',
    'resource "terraform_data" "off" { count = 0 }\noutput "a" { value = terraform_data.off[0].id }',
    'Invalid index: terraform_data.off is empty.',
  ],
  [
    'names the variable whose validation fails',
    'failed-condition',
    `
    module "db" { source = "./db" }
    --- db/main.tf
    variable "tier" {
      default = "gold"
      validation {
        condition     = var.tier == "small"
        error_message = "Small only."
      }
    }`,
    'Invalid value for variable "tier": Small only.',
  ],
  [
    'points at path.module for a file beside the module',
    'missing-file',
    `
    module "site" { source = "./site" }
    --- site/main.tf
    output "page" { value = file("page.html") }
    --- site/page.html
    Hello`,
    'Invalid function argument: no file exists at "page.html", and nothing here makes one. ' +
      "It is in this module's folder: start the path with ${path.module}.",
  ],
  [
    'says that a file is created only while it is missing',
    'create-if-missing',
    `
    resource "local_file" "key" {
      count    = fileexists("key.pem") ? 0 : 1
      filename = "key.pem"
      content  = "x"
    }`,
    'The count of local_file.key depends on fileexists(), which looks up that same file. ' +
      'Once it exists the lookup finds it, so the next apply destroys it.',
  ],
];

describe('a message', () => {
  for (const [title, code, text, message] of MESSAGES) {
    it(title, () => assert.equal(new Fixture(text).findings(code)[0]?.message, message));
  }
});
