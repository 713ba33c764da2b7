import type { Declaration } from '../config/declarations';
import { kindOfFile } from '../config/files';
import { valueSpan, writtenAt } from '../plan/arguments';
import { causesOf, type PlanCause } from '../plan/cause';
import { type Effects, forcing } from '../plan/effects';
import type { Work } from '../plan/graph';
import { isManaged, type Node, type ResourceNode } from '../plan/node';
import { probe } from '../plan/probe';
import { existenceOf, type ProblemKind } from '../plan/results';
import type { Root } from '../plan/root';
import { traceCause } from '../plan/trace';
import { encloses, endOf, type Span, startOf } from '../syntax/span';
import type { Attribute, Body, Expression, SourceFile } from '../syntax/tree';
import { renderValue } from '../values/render';
import { containsUnknown, deepMarks, isWhollyKnown, type Value } from '../values/value';
import { isEvaluated, isPlainLiteral } from './computed';
import { recurrence } from './explanation/chain';
import { exists, MAX_SAMPLES } from './explanation/question';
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
    if (offset > end || (mode === 'hazards' && !isConsumer(spot.declaration))) continue;
    const values: Value[] = [];
    let hazard: Omit<InlayHint, 'offset'> | undefined;
    for (const { root, place } of views.slice(0, MAX_SAMPLES)) {
      const node = place.node(spot.declaration.address);
      yield* root.first.evaluateAll([node]);
      const samples = probe(root.first, node, spot.expression, MAX_SAMPLES + 1).filter(({ site }) =>
        exists(root, site),
      );
      values.push(...samples.map(({ value }) => value));
      if (samples.some(({ value }) => containsUnknown(value))) hazard ??= yield* hazardAt(spot, root, node);
    }
    const label = hazard || mode === 'hazards' ? undefined : valueLabel(spot, values);
    if (hazard) hints.push({ offset, ...hazard });
    else if (label) hints.push({ offset, label });
    yield;
  }
  return hints.sort((a, b) => a.offset - b.offset);
}

/** Where an unknown can do harm. Elsewhere it is only on its way. */
const isConsumer = ({ kind }: Declaration): boolean => ['resource', 'call', 'provider', 'import'].includes(kind);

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

const REFUSALS: readonly ProblemKind[] = ['unknown-count', 'unknown-for-each', 'unknown-import-id'];

function* hazardAt(spot: Spot, root: Root, node: Node): Work<Omit<InlayHint, 'offset'> | undefined> {
  const { declaration, attribute, expression } = spot;
  const refusal = root.first
    .resultsOf(node)
    .flatMap(({ problems }) => problems)
    .find(
      ({ kind, span, site }) => REFUSALS.includes(kind) && span === attribute.value && existenceOf(site) !== 'doubtful',
    );
  if (refusal)
    return expression === attribute.value ? { label: `${UNKNOWN} fails the plan`, tooltip: refusal.detail } : undefined;
  const { perpetual, deferrals } = yield* root.survey();
  for (const effects of [perpetual, deferrals]) {
    const { plan } = effects;
    const harm = isManaged(node) ? harmTo(node, expression, effects) : undefined;
    if (!harm && declaration.kind !== 'call' && declaration.kind !== 'provider') continue;
    const sample = probe(plan, node, expression, MAX_SAMPLES).find(({ value }) => containsUnknown(value));
    const causes = sample ? causesOf(sample.value) : [];
    const [cause] = causes;
    if (!sample || !cause || (declaration.kind === 'call' && !replacesInside(node, effects, causes))) continue;
    const tooltip =
      effects === perpetual
        ? 'On every plan.'
        : `Whenever ${recurrence(plan, node.parent, [traceCause(plan, sample.site, expression, cause)])}.`;
    return { label: harm === 'replace' ? `${UNKNOWN} forces replacement` : UNKNOWN, tooltip };
  }
  return undefined;
}

/** What the argument around an expression does to its resource. */
function harmTo(node: ResourceNode, expression: Expression, { changes }: Effects): 'replace' | 'update' | undefined {
  let harm: 'update' | undefined;
  for (const change of changes) {
    if (change.site.node !== node || existenceOf(change.site) === 'doubtful') continue;
    for (const difference of change.differences) {
      const written = difference.doubt === 'facts' ? undefined : writtenAt(node.declaration, difference.path);
      if (!written || !encloses(valueSpan(written), expression)) continue;
      if (forcing(change).includes(difference)) return 'replace';
      harm = 'update';
    }
  }
  return harm;
}

function replacesInside({ declaration, parent }: Node, effects: Effects, causes: readonly PlanCause[]): boolean {
  const child = declaration?.kind === 'call' ? parent.child(declaration) : undefined;
  const { replaced } = effects.of(
    [],
    causes.map(({ node }) => node),
  );
  return child !== undefined && replaced.some(({ site }) => site.node.parent.isInside(child));
}
