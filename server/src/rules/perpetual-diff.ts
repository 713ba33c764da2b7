import type { Resource } from '../config/declarations';
import { addBlockAfter, addToLifecycleList } from '../config/edits';
import { isAttribute, pathText, valueSpan, writtenAt } from '../plan/arguments';
import { causesOf, type PlanCause } from '../plan/cause';
import { forcing, isSound } from '../plan/effects';
import type { ModuleNode } from '../plan/node';
import { type Change, existenceOf } from '../plan/results';
import { type Link, traceCause } from '../plan/trace';
import { addressFrom, someResources, spanOfLink } from '../plan/wording';
import type { Path } from '../providers/planning/difference';
import { memberOf } from '../providers/planning/draft';
import { encloses, replaceSpan, type Span, startOf } from '../syntax/span';
import { quote } from '../syntax/text';
import type { Attribute } from '../syntax/tree';
import { expressionsAt } from '../syntax/walk';
import { relatedOf } from './chain';
import { editFile } from './fixes';
import { standingOfChain } from './placement';
import type { Fix, RootContext, Rule } from './rule';

const TRIGGERS = new Set(['triggers', 'triggers_replace', 'keepers']);
/** Whoever rounds a time wants it to change less often than on every plan. */
const ROUNDING = new Set(['formatdate', 'substr', 'split', 'regex']);

const example = (lifecycle: string) => ({
  'main.tf': `resource "aws_s3_bucket" "logs" {\n  bucket = "logs"\n  tags   = { Created = timestamp() }\n${lifecycle}}\n`,
});

export const perpetualDiff: Rule = {
  code: 'perpetual-diff',
  severity: 'warning',
  manual: {
    summary: 'An argument takes `timestamp()`, `uuid()` or `bcrypt()`, so no plan ever comes out empty.',
    trap: 'These functions give a new value on every apply, and are `(known after apply)` in every plan, however they are formatted. The resource is updated or replaced each time, and every read that waits for it is deferred. A trigger that is meant to fire on every run is left alone.',
    failing: example(''),
    cure: 'Keep the first value with `ignore_changes`, or take it from a resource that stores it: `time_static`, `random_uuid`.',
    cured: example('\n  lifecycle {\n    ignore_changes = [tags["Created"]]\n  }\n'),
  },
  checkRoot(context, report) {
    const { root, survey } = context;
    for (const change of survey.perpetual.changes) {
      const { site } = change;
      const resource = site.node.declaration;
      if (resource?.kind !== 'resource' || (change.action === 'read' && !isSound(change))) continue;
      for (const { path, cause } of volatileArguments(change)) {
        const written = writtenAt(resource, path);
        if (!written) continue;
        const links = traceCause(root.applied, site, valueSpan(written), cause);
        const { span, place, isMoved } = standingOfChain(context, site, valueSpan(written), links);
        const outcome = outcomeOf(context, change, path, place);
        if (!outcome || isAlwaysRun(change, resource, written, links)) continue;
        const message = `${addressFrom(place, site.node)} ${outcome} on every plan: ${pathText(path)} takes ${cause.call.name.text}(), which is always (known after apply).`;
        const fixes = () => {
          const ignoring = context.isOwn(site.node.parent)
            ? ignore(context, change, resource, path, written, links)
            : [];
          // A module that is handed the value may use it in several resources.
          return isMoved ? [...store(context, cause), ...ignoring] : [...ignoring, ...store(context, cause)];
        };
        report(span, message, { related: relatedOf(place, links), fixes });
      }
    }
  },
};

type Volatile = Extract<PlanCause, { kind: 'volatile' }>;

function volatileArguments({ action, config, differences, site }: Change): { path: Path; cause: Volatile }[] {
  const taken =
    action === 'read' && config.kind === 'object'
      ? [...config.entries].map(([name, value]) => ({ path: [name], causes: causesOf(value) }))
      : differences.filter(({ doubt }) => doubt !== 'facts' && existenceOf(site) !== 'doubtful');
  return taken.flatMap(({ path, causes }) => {
    const cause = (causes as readonly PlanCause[]).find(
      (candidate): candidate is Volatile => candidate.kind === 'volatile',
    );
    return cause ? [{ path, cause }] : [];
  });
}

/** A read on every apply is harmless unless a resource takes its result. */
function outcomeOf({ survey }: RootContext, change: Change, path: Path, place: ModuleNode): string | undefined {
  if (change.action !== 'read') return forcing(change).some((d) => d.path === path) ? 'is replaced' : 'changes';
  const { replaced, updated } = survey.perpetual.of([change]);
  const [verb, affected] = replaced.length > 0 ? ['replaces', replaced] : ['updates', updated];
  return affected.length > 0 ? `is read during apply and ${verb} ${someResources(place, affected)}` : undefined;
}

function isAlwaysRun({ site }: Change, resource: Resource, written: Attribute | Span, links: readonly Link[]): boolean {
  if (!isAttribute(written)) return false;
  const { module } = site.node.parent;
  const isWatched = (other: Resource): boolean =>
    other.references.some(
      ({ address, expression }) =>
        address === resource.address && other.lifecycle.replaceTriggeredBy.some((entry) => encloses(entry, expression)),
    );
  const isTrigger =
    TRIGGERS.has(written.name.text) ||
    (resource.type.text === 'terraform_data' && [...module.resources.values()].some(isWatched));
  const last = links.at(-1);
  const holder = last?.site.node.declaration;
  const expression = holder?.kind === 'local' ? holder.attribute.value : written.value;
  const around = last?.kind === 'volatile' ? expressionsAt(expression, startOf(last.call)) : [];
  return isTrigger && !around.some((part) => part.kind === 'call' && ROUNDING.has(part.name.text));
}

function ignore(
  { sources }: RootContext,
  change: Change,
  resource: Resource,
  path: Path,
  written: Attribute | Span,
  links: readonly Link[],
): Fix[] {
  const [name] = path;
  const source = links[0] && spanOfLink(links[0]);
  const isMap = memberOf(change.config, String(name))?.kind === 'map';
  const items = isAttribute(written) && written.value.kind === 'object' && isMap ? written.value.items : [];
  const key = items.find(({ value }) => source && encloses(value, source))?.key;
  const entry = key?.kind === 'string' ? `${name}[${quote(key.value)}]` : String(name);
  return editFile(sources, resource.block, `Ignore changes to ${entry} (keeps its first value)`, (file) =>
    resource.mode === 'managed' ? addToLifecycleList(file, resource, 'ignore_changes', entry) : [],
  );
}

const KEEPERS = new Map([
  ['timestamp', { type: 'time_static', attribute: 'rfc3339' }],
  ['uuid', { type: 'random_uuid', attribute: 'result' }],
]);

function store({ sources, isOwn }: RootContext, { node, call }: Volatile): Fix[] {
  const keeper = KEEPERS.get(call.name.text);
  const holder = node.declaration;
  if (!keeper || !holder || !isOwn(node.parent) || !encloses(holder.block, call)) return [];
  const address = `${keeper.type}.${holder.name.text}`;
  const isShared = call.name.text === 'uuid' && 'repetition' in holder && holder.repetition !== undefined;
  if (isShared || node.parent.module.resources.has(address)) return [];
  return editFile(sources, call, `Keep the value in ${address} (needs that provider)`, (file) => {
    const added = addBlockAfter(file, holder.block, `resource "${keeper.type}" "${holder.name.text}" {}`);
    return added.length > 0 ? [replaceSpan(call, `${address}.${keeper.attribute}`), ...added] : [];
  });
}
