import { decodeJson } from '../../eval/functions/scalars/encoding/json-decode';
import { keyOf } from '../../values/identity';
import { quoteString, renderValue } from '../../values/render';
import { isIdentifier } from '../../values/type-text';
import { containsPending, isMapping, isSequence, MARKS, maybeOf, type Value, withMarks } from '../../values/value';
import { alignByKey, alignByPosition, alignInOrder, type Pair } from './align';
import { opened } from './members';
import {
  hiddenLines,
  inside,
  membersOf,
  openingNote,
  type Sign,
  signed,
  signOf,
  type Slot,
  STEP,
  wholeNote,
} from './slot';

/** Of one string, key or line of a heredoc. */
const MAX_TEXT_LENGTH = 1000;

/** These say which object it is, so they are shown even if they do not change. */
const IDENTIFYING = new Set(['id', 'name', 'tags']);

/** What stands around a value. */
interface Frame {
  /** Such as `name = `. */
  readonly label: string;
  /** Such as a comma. */
  readonly end: string;
  /** A removal is written `old -> null`. */
  readonly toNull?: boolean;
}

/** `name = value` for each member that changes, with the equals signs in line, and a count of the others. */
export function* memberLines(
  members: readonly [string, Slot][],
  kind: 'block' | 'object' | 'map',
  ownerSign: Sign = '~',
): Generator<string> {
  const shown = members.filter(
    ([name, slot]) =>
      ownerSign === ' ' ||
      signOf(slot) !== ' ' ||
      (kind !== 'map' && IDENTIFYING.has(name) && slot.after?.kind !== 'opaque'),
  );
  const labels = shown.map(([name]) => shortened(kind !== 'map' && isIdentifier(name) ? name : quoteString(name)));
  const width = labels.reduce((widest, label) => Math.max(widest, label.length), 0);
  const toNull = kind === 'block' || (kind === 'map' && ownerSign !== '-');
  for (const [i, [, slot]] of shown.entries())
    yield* valueLines(slot, { label: `${labels[i]?.padEnd(width)} = `, end: '', toNull });
  yield* hiddenLines(
    members[0]?.[1].indent ?? 0,
    members.length - shown.length,
    kind === 'map' ? 'element' : 'attribute',
  );
}

function* valueLines(given: Slot, frame: Frame, sign = signOf(given)): Generator<string> {
  const slot = { ...given, before: given.before && opened(given.before), after: given.after && opened(given.after) };
  const { before, after } = slot;
  const value = after ?? before;
  if (!value) return;
  // What is secret on one side is hidden on both.
  const marks = ((before?.marks ?? 0) | (after?.marks ?? 0)) & MARKS;
  const end = (sign === '-' && frame.toNull ? ' -> null' : '') + frame.end;
  const oneLine = (text: string): string => signed(slot.indent, sign, frame.label + text + end + wholeNote(slot));
  if (marks) return yield oneLine(renderValue(withMarks(value, marks)));
  const shape = shapeOf(value);
  if (before && after && sign !== ' ' && shape !== shapeOf(before)) return yield* changeOfShape(slot, frame, sign);
  if (shape === 'scalar' || (isEmpty(before) && isEmpty(after))) {
    return yield oneLine(before && after && sign !== ' ' ? `${inline(before)} -> ${inline(after)}` : inline(value));
  }
  const [opening, closing] = BRACKETS[shape];
  const note = shape === 'json' || shape === 'heredoc' ? wholeNote(slot) : openingNote(slot);
  yield signed(slot.indent, sign, frame.label + opening + note);
  yield* CONTENTS[shape](slot);
  yield signed(slot.indent, ' ', closing + end);
}

/** The old value goes as a whole, and the new one follows its last line. */
function* changeOfShape(slot: Slot, frame: Frame, sign: Sign): Generator<string> {
  const side = { ...slot, forcing: [] };
  const added = valueLines({ ...side, before: undefined }, { label: '', end: frame.end });
  const first = String(added.next().value).slice(slot.indent + 2);
  const end = ` -> ${first}${wholeNote(slot)}`;
  yield* valueLines({ ...side, after: undefined }, { label: frame.label, end }, sign);
  yield* added;
}

type Shape = 'scalar' | 'sequence' | 'mapping' | 'json' | 'heredoc';

const BRACKETS = {
  sequence: ['[', ']'],
  mapping: ['{', '}'],
  json: ['jsonencode(', ')'],
  heredoc: ['<<-EOT', 'EOT'],
} as const;

const CONTENTS = { sequence: itemLines, mapping: entryLines, json: jsonLines, heredoc: heredocLines };

function shapeOf(value: Value): Shape {
  if (isSequence(value)) return 'sequence';
  if (isMapping(value)) return 'mapping';
  if (value.kind !== 'string') return 'scalar';
  return decoded(value) ? 'json' : value.value.trimEnd().includes('\n') ? 'heredoc' : 'scalar';
}

const documents = new WeakMap<Value, Value | undefined>();

/** The object or list that a string holds as JSON. */
function decoded(value: Value | undefined): Value | undefined {
  if (value?.kind !== 'string' || !/^[[{]/.test(value.value)) return undefined;
  if (!documents.has(value)) {
    const document = decodeJson(value.value);
    documents.set(value, document.kind === 'failure' || isEmpty(document) ? undefined : document);
  }
  return documents.get(value);
}

const isEmpty = (value: Value | undefined): boolean =>
  !value || (isSequence(value) && value.items.length === 0) || (isMapping(value) && value.entries.size === 0);

const shortened = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH).replace(/[\ud800-\udbff]$/, '')}…` : text;

/** An opaque collection that may hold an unknown is itself not surely known at plan time. */
export const inline = (value: Value): string =>
  renderValue(value.kind === 'opaque' && containsPending(value) ? withMarks(maybeOf(value.type), value.marks) : value, {
    maxLength: MAX_TEXT_LENGTH,
  });

function entryLines(slot: Slot): Iterable<string> {
  const kind = (slot.after ?? slot.before)?.kind === 'map' ? 'map' : 'object';
  return memberLines(membersOf(slot, true), kind, signOf(slot));
}

const itemsOf = (value: Value | undefined): readonly Value[] => (value && isSequence(value) ? value.items : []);

/** A list shows the unchanged item on each side of a change. */
function* itemLines(slot: Slot): Generator<string> {
  const showsAll = signOf(slot) === ' ';
  const isSet = (slot.after ?? slot.before)?.kind === 'set';
  const items = pairItems(itemsOf(slot.before), itemsOf(slot.after), isSet).map((pair, i) => inside(slot, i, ...pair));
  const changes = items.map((item) => showsAll || signOf(item) !== ' ');
  let hidden = 0;
  for (const [i, item] of items.entries()) {
    const isShown = changes[i] || (!isSet && (changes[i - 1] || changes[i + 1]));
    if (isShown && !isSet) {
      yield* hiddenLines(item.indent, hidden, 'element');
      hidden = 0;
    }
    if (isShown) yield* valueLines(item, { label: '', end: ',' });
    else hidden++;
  }
  yield* hiddenLines(slot.indent + STEP, hidden, 'element');
}

function pairItems(before: readonly Value[], after: readonly Value[], isSet: boolean): Pair<Value>[] {
  if (before.length === 0 || after.length === 0) return alignByPosition(before, after);
  if (isSet) return alignByKey(before, after, keyOf);
  return before.length === after.length ? alignByPosition(before, after) : alignInOrder(before, after, keyOf);
}

function jsonLines(slot: Slot): Iterable<string> {
  const document = { ...inside(slot, '', decoded(slot.before), decoded(slot.after)), forcing: [] };
  const sign = signOf(document);
  return valueLines(document, { label: '', end: '' }, sign === '~' ? sign : ' ');
}

function* heredocLines({ before, after, indent }: Slot): Generator<string> {
  const linesOf = (value: Value | undefined) => (value?.kind === 'string' ? value.value.trimEnd().split(/\r?\n/) : []);
  for (const [old, current] of alignInOrder(linesOf(before ?? after), linesOf(after ?? before), (line) => line)) {
    const sign = old === undefined ? '+' : current === undefined ? '-' : ' ';
    yield signed(indent + STEP, sign, shortened(current ?? old ?? '').replaceAll('\t', '    '));
  }
}
