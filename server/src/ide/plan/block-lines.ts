import { counted } from '../../plan/wording';
import type { BlockSchema, NestedBlockSchema } from '../../providers/schema';
import { keyOf } from '../../values/identity';
import { quoteString, renderValue } from '../../values/render';
import { isMapping, isSequence, MARKS, SENSITIVE, type Value, withMarks } from '../../values/value';
import { alignByKey, alignByPosition } from './align';
import { type Configured, foldedMembers } from './configured';
import { opened } from './members';
import { hiddenLines, inside, membersOf, openingNote, signed, signOf, type Slot, STEP, wholeNote } from './slot';
import { inline, memberLines } from './value-lines';

/** What stands between a block's braces: its attributes, then its nested blocks. With no `configured`, nothing is folded. */
export function* bodyLines(slot: Slot, schema: BlockSchema | undefined, configured?: Configured): Generator<string> {
  const attributes: [string, Slot][] = [];
  const blocks: { name: string; heading: string; block: Slot; nested: NestedBlockSchema }[] = [];
  const members = membersOf(slot, false);
  const folded = configured && foldedMembers(members, configured);
  for (const [name, member] of members) {
    if (folded?.has(name)) continue;
    const nested = schema?.blocks.get(name);
    if (nested && !nested.asAttribute) {
      for (const [heading, block] of blocksOf(name, member, nested)) blocks.push({ name, heading, block, nested });
    } else attributes.push([name, schema?.attributes.get(name)?.sensitive ? asSensitive(member) : member]);
  }
  yield* memberLines(attributes, 'block');
  if (folded?.size)
    yield signed(slot.indent + STEP, ' ', `# (${counted(folded.size, 'unconfigured attribute')} hidden)`);
  const changed = blocks.filter(({ block }) => signOf(block) !== ' ');
  let previous = attributes.length > 0 ? undefined : changed[0]?.nested;
  for (const { name, heading, block, nested } of changed) {
    if (nested !== previous) yield '';
    previous = nested;
    yield* blockLines(heading, block, nested.block, nested.nesting === 'map' ? undefined : configured?.get(name));
  }
  if (changed.length < blocks.length && attributes.length + changed.length > 0) yield '';
  yield* hiddenLines(slot.indent + STEP, blocks.length - changed.length, 'block');
}

const asSensitive = ({ before, after, ...rest }: Slot): Slot => ({
  ...rest,
  before: before && withMarks(before, SENSITIVE),
  after: after && withMarks(after, SENSITIVE),
});

const isListed = (value: Value | undefined): boolean =>
  !value || ((isSequence(value) || isMapping(value)) && !(value.marks & MARKS));

/** The blocks of one type, each with its heading. Those that we cannot list stand as one. */
function blocksOf(name: string, all: Slot, nested: NestedBlockSchema): [string, Slot][] {
  if (nested.nesting === 'single' || !isListed(all.after) || (all.before?.marks ?? 0) & MARKS) return [[name, all]];
  if (!isListed(all.before)) {
    return [[name, { ...all, after: undefined }], ...blocksOf(name, { ...all, before: undefined }, nested)];
  }
  // A path that ends at the type of block holds for each that changes.
  const inherited = all.forcing.filter((path) => path.length === 0);
  const placed = (block: Slot): Slot => ({ ...block, indent: all.indent, forcing: [...block.forcing, ...inherited] });
  if (nested.nesting === 'map')
    return membersOf(all, false).map(([key, block]) => [`${name} ${quoteString(key)}`, placed(block)]);
  const itemsOf = (value: Value | undefined): readonly Value[] => (value && isSequence(value) ? value.items : []);
  const [before, after] = [itemsOf(all.before), itemsOf(all.after)];
  if (nested.nesting === 'list')
    return alignByPosition(before, after).map((pair, i) => [name, placed(inside(all, i, ...pair))]);
  const forcing = all.forcing.length > 0 ? [[]] : [];
  return alignByKey(before, after, keyOf).map(([old, current]) => [
    name,
    { ...all, before: old, after: current, forcing },
  ]);
}

function* blockLines(heading: string, given: Slot, schema: BlockSchema, configured?: Configured): Generator<string> {
  const slot = { ...given, before: given.before && opened(given.before), after: given.after && opened(given.after) };
  const { before, after, indent } = slot;
  const sign = signOf(given);
  const value = after ?? before;
  if (!value) return;
  const marks = ((before?.marks ?? 0) | (after?.marks ?? 0)) & MARKS;
  if (marks) return yield signed(indent, sign, `${heading} ${renderValue(withMarks(value, marks))}${wholeNote(slot)}`);
  if (value.kind !== 'object') return yield signed(indent, sign, `${heading} ${inline(value)}${wholeNote(slot)}`);
  yield signed(indent, sign, `${heading} {${openingNote(slot)}`);
  yield* bodyLines(slot, schema, configured);
  yield signed(indent, ' ', '}');
}
