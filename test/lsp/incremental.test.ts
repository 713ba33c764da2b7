import assert from 'node:assert/strict';
import fc from 'fast-check';
import { hoverAt } from '../../server/src/ide/hover';
import { difference } from '../../server/src/lsp/difference';
import { finish, type Work } from '../../server/src/plan/graph';
import type { Finding } from '../../server/src/rules/rule';
import { endOf, fileOf, type Span, startOf } from '../../server/src/syntax/span';
import { Baseline } from '../../server/src/workspace/baseline';
import { forecast } from '../../server/src/workspace/forecast';
import { LiveDiagnostics } from '../../server/src/workspace/live-diagnostics';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryFiles } from '../memory-files';

const block = (header: string, ...lines: string[]) => `${header} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
const thing = (name: string, ...lines: string[]) => block(`resource "terraform_data" "${name}"`, ...lines);
const read = (name: string, ...lines: string[]) => block(`data "local_file" "${name}"`, ...lines);
const local = (line: string) => block('locals', line);
const output = (name: string, ...lines: string[]) => block(`output "${name}"`, ...lines);
const app = (...lines: string[]) => block('module "app"', 'source = "./app"', ...lines);

/** Each file is a row of slots, and an edit gives one slot another of its texts, or none. All start with their first. */
const SLOTS: Record<string, string[][]> = {
  '/p/main.tf': [
    [
      thing('a', 'input = 1'),
      thing('a', 'input = 2'),
      thing('a', 'input = local.x'),
      thing('a', 'count = var.n'),
      thing('renamed', 'input = 1'),
    ],
    [
      app('name = "web"', 'depends_on = [terraform_data.a]'),
      app('name = local.x'),
      app('name = terraform_data.a.id'),
      app('for_each = toset(["a", "b"])', 'name = each.key'),
      app('count = 0', 'name = "web"'),
      app(),
      block('module "app"', 'source = "./app/inner"', 'key = "k"'),
      block('module "app"', 'source = "./absent"'),
    ],
    [
      thing('b', 'triggers_replace = module.app.id'),
      thing('b', 'for_each = toset([local.x])'),
      thing('b', 'input = data.local_file.r.content'),
    ],
    [
      '# nothing\n',
      block('moved', 'from = terraform_data.a', 'to = terraform_data.renamed'),
      '# plansight-ignore-file: module-depends-on\n',
      'broken {\n',
    ],
  ],
  '/p/values.tf': [
    [
      local('x = "x"'),
      local('x = terraform_data.a.id'),
      local('x = local.y'),
      local('x = module.app.id'),
      local('x = file("${path.module}/data.txt")'),
      local('x = timestamp()'),
      local('x = var.'),
    ],
    [local('y = var.n'), local('y = local.x'), local('y = sensitive("s")'), local('y = 1 + local.x')],
    [
      block('variable "n"', 'default = 1'),
      block('variable "n"', 'type = number'),
      block('variable "n"', 'default = "many"'),
    ],
    [
      read('r', 'filename = "f"'),
      read('r', 'filename = "f"', 'depends_on = [module.app]'),
      read('r', 'filename = "f"', 'depends_on = [terraform_data.a]'),
      read('r', 'filename = local.x'),
    ],
    [output('o', 'value = local.y'), output('o', 'value = local.y', 'sensitive = true')],
  ],
  '/p/main_override.tf': [['', thing('a', 'input = terraform_data.b.id'), local('x = null')]],
  '/p/more.tf.json': [['{}', '{"output": {"j": {"value": "${local.x.y}"}}}', '{ "locals": {"x": 1}}']],
  '/p/terraform.tfvars': [['n = 2\n', 'n = "two"\n', 'n = 0\n', 'm = 1\n']],
  '/p/data.txt': [['1', 'text']],
  '/p/.plansight.json': [
    ['{}', '{"rules": {"unused-declaration": "off", "module-depends-on": "error"}}', '{"ignore": ["app"]}', '{'],
  ],
  '/p/app/main.tf': [
    [
      block('variable "name"'),
      block('variable "name"', 'type = number'),
      block('variable "name"', 'default = "d"'),
      block('variable "other"'),
    ],
    [read('s', 'filename = "s"'), read('s', 'filename = var.name'), read('s', 'count = 0', 'filename = "s"')],
    [
      thing('c', 'triggers_replace = data.local_file.s.content'),
      thing('c', 'count = length(var.name)'),
      thing('c', 'triggers_replace = var.name'),
    ],
    [
      output('id', 'value = terraform_data.c.id'),
      output('id', 'value = var.name'),
      output('id', 'value = module.inner.key'),
    ],
    [
      block('module "inner"', 'source = "./inner"', 'key = var.name'),
      block('module "inner"', 'source = "./inner"', 'key = "k"', 'depends_on = [terraform_data.c]'),
    ],
  ],
  '/p/app/inner/main.tf': [
    [
      block('variable "key"'),
      block('variable "key"', 'validation {', 'condition = var.key == "k"', 'error_message = "No."', '}'),
    ],
    [thing('d', 'for_each = toset([var.key])'), read('t', 'filename = var.key')],
    [output('key', 'value = var.key'), output('key', 'value = var.key', 'sensitive = true')],
  ],
  '/p/second/main.tf': [
    ['', block('module "app"', 'source = "../app"', 'name = []'), block('module "i"', 'source = "../app/inner"')],
  ],
};
const PATHS = Object.keys(SLOTS);
const ROOTS = ['/p', '/p/app'];

const placeOf = (span: Span) => `${fileOf(span)}:${startOf(span)}-${endOf(span)}`;
const describeFinding = ({ code, severity, span, message, related = [], fixes }: Finding) => ({
  finding: `${placeOf(span)} ${severity} ${code}: ${message}`,
  related: related.map((each) => `${placeOf(each.span)} ${each.message}`),
  fixes: fixes?.(),
});

/** What a session does with the workspace, with the pauses under the test's control. */
class Desk {
  readonly workspace: Workspace;
  private readonly live: LiveDiagnostics;
  private shown: ReadonlyMap<string, readonly Finding[]> = new Map();
  private kept: { generation: number; baseline: Baseline } | undefined;
  works: Work<unknown>[] = [];

  constructor(
    disk: Map<string, string>,
    private readonly committed: Map<string, string>,
  ) {
    this.workspace = new Workspace({ system: memoryFiles(disk), folders: ['/p'] });
    this.live = new LiveDiagnostics(this.workspace, {
      baselineOf: () => this.baseline,
      publish: (findings) => (this.shown = findings),
    });
  }

  get baseline(): Baseline {
    const { generation } = this.workspace;
    if (this.kept?.generation !== generation)
      this.kept = { generation, baseline: new Baseline(this.workspace, memoryFiles(this.committed)) };
    return this.kept.baseline;
  }

  changed(focus?: string): void {
    this.works = [this.live.refresh(focus)];
  }

  /** Takes steps of the analysis and of any requests, in turns. */
  advance(steps: number): void {
    for (let step = 0; step < steps && this.works.length > 0; step++) {
      const work = this.works.shift()!;
      if (!work.next().done) this.works.push(work);
    }
  }

  outcome() {
    this.advance(Infinity);
    const findings = [...this.shown]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([, each]) => each.map(describeFinding));
    const { changes, errors } = finish(forecast(this.workspace, '/p', { baseline: this.baseline }));
    return {
      findings,
      plan: [
        ...changes.map(({ address, actions }) => `${address} ${actions}`),
        ...errors.map(({ span }) => placeOf(span)).sort(),
      ],
    };
  }
}

const step = fc.record({
  kind: fc.constantFrom('edit', 'edit', 'edit', 'edit', 'edit', 'write', 'write', 'delete', 'close', 'hover', 'plan'),
  path: fc.oneof(fc.constantFrom(...PATHS), fc.constantFrom('/p/main.tf', '/p/values.tf', '/p/app/main.tf')),
  slot: fc.nat(400),
  choice: fc.nat(40),
  steps: fc.oneof(fc.nat(60), fc.nat(600), fc.constant(Infinity)),
});

describe('any run of edits, with the analysis interrupted anywhere', () => {
  it('ends with the diagnostics, fixes and plan of a fresh start', function () {
    const numRuns = Number(process.env.FUZZ_RUNS ?? 100);
    this.timeout(60_000 + numRuns * 1000);
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 14, size: 'max' }), (steps) => {
      const rows = new Map(PATHS.map((path) => [path, SLOTS[path].map(([first]) => first)]));
      const committed = new Map([...rows].map(([path, row]) => [path, row.join('')]));
      const disk = new Map(committed);
      const desk = new Desk(disk, committed);
      const { workspace } = desk;

      for (const { kind, path, slot, choice, steps: pause } of steps) {
        const row = rows.get(path)!;
        if (kind === 'edit' || kind === 'write') {
          const texts = SLOTS[path][slot % row.length];
          row[slot % row.length] = texts[choice % (texts.length + 1)] ?? '';
        }
        const file = path.endsWith('.tf') && kind === 'hover' ? workspace.files.get(path) : undefined;
        if (file) finish(hoverAt(workspace, { file, offset: slot % (file.text.length + 1) }, placeOf));
        else if (kind === 'plan') desk.works.push(forecast(workspace, ROOTS[choice % 2], { baseline: desk.baseline }));
        else if (kind === 'edit' && !path.endsWith('.txt')) {
          if (!workspace.files.isOpen(path)) workspace.open(path, disk.get(path) ?? '');
          const { start, end, text } = difference(workspace.files.text(path)!.text, row.join(''));
          workspace.edit(path, start, end, text);
          desk.changed(path);
        } else if (kind === 'close' && workspace.files.isOpen(path)) {
          workspace.close(path);
          workspace.dropUnusedFiles();
          desk.changed();
        } else if (kind === 'write' || kind === 'delete') {
          if (kind === 'write') disk.set(path, row.join(''));
          else disk.delete(path);
          if (workspace.changedOnDisk(path)) desk.changed();
        }
        desk.advance(pause);
      }

      const fresh = new Desk(disk, committed);
      for (const path of workspace.files.openPaths().sort())
        fresh.workspace.open(path, workspace.files.text(path)!.text);
      fresh.changed();
      assert.deepEqual(desk.outcome(), fresh.outcome());
    });
    fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns });
  });
});
