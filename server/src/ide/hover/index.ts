import { posix } from 'node:path';
import { kindOfFile } from '../../config/files';
import { readReference } from '../../config/references';
import type { Work } from '../../plan/graph';
import type { ModuleNode } from '../../plan/node';
import type { Prediction } from '../../plan/prediction';
import type { Root } from '../../plan/root';
import { linesOf } from '../../syntax/lines';
import { fileOf, type Span, startOf } from '../../syntax/span';
import type { Expression } from '../../syntax/tree';
import { documentationAt } from '../documentation';
import { isPlainLiteral } from '../computed';
import { explainBlock, explainEntry } from '../explanation/block';
import { ofDeclaration, ofExpression } from '../explanation/question';
import { type Explanation, line, rowOf } from '../explanation/rows';
import { explainValue } from '../explanation/value';
import { inlineCode, markdownLink } from '../markdown';
import { type Place, placeAt } from '../place';
import type { Cursor, Project, View } from '../project';
import { markdownOf } from './markdown';
import { type Target, targetAt } from './target';

/** A hover compares the callers in no more roots than this. */
export const MAX_HOVER_ROOTS = 3;

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export interface HoverOptions {
  /** False beside another extension, which shows its own. */
  readonly documentation?: boolean;
  /** The plan of a root against the baseline, if there is an edit. */
  readonly editOf?: (root: Root) => Work<Prediction | undefined>;
}

/** What plans will say about the text at a cursor, then its documentation. `linkTo` gives the URL of a span. */
export function* hoverAt(
  project: Project,
  cursor: Cursor,
  linkTo: (span: Span) => string,
  options: HoverOptions = {},
): Work<Hover | undefined> {
  const place = placeAt(project, cursor);
  const target = place && targetAt(place);
  const explanation = target && (yield* explainTarget(place, target, options));
  const documentation = options.documentation === false ? undefined : documentationAt(project, cursor);
  if (!target || !explanation || isEmpty(explanation)) return documentation;

  const link = (span: Span): string => markdownLink(locationText(project, span, cursor), linkTo(span));
  const heading = target.title === undefined ? undefined : `${inlineCode(target.title)}\n\n`;
  const rest =
    heading && documentation?.markdown.startsWith(heading)
      ? documentation.markdown.slice(heading.length)
      : documentation?.markdown;
  return {
    span: target.span,
    markdown: markdownOf(target.title, explanation, link) + (rest ? `\n\n---\n\n${rest}` : ''),
  };
}

const isEmpty = ({ answer, reason, preview }: Explanation): boolean => answer.length + reason.length === 0 && !preview;

/** Most modules have a main.tf, so a file of another is named with its folder. */
function locationText({ sources }: Project, span: Span, from: Cursor): string {
  const path = fileOf(span);
  const file = sources.file(path);
  const isNear = posix.dirname(path) === posix.dirname(from.file.path);
  const name = path
    .split('/')
    .slice(isNear ? -1 : -2)
    .join('/');
  return file ? `${name}:${linesOf(file).positionAt(startOf(span)).line + 1}` : name;
}

function* explainTarget(place: Place, target: Target, { editOf }: HoverOptions): Work<Explanation | undefined> {
  const { declaration } = target;
  const isOfOneRoot = target.kind === 'entry' || (target.kind === 'declaration' && 'repetition' in declaration);
  const views = viewsFor(place, isOfOneRoot ? 1 : MAX_HOVER_ROOTS);
  const subjects = views.map(({ root, place: at }) => ({ root, node: at.node(declaration.address) }));
  const [first] = subjects;
  if (!first) return undefined;
  if (target.kind === 'entry') return yield* explainEntry(first.root, first.node, target.entry);
  if (target.kind === 'expression') {
    const questions = subjects.map(({ root, node }) => ofExpression(root, node, target.expression, target.marks));
    return (yield* explainValue(questions)) ?? explainUnseen(first.node.parent, target.expression);
  }
  if (declaration.kind === 'resource' || declaration.kind === 'call') {
    const shown =
      subjects.find(({ root, node }) => root.first.resultsOf(node).some((it) => it.expansion?.members.length)) ?? first;
    const edit = editOf && declaration.kind === 'resource' ? yield* editOf(shown.root) : undefined;
    const explanation = yield* explainBlock({ ...shown, edit });
    const { call } = shown.node.parent;
    const caller = call ? [line(call.address, call.declaration?.header)] : [];
    return { ...explanation, reason: [...explanation.reason, ...rowOf('Called as', caller)] };
  }
  const isValued =
    declaration.kind === 'variable' ||
    (declaration.kind === 'output' && declaration.value && !isPlainLiteral(declaration.value));
  return isValued ? yield* explainValue(subjects.map(({ root, node }) => ofDeclaration(root, node))) : undefined;
}

/** Why there is nothing to say of an output of a module that is not downloaded. */
function explainUnseen(place: ModuleNode, expression: Expression): Explanation | undefined {
  const reference = expression.kind === 'reference' ? readReference(expression) : undefined;
  const call = reference?.kind === 'call' ? place.module.declarations.get(reference.address) : undefined;
  if (call?.kind !== 'call' || place.target(call).kind !== 'not-downloaded') return undefined;
  const text = `cannot be seen until terraform get downloads ${call.address}`;
  return { answer: rowOf('Value', [line(text, call.header)]), reason: [] };
}

/** A variable file counts only where a plan reads it. */
function viewsFor({ project, module, file }: Place, limit: number): readonly View[] {
  const views = project.viewsOf(module.directory, limit);
  if (kindOfFile(file.path) !== 'variables') return views;
  return views.filter(
    ({ root, place }) => !place.call && root.graph.variableFiles.some(({ path }) => path === file.path),
  );
}
