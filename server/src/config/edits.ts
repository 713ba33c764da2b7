import { encloses, endOf, replaceSpan, type Span, startOf, type TextEdit } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { Attribute, Block, SourceFile } from '../syntax/tree';
import { attributeNamed, blockOfType } from './body';
import type { Resource } from './declarations';
import {
  afterLine,
  alignRows,
  indentAt,
  isAligned,
  lineStart,
  pastComments,
  rowsAround,
  startsLine,
  widthOf,
} from './layout';

// Each function gives no edits where it cannot make a valid change: in JSON, or in text that a syntax error damaged.

const INDENT = '  ';

const edit = ({ path }: SourceFile, start: number, end: number, text = ''): TextEdit => ({
  file: path,
  start,
  end,
  text,
});

/** The whole lines of a span that shares them with nothing but comments after it. */
function ownLines({ text }: SourceFile, span: Span): { start: number; end: number } | undefined {
  const end = pastComments(text, endOf(span));
  return end !== undefined && startsLine(text, startOf(span))
    ? { start: lineStart(text, startOf(span)), end }
    : undefined;
}

/** Removes lines, and a blank line beside them that would no longer separate anything. */
function removeLines(file: SourceFile, start: number, end: number): TextEdit {
  const { text } = file;
  const previous = lineStart(text, Math.max(0, start - 1));
  const above = text.slice(previous, start).trim();
  const below = text.slice(end, afterLine(text, end)).trim();
  if (below === '' && end < text.length && (above === '' || above.endsWith('{')))
    return edit(file, start, afterLine(text, end));
  return edit(file, above === '' && (below === '' || below.startsWith('}')) ? Math.min(previous, start) : start, end);
}

/** Removes what shares its line with braces, along with the spaces around it. */
function removeInline(file: SourceFile, span: Span): TextEdit {
  let [start, end] = [startOf(span), endOf(span)];
  while (file.text[start - 1] === ' ') start--;
  while (file.text[end] === ' ') end++;
  return edit(file, start, end);
}

function removeItem(file: SourceFile, span: Span): TextEdit[] {
  if (file.format === 'json') return [];
  const lines = ownLines(file, span);
  if (!lines) return [removeInline(file, span)];
  const { above, below } = rowsAround(file, lines.start, lines.end);
  return [removeLines(file, lines.start, lines.end), ...alignRows(file, [...above, ...below])];
}

export const removeAttribute = (file: SourceFile, attribute: Attribute): TextEdit[] => removeItem(file, attribute);

export const removeBlock = (file: SourceFile, block: Block): TextEdit[] => removeItem(file, block);

/** Gives an argument another name. This one also works in JSON. */
export function renameAttribute(file: SourceFile, attribute: Attribute, name: string): TextEdit[] {
  if (file.format === 'json') return [replaceSpan(attribute.name, JSON.stringify(name))];
  const lines = isAligned(file, attribute) ? ownLines(file, attribute) : undefined;
  if (!lines) return [replaceSpan(attribute.name, name)];
  const { above, below } = rowsAround(file, lines.start, lines.end);
  return [replaceSpan(attribute.name, name), ...alignRows(file, [...above, { attribute, name }, ...below])];
}

/** Removes the item at `span` from a list in brackets, or the whole argument if it was the only one. */
export function removeListEntry(file: SourceFile, attribute: Attribute, span: Span): TextEdit[] {
  const items = attribute.value.kind === 'tuple' ? attribute.value.items : [];
  const index = items.findIndex((item) => encloses(item, span));
  const [previous, item, next] = [items[index - 1], items[index], items[index + 1]];
  if (!item) return [];
  if (!previous && !next) return file.format === 'json' ? [replaceSpan(item, '')] : removeAttribute(file, attribute);
  const comma = /^[ \t]*,/.exec(file.text.slice(endOf(item), afterLine(file.text, endOf(item))))?.[0] ?? '';
  const alone = file.format === 'native' && (comma !== '' || !next);
  const lines = alone && ownLines(file, { ...item, end: item.end + comma.length });
  if (lines) return [edit(file, lines.start, lines.end)];
  if (next) return [edit(file, startOf(item), startOf(next))];
  return previous ? [edit(file, endOf(previous), endOf(item))] : [];
}

/** The same for several items. */
export function removeListEntries(file: SourceFile, attribute: Attribute, spans: readonly Span[]): TextEdit[] {
  const [only] = spans;
  if (only && spans.length === 1) return removeListEntry(file, attribute, only);
  const items = attribute.value.kind === 'tuple' ? attribute.value.items : [];
  const kept = items.filter((item) => !spans.some((span) => encloses(item, span)));
  if (kept.length === 0 && file.format === 'native') return removeAttribute(file, attribute);
  return [replaceSpan(attribute.value, `[${kept.map((item) => textOf(file, item)).join(', ')}]`)];
}

const isEditable = (file: SourceFile, block: Block): boolean =>
  file.format === 'native' && !block.body.damaged && textOf(file, block.braces).endsWith('}');

const indented = (text: string, indent: string): string => text.replace(/^(?=.)/gm, indent);

/** Opens a block that is written on one line, and adds lines after its argument. */
function openBlock(file: SourceFile, block: Block, lines: string, width: number): TextEdit[] {
  const indent = indentAt(file.text, startOf(block));
  const [open, close] = [startOf(block.braces) + 1, endOf(block.braces) - 1];
  const only = block.body.attributes.find((attribute) => encloses(block.braces, attribute));
  const tail = `\n${indented(lines, indent + INDENT)}\n${indent}`;
  const kept = (start: number, end: number) => file.text.slice(start, end).trimEnd();
  if (!only) return [edit(file, open, close, kept(open, close) + tail)];
  return [
    edit(file, open, startOf(only), `${kept(open, startOf(only))}\n${indent}${INDENT}`),
    ...alignRows(file, [{ attribute: only, name: only.name.text }], Math.max(width, only.name.text.length)),
    edit(file, endOf(only), close, kept(endOf(only), close) + tail),
  ];
}

/** Adds arguments after the last one in a block. */
export function addAttributes(
  file: SourceFile,
  block: Block,
  added: readonly { readonly name: string; readonly text: string }[],
): TextEdit[] {
  if (!isEditable(file, block)) return [];
  const last = block.body.attributes.findLast((attribute) => encloses(block.braces, attribute));
  const single = added.filter(({ text }) => !text.includes('\n'));
  const lines = (width: number) =>
    added.map((it) => `${it.name.padEnd(single.includes(it) ? width : 0)} = ${it.text}`).join('\n');
  const at = pastComments(file.text, last ? endOf(last) : startOf(block.braces) + 1);
  if (at === undefined) {
    const width = widthOf([...single, ...(last ? [{ name: last.name.text }] : [])]);
    return openBlock(file, block, lines(width), width);
  }
  const { above } = rowsAround(file, at, at);
  const width = widthOf([...above, ...single]);
  const indent = last ? indentAt(file.text, startOf(last)) : indentAt(file.text, startOf(block)) + INDENT;
  return [...alignRows(file, above, width), edit(file, at, at, `${indented(lines(width), indent)}\n`)];
}

export const addAttribute = (file: SourceFile, block: Block, name: string, valueText: string): TextEdit[] =>
  addAttributes(file, block, [{ name, text: valueText }]);

/** Adds a nested block at the end of a block. */
export function addNestedBlock(file: SourceFile, block: Block, text: string): TextEdit[] {
  if (!isEditable(file, block)) return [];
  const lines = block.body.attributes.length + block.body.blocks.length > 0 ? `\n${text}` : text;
  const close = endOf(block.braces) - 1;
  if (!startsLine(file.text, close)) return openBlock(file, block, lines, 0);
  const at = lineStart(file.text, close);
  return [edit(file, at, at, `${indented(lines, indentAt(file.text, startOf(block)) + INDENT)}\n`)];
}

/** Adds an item to a list in brackets, and the argument itself if the block has none. */
export function addToListAttribute(file: SourceFile, block: Block, name: string, itemText: string): TextEdit[] {
  const attribute = attributeNamed(block.body, name);
  if (!attribute) return addAttribute(file, block, name, `[${itemText}]`);
  const list = attribute.value;
  if (file.format === 'json' || list.kind !== 'tuple' || !encloses(block, list)) return [];
  const last = list.items.at(-1);
  if (!last) return [edit(file, startOf(list) + 1, startOf(list) + 1, itemText)];
  const hasComma = file.text[endOf(last)] === ',';
  const lines = ownLines(file, { ...last, end: last.end + (hasComma ? 1 : 0) });
  if (!lines) return [edit(file, endOf(last), endOf(last), `, ${itemText}`)];
  const line = edit(file, lines.end, lines.end, `${indentAt(file.text, startOf(last))}${itemText},\n`);
  return hasComma ? [line] : [edit(file, endOf(last), endOf(last), ','), line];
}

/** Adds an item to a list such as `ignore_changes`, and the `lifecycle` block if the resource has none. */
export function addToLifecycleList(file: SourceFile, resource: Resource, name: string, itemText: string): TextEdit[] {
  const lifecycle = blockOfType(resource.block.body, 'lifecycle');
  if (lifecycle) return addToListAttribute(file, lifecycle, name, itemText);
  return addNestedBlock(file, resource.block, `lifecycle {\n${INDENT}${name} = [${itemText}]\n}`);
}

/** Adds a block below another, with a blank line between them. */
export function addBlockAfter(file: SourceFile, block: Block, text: string): TextEdit[] {
  const at = isEditable(file, block) ? pastComments(file.text, endOf(block)) : undefined;
  if (at === undefined) return [];
  const gap = file.text[at - 1] === '\n' ? '\n' : '\n\n';
  return [edit(file, at, at, `${gap}${indented(text.trimEnd(), indentAt(file.text, startOf(block)))}\n`)];
}

/** Adds a block at the end of a file. */
export function appendBlock(file: SourceFile, text: string): TextEdit[] {
  if (file.format === 'json') return [];
  const at = file.text.length;
  const gap = file.text.trim() === '' || /\n\r?\n$/.test(file.text) ? '' : file.text.endsWith('\n') ? '\n' : '\n\n';
  return [edit(file, at, at, `${gap}${text.trimEnd()}\n`)];
}
