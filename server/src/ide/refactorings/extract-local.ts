import { blocksOfType } from '../../config/body';
import type { Declaration } from '../../config/declarations';
import { alignRows, indentAt, isAligned, lineStart, rowsAround, startsLine } from '../../config/layout';
import { isOverrideFile } from '../../config/overrides';
import { freeReferences, isManagedResource } from '../../config/references';
import { formOf } from '../../config/structure';
import { runsOnDestroy } from '../../config/section-reader';
import { formatText } from '../../syntax/format';
import { parseExpression } from '../../syntax/parse';
import { encloses, endOf, replaceSpan, startOf, type TextEdit } from '../../syntax/span';
import { isIdentifier, textOf } from '../../syntax/text';
import type { Attribute, Block, Expression, SourceFile } from '../../syntax/tree';
import { childrenOf, expressionsAt } from '../../syntax/walk';
import { declarationAround, type Place } from '../place';
import { namesIn } from '../symbols/names';
import type { Refactoring } from './refactoring';

const contains = (expression: Expression, test: (part: Expression) => boolean): boolean =>
  test(expression) || childrenOf(expression).some((child) => contains(child, test));

/** Moves the expression from the cursor to `end` into a new local. */
export function extractLocal(place: Place, end: number): Refactoring | undefined {
  const { file, offset, attribute, frames } = place;
  const around = attribute && end > offset ? expressionsAt(attribute.value, offset) : [];
  const depth = around.findIndex((it) => startOf(it) === offset && endOf(it) === end);
  const [top, kind, expression] = [frames[0]?.block, frames.at(-1)?.kind, around[depth]];
  const declaration = declarationAround(place);
  if (!attribute || !top || !kind || !expression || !declaration || isOverrideFile(file.path)) return undefined;
  const parents = around.slice(0, depth);
  const movable =
    formOf(kind, attribute.name.text) === 'expression' &&
    standsAlone(file, expression, parents.at(-1)) &&
    namesSurvive(place, declaration, top, expression) &&
    !isGuarded(place, declaration, expression, parents);
  if (!movable) return undefined;

  const name = freeName(place, attribute, expression, parents.at(-1));
  const text = textOf(file, expression);
  // Some line ends are allowed only inside brackets.
  const block = formatText(`locals {\n${name} = ${text}\n}\n`) ?? formatText(`locals {\n${name} = (${text})\n}\n`);
  if (block === undefined) return undefined;
  const declare =
    top.type.text === 'locals' && startsLine(file.text, startOf(attribute))
      ? addAboveLocal(file, attribute, name, block)
      : [insertAt(file, aboveComments(file, startOf(top)), `${block}\n`)];
  return {
    kind: 'extract',
    title: `Extract into local.${name}`,
    edits: [...declare, replaceSpan(expression, `local.${name}`)],
  };
}

/** False for what reads differently out of its place: a bare key, the text of a template, what follows a splat. */
function standsAlone(file: SourceFile, expression: Expression, parent: Expression | undefined): boolean {
  if (parent?.kind === 'object' && parent.items.some(({ key }) => key === expression)) return false;
  const inTemplate = parent?.kind === 'template' || (parent && file.text.startsWith('%{', startOf(parent)));
  if (inTemplate && (expression.kind === 'string' || expression.kind === 'template')) return false;
  const reread = parseExpression(file.path, `${textOf(file, expression)}\n`);
  return reread.errors.length === 0 && reread.expression.kind === expression.kind;
}

/** Whether each name in it means the same in a local, and the block may refer to one. */
function namesSurvive(
  { module, frames }: Place,
  declaration: Declaration,
  top: Block,
  expression: Expression,
): boolean {
  // A validation has to name its variable, and a provisioner that runs on destruction may name only `self`.
  if (declaration.kind === 'variable') return false;
  const provisioning = frames.some(({ block }) => ['provisioner', 'connection'].includes(block.type.text));
  if (provisioning && blocksOfType(top.body, 'provisioner').some(runsOnDestroy)) return false;
  const { references, bindings } = namesIn(top);
  if (bindings.some(({ name, scope }) => name === 'local' && encloses(scope, expression))) return false;
  for (const [reference, binding] of references) {
    if (binding && encloses(expression, reference) && !encloses(expression, binding.span)) return false;
  }
  // A data source waits for the resources that it names itself, but not for those behind a local.
  const isRead = declaration.kind === 'resource' && declaration.mode === 'data';
  const free = freeReferences(expression);
  return free.every(
    (reference) =>
      !['count', 'each', 'self'].includes(reference.kind) &&
      !(isRead && isManagedResource(reference)) &&
      module.resources.get(reference.address)?.check === undefined,
  );
}

const indexes = (part: Expression): boolean =>
  part.kind === 'index' || ('steps' in part && part.steps.some(({ kind }) => kind === 'key'));

const canFail = (part: Expression): boolean =>
  part.kind === 'reference'
    ? part.steps.length > (part.root === 'var' || part.root === 'local' ? 1 : 0)
    : !['string', 'number', 'keyword', 'tuple', 'object', 'wrapped'].includes(part.kind);

/** A local is always evaluated, so it must not take what can fail out of the place that spares it. */
function isGuarded(place: Place, declaration: Declaration, expression: Expression, parents: readonly Expression[]) {
  const isTried = parents.some((parent) => {
    if (parent.kind === 'conditional') return !encloses(parent.condition, expression);
    if (parent.kind === 'binary') return parent.operator === '&&' || parent.operator === '||';
    return parent.kind === 'call' && (parent.name.text === 'try' || parent.name.text === 'can');
  });
  if (isTried) return contains(expression, canFail);
  const repetition = 'repetition' in declaration ? declaration.repetition : undefined;
  const mayNotRun =
    (repetition && repetition.attribute !== place.attribute) ||
    place.frames.some(({ block }) => block.type.text === 'content') ||
    parents.some((parent) => parent.kind === 'for' && !encloses(parent.collection, expression));
  return mayNotRun && contains(expression, indexes);
}

function freeName(
  { module, frames }: Place,
  attribute: Attribute,
  expression: Expression,
  parent: Expression | undefined,
) {
  const key = parent?.kind === 'object' ? parent.items.find(({ value }) => value === expression)?.key : undefined;
  const own = key?.kind === 'string' && isIdentifier(key.value) ? key.value : attribute.name.text;
  const label = frames[0]?.block.labels.at(-1)?.text ?? '';
  const stem = ['value', 'count', 'for_each'].includes(own) && isIdentifier(label) ? `${label}_${own}` : own;
  let name = stem;
  for (let number = 2; module.locals.has(name); number++) name = `${stem}_${number}`;
  return name;
}

const insertAt = ({ path }: SourceFile, at: number, text: string): TextEdit => ({
  file: path,
  start: at,
  end: at,
  text,
});

/** The start of an item's line, or of the comment lines that belong to it. */
function aboveComments({ text, comments }: SourceFile, offset: number): number {
  let start = lineStart(text, offset);
  for (const comment of comments.toReversed()) {
    const adjoins = endOf(comment) < start && /^\r?\n$/.test(text.slice(endOf(comment), start));
    if (adjoins && startsLine(text, startOf(comment))) start = lineStart(text, startOf(comment));
  }
  return start;
}

/** `block` is a formatted `locals` block that holds the new local alone. */
function addAboveLocal(file: SourceFile, attribute: Attribute, name: string, block: string): TextEdit[] {
  const at = aboveComments(file, startOf(attribute));
  const lines = block.slice(block.indexOf('\n') + 1, block.lastIndexOf('}'));
  const own = indentAt(file.text, startOf(attribute)) + lines.trimStart();
  if (lines.trimEnd().includes('\n') || !isAligned(file, attribute)) return [insertAt(file, at, `${own}\n`)];
  const { above, below } = rowsAround(file, at, at);
  const rows = [...above, ...below];
  const width = rows.reduce((widest, row) => Math.max(widest, row.name.length), name.length);
  return [insertAt(file, at, own.replace(`${name} =`, `${name.padEnd(width)} =`)), ...alignRows(file, rows, width)];
}
