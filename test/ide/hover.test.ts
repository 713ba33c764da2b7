import assert from 'node:assert/strict';
import { hoverAt } from '../../server/src/ide/hover';
import { escapeMarkdown } from '../../server/src/ide/markdown';
import { finish } from '../../server/src/plan/graph';
import { fileOf, startOf } from '../../server/src/syntax/span';
import { Fixture, type Texts } from '../fixture';
import { DEFERRED_AMI, DEFERRED_MODULE } from './hazards';

function markdownAt(texts: Texts, documentation = false): string | undefined {
  const { workspace, cursor } = new Fixture(texts);
  workspace.moduleDirectories();
  return finish(hoverAt(workspace, cursor, (span) => `${fileOf(span)}#${startOf(span)}`, { documentation }))?.markdown;
}

/** The lines of a hover as they read. */
const hover = (texts: Texts): string[] | undefined =>
  markdownAt(texts)
    ?.replace(/\]\([^)]*\)/g, ']')
    .replace(/\\(.)|[`*]/g, '$1')
    .split('\n')
    .map((line) => line.trimEnd())
    .filter(Boolean);

const before = (text: string, part: string): string => text.replace(part, `‸${part}`);
const rows = (texts: Texts): string[] | undefined => hover(texts)?.slice(1);

describe('hover on an unknown value', () => {
  it('gives the answer, the reason and the cost of a deferred read', () => {
    assert.deepEqual(hover(before(DEFERRED_AMI, 'base.id')), [
      'data.aws_ami.base.id string',
      'First apply: (known after apply)',
      'Later plans: known, unless aws_vpc.main has changes',
      'Why:',
      '- data.aws_ami.base is read during apply [main.tf:4]',
      '- because of its depends_on on aws_vpc.main [main.tf:6]',
      'Then: aws_instance.web is replaced (ami); 1 more resource is replaced; 1 resource is updated [main.tf:10]',
    ]);
  });

  it('links through the given function', () => {
    const offset = DEFERRED_AMI.indexOf('aws_vpc.main]') - 1;
    assert.ok(markdownAt(before(DEFERRED_AMI, 'base.id'))?.includes(`[main.tf:6](/project/main.tf#${offset})`));
  });

  it('says that an id comes back only with a replacement', () => {
    assert.deepEqual(rows(before(DEFERRED_AMI, 'main.id')), [
      'First apply: (known after apply)',
      'Later plans: known, unless aws_vpc.main is replaced',
      'Why: aws_vpc.main is yet to be created [main.tf:1]',
    ]);
  });

  it('does not say so of an attribute that an update makes unknown', () => {
    const lines = rows('resource "terraform_data" "a" { input = 1 }\nlocals { x = terraform_data.a.‸output }');
    assert.equal(lines?.[1], 'Later plans: known, unless terraform_data.a has changes');
  });

  it('tells what is unknown on every plan', () => {
    const text = 'locals { now = timestamp() }\nresource "terraform_data" "a" { triggers_replace = local.‸now }';
    assert.deepEqual(rows(text), [
      'First apply: (known after apply)',
      'Later plans: unknown on every plan',
      'Why: timestamp() gives a new value on every apply [main.tf:1]',
      'Then: terraform_data.a is replaced (triggers_replace) [main.tf:2]',
    ]);
  });

  it('does not say so once ignore_changes has settled it', () => {
    const text = `
      resource "terraform_data" "a" {
        input = timestamp()
        lifecycle { ignore_changes = [input] }
      }
      locals { x = terraform_data.a.‸input }`;
    assert.match(rows(text)![1], /^Later plans: known, unless/);
  });

  it("follows a module's depends_on, and names the fields that are unknown", () => {
    assert.ok(
      rows(before(DEFERRED_MODULE, 'base.id'))?.includes(
        '- because module.web has a depends_on on aws_vpc.main [project/main.tf:6]',
      ),
    );
    const text = 'resource "aws_vpc" "v" {}\nlocals { ‸x = { id = aws_vpc.v.id, name = "n" } }';
    assert.equal(rows(text)?.[0], 'First apply: { id = (known after apply), name = "n" }');
    assert.match(
      rows('resource "aws_vpc" "v" {}\nlocals { x = ‸aws_vpc.v }')![0],
      /known after apply in arn, .* more$/,
    );
  });

  it('follows an argument of a call to its read', () => {
    const text = `${DEFERRED_AMI}module "m" {\n source = "./m"\n ‸ami = data.aws_ami.base.id\n}\n--- m/main.tf\nvariable "ami" {}`;
    assert.equal(rows(text)?.[1], 'Later plans: known, unless aws_vpc.main has changes');
  });

  it('names a condition that only the plan can decide', () => {
    const lines = rows('variable "on" {}\nresource "aws_vpc" "v" {}\nlocals { ‸x = var.on ? aws_vpc.v.id : "" }');
    assert.equal(lines?.[0], 'First apply: (may be known only after apply)');
    assert.equal(lines?.[3], '- it depends on a condition that only the plan can decide [main.tf:3]');
  });

  it('traces self to the block itself', () => {
    const text = DEFERRED_AMI.replace(
      'owners ',
      'lifecycle {\npostcondition { condition = ‸self.id != "" }\n}\nowners',
    );
    assert.equal(rows(text)?.[1], 'Later plans: known, unless aws_vpc.main has changes');
  });

  it('shortens a long chain', () => {
    const links = Array.from(
      { length: 30 },
      (_, i) => `resource "terraform_data" "r${i + 1}" { triggers_replace = terraform_data.r${i}.id }`,
    );
    const text = [
      'resource "terraform_data" "r0" { triggers_replace = uuid() }',
      ...links,
      'locals { x = ‸terraform_data.r30.id }',
    ];
    const why = rows(text.join('\n'))!.filter((line) => line.startsWith('- '));
    assert.deepEqual(
      [why.length, why[2], why[4]],
      [5, '- … 28 more steps', '- uuid() gives a new value on every apply [main.tf:1]'],
    );
  });
});

describe('hover on a value that the plan has', () => {
  const cases: [name: string, text: string, lines: string[]][] = [
    [
      'a default',
      'variable "e" { default = "dev" }\nlocals { x = ‸upper(var.e) }',
      ['Value: "DEV"', 'From: the default of var.e [main.tf:1]'],
    ],
    [
      'a variable file',
      'variable "e" {}\nlocals { x = var.‸e }\n--- a.auto.tfvars\ne = 1',
      ['Value: 1', 'From: a.auto.tfvars sets var.e [a.auto.tfvars:1]'],
    ],
    [
      'a setting that another file overrides',
      'variable "e" {}\n--- terraform.tfvars\n‸e = 1\n--- a.auto.tfvars\ne = 2',
      ['Value: 2', 'From: a.auto.tfvars sets var.e [a.auto.tfvars:1]'],
    ],
    ['a file', 'locals { ‸x = file("f") }\n--- f\n', ['Value: ""', 'From: what file() finds on disk [main.tf:1]']],
    [
      'a required variable',
      'variable "e" {}\nlocals { x = ‸lower(var.e) }',
      ['Value: (known at plan time)', 'Why: var.e is required, and no variable file sets it [main.tf:1]'],
    ],
    [
      'one of two reads',
      'data "aws_ami" "a" { owners = ["a"] }\ndata "aws_ami" "b" { owners = ["b"] }\nlocals {\n y = [data.aws_ami.a.id, data.aws_ami.b.id]\n x = ‸local.y[1]\n}',
      ['Value: (known at plan time)', 'Why: data.aws_ami.b is read during plan [main.tf:2]'],
    ],
    [
      'callers that disagree',
      before(DEFERRED_MODULE, '"name" {}'),
      [
        'Value:',
        '- module.web["a"]: "web-a"',
        '- module.web["b"]: "web-b"',
        'From: module.web sets var.name [project/main.tf:5]',
      ],
    ],
    [
      'many instances',
      'resource "terraform_data" "a" {\n count = 1000\n input = count.‸index\n}',
      ['Value:', '- [0]: 0', '- [1]: 1', '- [2]: 2', '- [3]: 3', '- and more'],
    ],
    ['the rounds of a loop', 'locals { x = [for n in [1, 2] : ‸n * 2] }', ['Value:', '- 1', '- 2']],
    ['a splat from inside', 'locals {\n l = [{ a = 1 }]\n x = local.l[*].‸a\n}', ['Value: [1]']],
    ['the key of an object', 'locals { x = { ‸a = 1 + 1 } }', ['Value: 2']],
    ['JSON', '--- main.tf.json\n{ "locals": { "a": 2, "b": "${local.‸a}" } }', ['Value: 2']],
    [
      'a block with no instances',
      'resource "terraform_data" "a" {\n count = 0\n ‸input = 1 + 1\n}',
      ['Value: 2', 'Instances: none, since count is 0 [main.tf:2]'],
    ],
    [
      'an instance that is not there',
      'resource "terraform_data" "a" {\n for_each = {}\n input = each.‸value.x\n}',
      ['Value: depends on the instance', 'Instances: none, since for_each is empty [main.tf:2]'],
    ],
    [
      'a loop with no rounds',
      'locals { x = [for n in [] : ‸n] }',
      ['Value: none, since the loop around it has no rounds'],
    ],
  ];
  for (const [name, text, lines] of cases) it(`explains ${name}`, () => assert.deepEqual(rows(text), lines));

  for (const text of [
    'locals { x = "‸a" }',
    'locals { ‸x = { a = [-1] } }',
    'locals { x = local.‸missing }',
    'variable "v" { type = ‸list(string) }',
    'variable "e" {}\n--- unread.tfvars\n‸e = 1',
  ]) {
    it(`has nothing to add to ${JSON.stringify(text)}`, () => assert.equal(markdownAt(text), undefined));
  }

  it('puts the documentation below, without repeating the name', () => {
    const markdown = markdownAt(
      'variable "e" {\n description = "Stage."\n default = 1\n}\nlocals { x = var.‸e }',
      true,
    );
    assert.match(markdown!, /^`var\.e` \*number\*\n\n\*\*Value:\*\* `1`[^]*\n\n---\n\nStage\./);
  });

  it("keeps users' text as text", () => {
    const markdown = markdownAt(
      'resource "terraform_data" "a" {\n for_each = toset(["[x](y)", "`<b>"])\n input = each.‸key\n}',
    )!;
    assert.ok(markdown.includes('- \\["\\[x\\](y)"\\]: `"[x](y)"`'), markdown);
    assert.ok(markdown.includes('- \\["\\`\\<b\\>"\\]: ``"`<b>"``'), markdown);
  });
});

describe('Markdown', () => {
  it('escapes only the underscores that could be emphasis', () => {
    assert.equal(escapeMarkdown('aws_vpc _a_ b__c'), 'aws_vpc \\_a\\_ b\\_\\_c');
  });
});

describe('hover on what cannot be seen', () => {
  it('names the module that is not downloaded', () => {
    assert.deepEqual(rows('module "far" { source = "acme/vpc/aws" }\nlocals { x = module.far.‸id }'), [
      'Value: cannot be seen until terraform get downloads module.far [main.tf:1]',
    ]);
  });

  it('does not offer an id as something to set', () => {
    const markdown = markdownAt('resource "aws_vpc" "a" {}\nlocals { x = aws_vpc.a.‸id }', true)!;
    assert.match(markdown, /Documentation of aws/);
    assert.doesNotMatch(markdown, /Optional|Changing it/);
  });
});

describe('hover on a block', () => {
  it('previews a resource, and says what replaces it', () => {
    const lines = rows(before(DEFERRED_AMI, '"web"'))!;
    assert.deepEqual(lines.slice(0, 2), [
      'Instances: 2',
      'Later plans: replaced (ami) whenever aws_vpc.main has changes',
    ]);
    assert.ok(lines.includes('  # aws_instance.web[0] will be created'));
    assert.ok(lines.some((line) => /^ +\+ ami += \(known after apply\)$/.test(line)));
    assert.ok(lines.length < 20);
  });

  it('does not count what a call with no instances holds', () => {
    const text = 'module "‸m" {\nsource = "./m"\ncount = 0\n}\n--- m/main.tf\nresource "terraform_data" "a" {}';
    assert.deepEqual(rows(text), ['Instances: none, since count is 0 [main.tf:3]']);
  });

  it('says what a change sets off', () => {
    assert.equal(
      rows(before(DEFERRED_AMI, '"main"'))?.[0],
      'A change here: defers 1 read, replaces 2 resources and updates 1 resource',
    );
  });

  it('says when a data source is read', () => {
    assert.deepEqual(rows('data "aws_ami" "‸a" {}'), ['Read: during plan, always']);
    assert.deepEqual(rows(before(DEFERRED_AMI, '"base"'))?.slice(0, 3), [
      'First apply: read during apply',
      'Later plans: read during plan, unless aws_vpc.main has changes',
      'Why: because of its depends_on on aws_vpc.main [main.tf:6]',
    ]);
  });

  it('says what a module call holds and defers', () => {
    assert.deepEqual(rows(before(DEFERRED_MODULE, '"web"')), [
      'Instances: 2: "a" and "b"',
      'Holds: 2 resources and 2 data sources',
      'Defers: module.web.data.aws_ami.base, whenever aws_vpc.main has changes [web/main.tf:2]',
      'Then: module.web.aws_instance.server is replaced (ami); 1 more resource is replaced [web/main.tf:4]',
    ]);
  });

  it('says what an entry of depends_on defers', () => {
    assert.deepEqual(hover(before(DEFERRED_AMI, 'main]'))?.slice(0, 2), [
      'Whenever: aws_vpc.main has changes',
      'Defers: data.aws_ami.base is read during apply [main.tf:4]',
    ]);
  });
});
