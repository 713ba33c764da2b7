import { causesIn, conditionIn } from '../../values/causes';
import { compare } from '../../values/compare';
import type { Span } from '../../syntax/span';
import { type Cause, containsMaybe, containsUnknown, isWhollyKnown, NULL, type Value } from '../../values/value';
import type { AttributeSchema, BlockSchema, NestedBlockSchema, Replacement, ResourceSchema } from '../schema';
import { memberOf } from './draft';
import { asOlderSdkReads, isBlank, isZero, mayHideAnything } from './older-sdk';
import { INHERITED_SETTINGS } from './provider-defaults';
import { atMostConditional, type BlockEvent, forcedBy, possibleIn, strongest } from './replacement';
import { mayBeSpellings } from './rewrites';
import { switchedReplacement } from './switches';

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
  const found = differ.found.map((difference) =>
    schema && difference.replacement === 'conditional'
      ? { ...difference, replacement: switchedReplacement(schema.name, difference.path.join('.'), after) }
      : difference,
  );
  // The older SDK plans nothing for timeouts alone.
  if (schema?.sdk === 'legacy' && found.every(({ path }) => path[0] === 'timeouts')) return [];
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

const namesIn = (value: Value): Iterable<string> => (value.kind === 'object' ? value.entries.keys() : []);

/** The blocks of one type, or the objects of a nested attribute. Undefined if we cannot list them. */
function itemsOf(value: Value | undefined): readonly Value[] | undefined {
  if (!value) return [];
  return 'items' in value ? value.items : undefined;
}

/** What counts of a nested block, or of an attribute with members of its own. */
type Nested = Pick<NestedBlockSchema, 'nesting' | 'block' | 'replacement' | 'computed' | 'mayHideChange'>;

class Differ {
  readonly found: Difference[] = [];
  private readonly isOlderSdk: boolean;

  constructor(private readonly schema: ResourceSchema | undefined) {
    this.isOlderSdk = schema?.sdk === 'legacy';
  }

  block(block: BlockSchema | undefined, before: Value, after: Value, path: Path): void {
    // A block that is written as an argument may be opaque or unknown as a whole.
    if (block && (before.kind !== 'object' || after.kind !== 'object')) {
      const verdict = compare(before, after);
      return verdict === 'same' ? undefined : this.add(path, after, possibleIn(block), verdict === 'different');
    }
    for (const name of new Set([...namesIn(after), ...namesIn(before)])) {
      const [old, current] = [memberOf(before, name), memberOf(after, name)];
      if (old === current) continue;
      const nested = block?.blocks.get(name);
      const attribute = block?.attributes.get(name);
      if (nested) this.blocks(nested, old, current, [...path, name]);
      else if (attribute?.members) this.withMembers(attribute, attribute.members, old, current, [...path, name]);
      else this.attribute(attribute, old, current, [...path, name]);
    }
  }

  private attribute(
    attribute: AttributeSchema | undefined,
    oldWritten: Value | undefined,
    written: Value | undefined,
    path: Path,
  ): void {
    if (attribute?.writeOnly) return;
    const [old, current] = [oldWritten, written].map((value) =>
      value && attribute && this.isOlderSdk ? asOlderSdkReads(attribute, value) : value,
    );
    const fallback = attribute?.default;
    const isLeftToProvider = attribute?.computed && fallback === undefined;
    // A computed attribute that is no longer written keeps its value.
    if (!current && isLeftToProvider) {
      // An empty project is the provider's own, which may be another than the state's.
      const isReset = written && old && path.length === 1 && INHERITED_SETTINGS.has(String(path[0]));
      return isReset ? this.add(path, written, attribute.replacement, false) : undefined;
    }
    const implied = typeof fallback === 'object' ? fallback : NULL;
    const [before, after] = [old ?? implied, current ?? implied];
    const replacement = attribute?.replacement ?? 'not-known';
    if (containsUnknown(after)) {
      // Code that parses both values may find nothing in either an empty one or an unknown.
      return this.add(path, after, replacement, !(attribute && mayHideAnything(attribute) && isBlank(before)));
    }
    const verdict = compare(before, after);
    if (verdict === 'same') return;
    const isUnseen = (!attribute || fallback === 'unseen' || isLeftToProvider) && !(old && current);
    if (this.isOlderSdk && !isUnseen && isBlank(before) && isBlank(after)) return;
    const mayBeHidden =
      isUnseen ||
      ((attribute?.mayHideChange || attribute?.rewritten) && (!attribute.respells || mayBeSpellings(before, after))) ||
      (this.isOlderSdk && isZero(before) && isZero(after));
    this.add(path, after, replacement, verdict === 'different' && !mayBeHidden);
  }

  /** An attribute of the plugin framework whose members have defaults and replacement of their own. */
  private withMembers(
    attribute: AttributeSchema,
    members: BlockSchema,
    old: Value | undefined,
    current: Value | undefined,
    path: Path,
  ): void {
    const start = this.found.length;
    const { replacement, mayHideChange, type } = attribute;
    if (attribute.writeOnly) return;
    if (old?.kind === 'object' && current?.kind === 'object') this.block(members, old, current, path);
    else if (old && current && 'items' in old && 'items' in current) {
      const nesting = type.kind === 'set' ? 'set' : 'list';
      this.blocks({ nesting, block: members, replacement, computed: false, mayHideChange }, old, current, path);
    } else {
      const whole = { ...attribute, replacement: strongest([replacement, possibleIn(members)]) };
      return this.attribute(whole, old, current, path);
    }
    this.revise(start, (difference) => ({
      ...difference,
      replacement: strongest([replacement, difference.replacement]),
    }));
  }

  private blocks(nested: Nested, old: Value | undefined, current: Value | undefined, path: Path): void {
    if (!current && nested.computed) return;
    const start = this.found.length;
    const [before, after] = [itemsOf(old), itemsOf(current)];
    if (before && after) this.listed(nested, before, after, path);
    else this.unlisted(nested, old ?? NULL, current ?? NULL, path);
    if (nested.mayHideChange) this.doubtFrom(start, 'facts', true);
    if (old || !nested.computed) return;
    // The provider filled these blocks in, and may have chosen just what is now written.
    this.doubtFrom(start, 'facts', true);
    this.revise(start, (difference) => ({ ...difference, replacement: atMostConditional(difference.replacement) }));
  }

  private listed(nested: Nested, before: readonly Value[], after: readonly Value[], path: Path): void {
    if (nested.nesting === 'set') return this.set(nested, before, after, path);
    after.forEach((item, i) => {
      const old = before[i];
      if (old) this.block(nested.block, old, item, [...path, i]);
      else this.add([...path, i], item, strongest([nested.replacement, this.forced(nested, item, 'added')]), true);
    });
    for (const item of before.slice(after.length)) {
      this.add(path, NULL, strongest([nested.replacement, this.forced(nested, item, 'removed')]), true);
    }
  }

  /** A member of a set that changes at all is another member, so every argument in it counts as changed. */
  private set(nested: Nested, before: readonly Value[], after: readonly Value[], path: Path): void {
    const isSame = (old: Value, item: Value): boolean => this.between(nested.block, old, item).length === 0;
    const added = [...after.entries()].filter(
      ([i, item]) => !(before[i] && isSame(before[i], item)) && !before.some((old) => isSame(old, item)),
    );
    const removed = before.filter(
      (old, i) => !(after[i] && isSame(old, after[i])) && !after.some((item) => isSame(old, item)),
    );
    // The older SDK applies a set's own flag to the number of its members only.
    const own = added.length !== removed.length || !this.isOlderSdk ? nested.replacement : 'no';
    added.forEach(([i, item], n) => {
      const isUnknown = containsUnknown(item);
      const closest = removed.map((old) => this.between(nested.block, old, item));
      const isCertain = isUnknown || closest.every((differences) => differences.some(({ doubt }) => !doubt));
      // A provider's own hash may take it for an old member, and then only the arguments that differ count.
      const mayBeOld =
        !(isUnknown && this.isOlderSdk) && closest.some((differences) => !differences.some(surelyReplaces));
      const gone = removed[n];
      const inside = strongest([
        this.forced(nested, item, 'added'),
        gone ? this.forced(nested, gone, 'removed') : 'no',
      ]);
      this.add([...path, i], item, strongest([own, mayBeOld ? atMostConditional(inside) : inside]), isCertain);
    });
    for (const item of removed.slice(added.length)) {
      const inside = this.forced(nested, item, 'removed');
      // Members that we cannot see may have been equal, and so one member.
      const isCertain = isWhollyKnown(item) || after.every((other) => compare(item, other) === 'different');
      this.add(path, NULL, strongest([own, added.length > 0 ? atMostConditional(inside) : inside]), isCertain);
    }
  }

  /** One side is a `dynamic` block whose instances we cannot list. */
  private unlisted(nested: Nested, before: Value, after: Value, path: Path): void {
    if (after.kind === 'unknown') {
      // The older SDK does not look inside blocks that it cannot count.
      return this.add(
        path,
        after,
        strongest([nested.replacement, this.isOlderSdk ? 'no' : possibleIn(nested.block)]),
        true,
      );
    }
    if (compare(before, after) === 'same') return;
    const start = this.found.length;
    if (before.kind === 'opaque' && after.kind === 'opaque' && before.element && after.element) {
      this.listed(nested, [before.element], [after.element], path);
      this.doubtFrom(start, after.condition ?? 'facts', false);
    }
    if (this.found.length > start) return;
    // Only a set of blocks that goes unknown as a whole is sure to meet the flag of the blocks themselves.
    const own = after.kind === 'maybe' ? nested.replacement : atMostConditional(nested.replacement);
    this.add(path, after, strongest([own, possibleIn(nested.block)]), false);
  }

  private forced({ block }: Nested, config: Value, event: BlockEvent): Replacement {
    return forcedBy(block, config, event, this.isOlderSdk);
  }

  private between(block: BlockSchema, before: Value, after: Value): readonly Difference[] {
    const differ = new Differ(this.schema);
    differ.block(block, before, after, []);
    return differ.found;
  }

  private doubtFrom(start: number, doubt: Span | 'facts', sparingUnknowns: boolean): void {
    this.revise(start, (difference) => {
      const isSpared = difference.doubt || (sparingUnknowns && difference.causes.length > 0);
      return isSpared ? difference : { ...difference, doubt };
    });
  }

  private revise(start: number, revised: (difference: Difference) => Difference): void {
    for (const difference of this.found.splice(start)) this.found.push(revised(difference));
  }

  private add(path: Path, value: Value, replacement: Replacement, isCertain: boolean): void {
    const doubt = isCertain ? undefined : ((containsMaybe(value) ? conditionIn(value) : undefined) ?? 'facts');
    const mayReplace = replacement === 'no' && this.schema?.planHooks?.mayReplace;
    this.found.push({ path, doubt, replacement: mayReplace ? 'conditional' : replacement, causes: causesIn(value) });
  }
}

const surelyReplaces = ({ doubt, replacement }: Difference): boolean => !doubt && replacement === 'yes';
