import { causesIn, conditionIn } from '../../values/causes';
import { compare } from '../../values/compare';
import type { Span } from '../../syntax/span';
import {
  type Cause,
  containsMaybe,
  containsUnknown,
  deepMarks,
  isWhollyKnown,
  NULL,
  SENSITIVE,
  type Value,
} from '../../values/value';
import type { AttributeSchema, BlockSchema, NestedBlockSchema, Replacement, ResourceSchema } from '../schema';
import { memberOf } from './draft';

export type Path = readonly (string | number)[];

/** One argument or nested block that is not what the state has. */
export interface Difference {
  readonly path: Path;
  /** Undefined if it surely differs. With a span, it does for some outcome of that opaque condition. */
  readonly doubt: Span | 'facts' | undefined;
  readonly replacement: Replacement;
  /** Why its new value is not known. */
  readonly causes: readonly Cause[];
  /** It is not written: it goes unknown because something else changes. */
  readonly implied?: boolean;
}

/** Compares two sparse configurations of one resource. */
export function differencesBetween(schema: ResourceSchema | undefined, before: Value, after: Value): Difference[] {
  const differ = new Differ(schema);
  if (before !== after) differ.block(schema?.block, before, after, []);
  const { found } = differ;
  if (schema?.sdk !== 'framework' || found.length === 0) return found;
  // The plugin framework makes computed attributes unknown on any change, and some of those force replacement.
  const doubt = found.some((difference) => !difference.doubt) ? undefined : found[0]?.doubt;
  for (const [name, attribute] of schema.block.attributes) {
    const goesUnknown = attribute.computed && attribute.survivesUpdate === false && attribute.default === undefined;
    if (goesUnknown && attribute.replacement === 'yes' && !memberOf(after, name)) {
      found.push({ path: [name], doubt, replacement: 'yes', causes: [], implied: true });
    }
  }
  return found;
}

const STRENGTH: readonly Replacement[] = ['no', 'not-known', 'conditional', 'yes'];
const strongest = (all: readonly Replacement[]): Replacement => STRENGTH.findLast((r) => all.includes(r)) ?? 'no';

const namesIn = (value: Value): Iterable<string> => (value.kind === 'object' ? value.entries.keys() : []);

const isBlank = (value: Value): boolean =>
  value.kind === 'null' ||
  (value.kind === 'string' && value.value === '') ||
  ('items' in value && value.items.length === 0) ||
  (value.kind === 'map' && value.entries.size === 0);

const isZero = (value: Value): boolean => (value.kind === 'bool' || value.kind === 'number') && !value.value;

class Differ {
  readonly found: Difference[] = [];

  constructor(private readonly schema: ResourceSchema | undefined) {}

  block(block: BlockSchema | undefined, before: Value, after: Value, path: Path): void {
    for (const name of new Set([...namesIn(after), ...namesIn(before)])) {
      const [old, current] = [memberOf(before, name), memberOf(after, name)];
      if (old === current) continue;
      const nested = block?.blocks.get(name);
      if (nested) this.blocks(nested, old, current, [...path, name]);
      else this.attribute(block?.attributes.get(name), old, current, [...path, name]);
    }
  }

  private attribute(
    attribute: AttributeSchema | undefined,
    old: Value | undefined,
    current: Value | undefined,
    path: Path,
  ): void {
    if (attribute?.writeOnly) return;
    const fallback = attribute?.default;
    // A computed attribute that is no longer written keeps its value.
    if (!current && attribute?.computed && fallback === undefined) return;
    const isUnseen = !attribute || fallback === 'unseen' || (attribute.computed && fallback === undefined);
    const [before, after] = [old, current].map(
      (value) => value ?? (typeof fallback === 'object' ? fallback : NULL),
    ) as [Value, Value];
    const replacement = attribute?.replacement ?? 'not-known';
    if (containsUnknown(after)) return this.add(path, after, replacement, true);
    const verdict = compare(before, after);
    if (verdict === 'same') {
      // Terraform plans an update for a value that only becomes sensitive, or stops being so.
      const isRemarked = (deepMarks(before) ^ deepMarks(after)) & SENSITIVE && !attribute?.sensitive;
      return isRemarked ? this.add(path, after, 'no', true) : undefined;
    }
    const isLegacy = this.schema?.sdk === 'legacy';
    if (isLegacy && isBlank(before) && isBlank(after)) return;
    const mayBeHidden =
      (isUnseen && !(old && current)) ||
      attribute?.mayHideChange ||
      attribute?.rewritten ||
      (isLegacy && [before, after].every((value) => isBlank(value) || isZero(value)));
    this.add(path, after, replacement, verdict === 'different' && !mayBeHidden);
  }

  private blocks(nested: NestedBlockSchema, old: Value | undefined, current: Value | undefined, path: Path): void {
    if (!current && nested.computed) return;
    const start = this.found.length;
    const [before, after] = [old, current].map((value) => (value ? ('items' in value ? value.items : undefined) : []));
    if (before && after) this.listed(nested, before, after, path);
    else this.unlisted(nested, old ?? NULL, current ?? NULL, path);
    if (nested.mayHideChange || (!old && nested.computed)) this.doubtFrom(start, 'facts', true);
  }

  private listed(nested: NestedBlockSchema, before: readonly Value[], after: readonly Value[], path: Path): void {
    const isSet = nested.nesting === 'set';
    const removed = [...before];
    const added = [...after.entries()].filter(([i, item]) => {
      const match = isSet
        ? removed.findIndex((old) => this.isSameBlock(nested.block, old, item))
        : i < before.length
          ? 0
          : -1;
      const [old] = match < 0 ? [] : removed.splice(match, 1);
      if (old && !isSet) this.block(nested.block, old, item, [...path, i]);
      return !old;
    });
    const isCounted = before.length !== after.length || isSet;
    for (const [i, item] of added) {
      // A member of a set that changes at all is another member, so every argument in it counts as changed.
      const mayBeThere = isSet && !containsUnknown(item) && !(isWhollyKnown(item) && removed.every(isWhollyKnown));
      const replacement = strongest([isCounted ? nested.replacement : 'no', writtenReplacement(nested.block, item)]);
      this.add([...path, i], item, replacement, !mayBeThere || before.length < after.length);
    }
    for (const item of added.length < removed.length ? removed : []) {
      this.add(path, NULL, strongest([nested.replacement, writtenReplacement(nested.block, item)]), true);
    }
  }

  /** One side is a `dynamic` block whose instances we cannot list. */
  private unlisted(nested: NestedBlockSchema, before: Value, after: Value, path: Path): void {
    if (after.kind === 'unknown') {
      const inside = writtenReplacement(nested.block, undefined);
      return this.add(
        path,
        after,
        nested.replacement === 'yes' || inside === 'no' ? nested.replacement : 'conditional',
        true,
      );
    }
    if (compare(before, after) === 'same') return;
    const start = this.found.length;
    if (before.kind === 'opaque' && after.kind === 'opaque' && before.element && after.element) {
      this.block(nested.block, before.element, after.element, [...path, 0]);
      this.doubtFrom(start, after.condition ?? 'facts', false);
    }
    if (this.found.length > start) return;
    const inside = writtenReplacement(nested.block, undefined);
    this.add(path, after, nested.replacement === 'yes' || inside === 'no' ? nested.replacement : 'conditional', false);
  }

  private isSameBlock(block: BlockSchema, before: Value, after: Value): boolean {
    const differ = new Differ(this.schema);
    differ.block(block, before, after, []);
    return differ.found.length === 0;
  }

  private doubtFrom(start: number, doubt: Span | 'facts', sparingUnknowns: boolean): void {
    const doubted = this.found.splice(start).map((difference) => {
      const isSpared = difference.doubt || (sparingUnknowns && difference.causes.length > 0);
      return isSpared ? difference : { ...difference, doubt };
    });
    this.found.push(...doubted);
  }

  private add(path: Path, value: Value, replacement: Replacement, isCertain: boolean): void {
    const doubt = isCertain ? undefined : ((containsMaybe(value) ? conditionIn(value) : undefined) ?? 'facts');
    const mayReplace = replacement === 'no' && this.schema?.planHooks?.mayReplace;
    this.found.push({ path, doubt, replacement: mayReplace ? 'conditional' : replacement, causes: causesIn(value) });
  }
}

const anyReplacement = new WeakMap<BlockSchema, Replacement>();

/** What the arguments that are written in a block force, or without a configuration, what any of them could. */
function writtenReplacement(block: BlockSchema, config: Value | undefined): Replacement {
  const known = config ? undefined : anyReplacement.get(block);
  if (known) return known;
  const isWritten = (name: string): boolean => !config || !isBlank(memberOf(config, name) ?? NULL);
  const result = strongest([
    ...[...block.attributes].filter(([name]) => isWritten(name)).map(([, attribute]) => attribute.replacement),
    ...[...block.blocks]
      .filter(([name]) => isWritten(name))
      .flatMap(([name, nested]) => {
        const written = memberOf(config, name);
        const items = written && 'items' in written ? written.items : [undefined];
        return [nested.replacement, ...items.map((item) => writtenReplacement(nested.block, item))];
      }),
  ]);
  if (!config) anyReplacement.set(block, result);
  return result;
}
