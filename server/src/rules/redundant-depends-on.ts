import type { Declaration, DependsOnEntry, Module, Reference } from '../config/declarations';
import { removeListEntry } from '../config/edits';
import { subjectLength } from '../config/references';
import type { Section } from '../config/sections';
import type { Span } from '../syntax/span';
import { editFile } from './fixes';
import type { Rule } from './rule';

const example = (body: string) => ({
  'main.tf': `resource "terraform_data" "db" {}\n\nresource "terraform_data" "app" {\n${body}}\n`,
});

export const redundantDependsOn: Rule = {
  code: 'redundant-depends-on',
  severity: 'hint',
  manual: {
    summary: 'A `depends_on` entry adds nothing.',
    trap: 'A block already waits for every resource that it refers to. Repeating one in `depends_on` hides the entries that matter, and teaches a habit that does harm on data sources and module calls.',
    failing: example('  input      = terraform_data.db.id\n  depends_on = [terraform_data.db]\n'),
    cure: 'Remove the entry. The order of operations stays the same.',
    cured: example('  input = terraform_data.db.id\n'),
  },
  checkModule({ module, sources }, report) {
    for (const section of module.sections) {
      const { declaration } = section;
      if (!declaration || !('dependsOn' in declaration)) continue;
      for (const entry of declaration.dependsOn) {
        const { span, attribute, reference } = entry;
        if (!module.declarations.has(reference.address) || !isWhole(entry)) continue;
        const repeated = repeatedEntry(entry, declaration.dependsOn);
        const cause = repeated ?? impliedBy(module, entry, section);
        if (!cause) continue;
        const why = repeated ? 'is already in the list' : 'is already a dependency, because this block refers to it';
        report(span, `Redundant depends_on: ${reference.address} ${why}.`, {
          unnecessary: true,
          related: [{ span: cause, message: 'The dependency comes from here.' }],
          fixes: () =>
            editFile(sources, span, 'Remove the entry', (file) => removeListEntry(file, attribute, span), true),
        });
      }
    }
  },
};

const isWhole = ({ reference }: DependsOnEntry): boolean =>
  reference.expression.steps.length === subjectLength(reference);

function repeatedEntry(entry: DependsOnEntry, entries: readonly DependsOnEntry[]): Span | undefined {
  const { address, key, output } = entry.reference;
  const first = entries.find(
    ({ reference }) => reference.address === address && reference.key === key && reference.output === output,
  );
  return first === entry ? undefined : first?.span;
}

/**
 * On a data source or a module call an entry also defers reads, and an entry that names a module waits for more than
 * any reference to its outputs does. A reference to one instance waits only for that one during apply.
 */
function impliedBy(
  module: Module,
  { reference: entry }: DependsOnEntry,
  { declaration, uses }: Section,
): Span | undefined {
  const onlyOrders =
    declaration?.kind === 'output' || (declaration?.kind === 'resource' && declaration.mode === 'managed');
  if (!onlyOrders || entry.kind !== 'resource' || entry.address === declaration.address) return undefined;
  const implies = ({ address, key }: Reference): boolean =>
    address === entry.address && (key === undefined || key === entry.key);
  return uses.find(({ reference, place }) => {
    if (reference.kind === 'problem' || (place !== 'argument' && place !== 'repetition')) return false;
    return throughLocals(module, reference).some(implies);
  })?.expression;
}

function throughLocals(module: Module, start: Reference): Reference[] {
  const found = [start];
  const seen = new Set<Declaration>();
  for (const { address } of found) {
    const local = module.declarations.get(address);
    if (local?.kind === 'local' && seen.size < seen.add(local).size) found.push(...local.references);
  }
  return found;
}
