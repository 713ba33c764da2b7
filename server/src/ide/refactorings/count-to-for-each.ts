import { blocksOfType, headerOf } from '../../config/body';
import type { ModuleCall, Resource } from '../../config/declarations';
import { renameAttribute } from '../../config/edits';
import { keyOfStep, nameOfStep } from '../../config/references';
import { runsOnDestroy } from '../../config/section-reader';
import { encloses, endOf, replaceSpan, type Span, startOf, type TextEdit, touches } from '../../syntax/span';
import { isIdentifier, quote, textOf } from '../../syntax/text';
import type { Expression, SourceFile } from '../../syntax/tree';
import { pathAt } from '../../syntax/walk';
import { deepMarks, isMapping, type Value } from '../../values/value';
import { addMovedBlocks } from '../../config/moved-blocks';
import { isDownloaded } from '../modules';
import type { Place } from '../place';
import { addressOfBlock, namesIn } from '../symbols/names';
import { type Occurrence, occurrencesOf } from '../symbols/occurrences';
import type { Refactoring } from './refactoring';

/** With more callers and instances than this, we cannot tell that the list is the same for all. */
const MAX_INSTANCES = 64;
const LIKELY_KEYS = ['key', 'name', 'id'];

/** The list of `count = length(list)`. */
interface Listing {
  /** As written. */
  readonly text: string;
  /** The instance key that each element will have. */
  readonly keys: readonly string[];
  /** In a list of objects, the attribute that holds the key. */
  readonly keyName: string | undefined;
}

/** Turns `count = length(list)` into `for_each`, and moves each instance to its key. */
export function countToForEach(place: Place): Refactoring | undefined {
  const { project, module, file, offset } = place;
  const block = file.body.blocks.find((it) => touches(it, offset));
  const declaration = block && module.declarations.get(addressOfBlock(block) ?? '');
  if (!block || (declaration?.kind !== 'resource' && declaration?.kind !== 'call')) return undefined;
  const count = declaration.repetition?.kind === 'count' ? declaration.repetition.attribute : undefined;
  if (!count || !encloses(block, count) || ![count, headerOf(block)].some((it) => touches(it, offset)))
    return undefined;
  const list = count.value.kind === 'call' && count.value.name.text === 'length' ? count.value.args[0] : undefined;
  const listing = list && readListing(place, declaration, list);
  if (!listing) return undefined;

  const { address } = declaration;
  const occurrences = occurrencesOf(project, { kind: 'named', module, address, seenFrom: module });
  const rewrites = [
    ...occurrences.map((it) => (encloses(block.labels.at(-1) ?? block, it.span) ? [] : rewriteUse(it, listing))),
    rewriteIndexes(file, declaration, listing),
  ];
  const edits = rewrites.flatMap((it) => it ?? []);
  if (rewrites.includes(undefined) || overlap(edits)) return undefined;

  const { text, keys, keyName } = listing;
  const forEach = keyName === undefined ? `toset(${text})` : `{ for item in ${text} : item.${keyName} => item }`;
  const hasState = declaration.kind === 'call' || declaration.mode === 'managed';
  const moves = keys.map((key, index) => ({ from: `${address}[${index}]`, to: `${address}[${quote(key)}]` }));
  return {
    kind: 'rewrite',
    title: hasState ? 'Convert count to for_each, with moved blocks' : 'Convert count to for_each',
    edits: [
      ...renameAttribute(file, count, 'for_each'),
      replaceSpan(count.value, forEach),
      ...edits,
      ...addMovedBlocks(module, block, hasState ? moves : []),
    ],
  };
}

function overlap(edits: readonly TextEdit[]): boolean {
  const sorted = edits.toSorted((a, b) => a.file.localeCompare(b.file) || a.start - b.start);
  return sorted.some(
    (edit, index) => sorted[index + 1]?.file === edit.file && (sorted[index + 1]?.start ?? 0) < edit.end,
  );
}

/** Undefined unless all are strings, and no two the same. */
function distinctStrings(values: readonly (Value | undefined)[]): string[] | undefined {
  const strings = values.flatMap((value) => (value?.kind === 'string' ? [value.value] : []));
  return new Set(strings).size === values.length ? strings : undefined;
}

function keysOf(list: Value): Omit<Listing, 'text'> | undefined {
  if ((list.kind !== 'list' && list.kind !== 'tuple') || deepMarks(list) !== 0) return undefined;
  const [first] = list.items;
  if (!first) return undefined;
  const names = isMapping(first) ? [...LIKELY_KEYS, ...first.entries.keys()].filter(isIdentifier) : [undefined];
  for (const keyName of names) {
    const keys = distinctStrings(
      list.items.map((item) =>
        keyName === undefined ? item : isMapping(item) ? item.entries.get(keyName) : undefined,
      ),
    );
    if (keys) return { keys, keyName };
  }
  return undefined;
}

function readListing({ project, module, file }: Place, declaration: Resource | ModuleCall, list: Expression) {
  const text = textOf(file, list);
  if (text.includes('\n') || !['reference', 'call', 'tuple', 'wrapped'].includes(list.kind)) return undefined;
  const all = project.valuesOf(module, declaration, list, MAX_INSTANCES).map(keysOf);
  const [first] = all;
  const agree = all.length < MAX_INSTANCES && all.every((it) => JSON.stringify(it) === JSON.stringify(first));
  return first && agree ? { ...first, text } : undefined;
}

const between = (from: Span, start: number, end: number): Span => ({ anchor: from.anchor, start, end });

/** Replaces `count.index` in the block itself. Undefined where it cannot be. */
function rewriteIndexes(file: SourceFile, { block }: Resource | ModuleCall, { text, keyName }: Listing) {
  const edits: TextEdit[] = [];
  if (namesIn(block).bindings.some(({ name }) => name === 'each')) return undefined;
  const destroys = blocksOfType(block.body, 'provisioner').some(runsOnDestroy);
  for (const [reference, binding] of namesIn(block).references) {
    if (binding || reference.root !== 'count' || nameOfStep(reference.steps[0]) !== 'index') continue;
    const { blocks, attribute, expressions } = pathAt(file, startOf(reference));
    const provisioning = blocks.some(({ type }) => type.text === 'provisioner' || type.text === 'connection');
    // These two places take `count.index` and `each.key`, but nothing computed from them.
    if (attribute?.name.text === 'replace_triggered_by' || (provisioning && destroys)) {
      return undefined;
    }
    const parent = expressions.at(-2);
    const isElement = parent?.kind === 'call' && parent.name.text === 'element';
    const source = parent?.kind === 'index' ? parent.source : isElement ? parent.args[0] : undefined;
    if (parent && source && textOf(file, source) === text) edits.push(replaceSpan(parent, 'each.value'));
    else edits.push(replaceSpan(reference, `index(${text}, ${keyName === undefined ? 'each.key' : 'each.value'})`));
  }
  return edits;
}

/** Keeps a use of the counted block meaning what it meant. Undefined if that cannot be done. */
function rewriteUse({ file, role, whole, key }: Occurrence, listing: Listing): TextEdit[] | undefined {
  // A second declaration is an override, and a move away from an instance could close a cycle with the new ones.
  if (role === 'declaration' || role === 'moved-from' || isDownloaded(file.path)) return undefined;
  if (role === 'moved-to' || role === 'removed') return [];
  // Inside a string, the quotes of a key would need escapes.
  if (file.format === 'json' || file.text[startOf(whole) - 1] === '"') return undefined;
  if (key) {
    const name = listing.keys[Number(keyOfStep(key))];
    return name === undefined ? undefined : [replaceSpan(key, `[${quote(name)}]`)];
  }
  // In an address, a name without a key would be `module.a` on the way to a resource, or have a computed key.
  if (role !== 'read') return undefined;

  const { attribute, expressions } = pathAt(file, startOf(whole));
  const [parent, reference] = [expressions.at(-2), expressions.at(-1)];
  const isSource = (parent?.kind === 'index' || parent?.kind === 'splat') && parent.source === reference;
  if (attribute?.name.text === 'depends_on') return [];
  if (attribute?.name.text === 'replace_triggered_by') return isSource ? undefined : [];
  if (reference?.end !== whole.end) return undefined;
  if (parent?.kind === 'call' && parent.name.text === 'length') return [];

  const { text, keyName } = listing;
  const member = keyName === undefined ? '' : `.${keyName}`;
  if (isSource && parent.kind === 'index') {
    const { start, end } = parent.key;
    return [replaceSpan(between(whole, start, start), `${text}[`), replaceSpan(between(whole, end, end), `]${member}`)];
  }
  // The instances of `for_each` are sorted by key, so the list has to give the order.
  const loop = (rest: string) => `[for item in ${text} : ${textOf(file, whole)}[item${member}]${rest}]`;
  if (!isSource || parent.kind !== 'splat') return [replaceSpan(whole, loop(''))];
  const { each } = parent;
  if (each.kind !== 'traversal' || each.source.kind !== 'splat-item') return [replaceSpan(whole, loop(''))];
  return [replaceSpan(parent, loop(file.text.slice(endOf(each.source), endOf(each))))];
}
