import type { Declaration } from '../config/declarations';
import { kindOfFile } from '../config/files';
import { valueSpan, writtenAt } from '../plan/arguments';
import { causesOf } from '../plan/cause';
import { type Effects, forcing } from '../plan/effects';
import type { Work } from '../plan/graph';
import { isManaged, type Node } from '../plan/node';
import type { Plan } from '../plan/plan';
import { probe } from '../plan/probe';
import { existenceOf, type Site } from '../plan/results';
import type { Root } from '../plan/root';
import { traceCause } from '../plan/trace';
import { encloses, endOf, type Span, startOf } from '../syntax/span';
import type { Attribute, Body, Expression, SourceFile } from '../syntax/tree';
import { renderValue } from '../values/render';
import { containsUnknown, deepMarks, isWhollyKnown, type Value } from '../values/value';
import { isEvaluated, isPlainLiteral } from './computed';
import { recurrence } from './explanation/chain';
import { MAX_SAMPLES } from './explanation/value';
import { moduleOfFile } from './modules';
import { declarationAround, type Frame, frameOf, type Place } from './place';
import type { Project } from './project';
import { marksAhead } from './secrets';

export type HintMode = 'off' | 'hazards' | 'all';

export interface InlayHint {
  /** Just after an expression. */
  readonly offset: number;
  readonly label: string;
  /** Plain text. */
  readonly tooltip?: string;
}

const UNKNOWN = '(known after apply)';
const MAX_VALUE_LENGTH = 40;
const MAX_ROOTS = 2;

/** An argument, or a member of an object or a list that is written out in it. */
interface Spot {
  readonly place: Place;
  readonly declaration: Declaration;
  readonly attribute: Attribute;
  readonly expression: Expression;
}

/** One spot as one root has it, with its values on the first apply. */
interface Sighting {
  readonly root: Root;
  readonly node: Node;
  readonly values: readonly Value[];
}

export function* inlayHints(
  project: Project,
  file: SourceFile,
  start: number,
  end: number,
  mode: HintMode,
): Work<InlayHint[]> {
  const module = mode !== 'off' && kindOfFile(file.path) === 'configuration' ? moduleOfFile(project, file) : undefined;
  if (!module) return [];
  const views = project.viewsOf(module.directory, MAX_ROOTS);
  const top: Place = { project, module, file, offset: start, frames: [], body: file.body, attribute: undefined };
  const hints: InlayHint[] = [];
  for (const spot of spotsIn(top, file.body, (span) => startOf(span) <= end && endOf(span) >= start)) {
    const offset = endOf(spot.expression);
    if (offset > end) continue;
    const sightings: Sighting[] = [];
    let hazard: Omit<InlayHint, 'offset'> | undefined;
    for (const { root, place } of views.slice(0, MAX_SAMPLES)) {
      const node = place.node(spot.declaration.address);
      yield* root.first.evaluateAll([node]);
      const samples = probe(root.first, node, spot.expression, MAX_SAMPLES + 1);
      const values = samples.filter(({ site }) => exists(root, site)).map(({ value }) => value);
      sightings.push({ root, node, values });
      if (values.some(containsUnknown)) hazard ??= yield* hazardAt(spot, { root, node, values });
    }
    const label =
      hazard || mode === 'hazards'
        ? undefined
        : valueLabel(
            spot,
            sightings.flatMap(({ values }) => values),
          );
    if (hazard) hints.push({ offset, ...hazard });
    else if (label) hints.push({ offset, label });
    yield;
  }
  return hints.sort((a, b) => a.offset - b.offset);
}

/** Not the stand-in for a block that has no instances. */
const exists = ({ first }: Root, { node, instance, member }: Site): boolean =>
  member.existence !== 'doubtful' || first.result(node, instance).expansion?.state !== 'known';

function* spotsIn(outer: Place, body: Body, isInRange: (span: Span) => boolean): Generator<Spot> {
  const frame: Frame | undefined = outer.frames.at(-1);
  for (const attribute of body.attributes.filter((it) => isInRange(it) && isEvaluated(frame, it.name.text))) {
    const place = { ...outer, body, attribute };
    const declaration = declarationAround(place);
    if (!declaration || declaration.kind === 'variable') continue;
    for (const expression of leavesOf(attribute.value).filter(isInRange))
      yield { place, declaration, attribute, expression };
  }
  for (const block of body.blocks.filter(isInRange)) {
    const frames = [...outer.frames, frameOf(outer.project, outer.module, block, frame)];
    yield* spotsIn({ ...outer, frames }, block.body, isInRange);
  }
}

function leavesOf(expression: Expression): Expression[] {
  if (expression.kind === 'object') return expression.items.flatMap(({ value }) => leavesOf(value));
  if (expression.kind === 'tuple') return expression.items.flatMap(leavesOf);
  return expression.kind === 'invalid' || isPlainLiteral(expression) ? [] : [expression];
}

/** Only what every caller and instance agrees on. */
function valueLabel({ place, declaration, attribute, expression }: Spot, values: readonly Value[]): string | undefined {
  if (values.length === 0) return undefined;
  if (values.every(({ kind }) => kind === 'unknown')) return UNKNOWN;
  if (values.every(containsUnknown)) return '(partly known after apply)';
  const isShown = (value: Value): boolean => isWhollyKnown(value) && !deepMarks(value);
  if (values.length > MAX_SAMPLES || !values.every(isShown) || marksAhead(place, declaration, attribute, expression))
    return undefined;
  const [text, other] = new Set(values.map((value) => renderValue(value, { maxLength: MAX_VALUE_LENGTH + 1 })));
  return text && !other && text.length <= MAX_VALUE_LENGTH ? `= ${text}` : undefined;
}

function* hazardAt(spot: Spot, { root, node, values }: Sighting): Work<Omit<InlayHint, 'offset'> | undefined> {
  const { declaration, attribute, expression } = spot;
  const { perpetual, deferrals } = yield* root.survey();
  const refusal = root.first
    .resultsOf(node)
    .flatMap(({ problems }) => problems)
    .find(
      ({ kind, span, site }) =>
        kind.startsWith('unknown-') &&
        kind !== 'unknown-function' &&
        span === attribute.value &&
        existenceOf(site) !== 'doubtful',
    );
  if (refusal) return { label: `${UNKNOWN} fails the plan`, tooltip: refusal.detail };
  if (declaration.kind === 'provider' && values.length > 0) {
    return { label: UNKNOWN, tooltip: 'The provider has to plan without this setting.' };
  }
  for (const effects of [perpetual, deferrals]) {
    const { plan } = effects;
    const harm = isManaged(node) ? harmTo(node, expression, effects) : undefined;
    if (isManaged(node) ? !harm : declaration.kind !== 'call') continue;
    const sample = probe(plan, node, expression, MAX_SAMPLES).find(({ value }) => containsUnknown(value));
    const causes = sample ? causesOf(sample.value) : [];
    const [cause] = causes;
    if (!sample || !cause) continue;
    if (
      !harm &&
      !replacesInside(
        node,
        effects,
        causes.map((it) => it.node),
      )
    )
      continue;
    const when = isEveryPlan(root, plan)
      ? 'On every plan.'
      : `Whenever ${recurrence(plan, node.parent, [traceCause(plan, sample.site, expression, cause)])}.`;
    return { label: harm === 'replace' ? `${UNKNOWN} forces replacement` : UNKNOWN, tooltip: when };
  }
  return undefined;
}

const isEveryPlan = (root: Root, plan: Plan): boolean => plan === root.applied;

/** What the argument around an expression does to its resource. */
function harmTo(node: Node, expression: Expression, { changes }: Effects): 'replace' | 'update' | undefined {
  let harm: 'update' | undefined;
  for (const change of isManaged(node) ? changes : []) {
    if (change.site.node !== node || !isManaged(node) || existenceOf(change.site) === 'doubtful') continue;
    for (const difference of change.differences) {
      const written = difference.doubt === 'facts' ? undefined : writtenAt(node.declaration, difference.path);
      if (!written || !encloses(valueSpan(written), expression)) continue;
      if (forcing(change).includes(difference)) return 'replace';
      harm = 'update';
    }
  }
  return harm;
}

function replacesInside({ declaration, parent }: Node, effects: Effects, sources: readonly Node[]): boolean {
  const child = declaration?.kind === 'call' ? parent.child(declaration) : undefined;
  return child !== undefined && effects.of([], sources).replaced.some(({ site }) => site.node.parent.isInside(child));
}
