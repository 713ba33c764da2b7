import { findFunction, signatureOf } from '../eval/functions/table';
import { endOf, startOf } from '../syntax/span';
import type { Call } from '../syntax/tree';
import { expressionsAt } from '../syntax/walk';
import { placeAt } from './place';
import type { Cursor, Project } from './project';

export interface SignatureHelp {
  readonly label: string;
  /** Markdown. */
  readonly documentation: string;
  /** Where each parameter starts and ends in the label. */
  readonly parameters: readonly (readonly [number, number])[];
  /** Past the last parameter if there are too many arguments. */
  readonly activeParameter: number;
}

/** Splits what the first parentheses of a signature hold at the commas that are in no type. */
function parameterRanges(label: string): [number, number][] {
  const ranges: [number, number][] = [];
  let start = label.indexOf('(') + 1;
  for (let at = start, depth = 0; depth >= 0 && at < label.length; at++) {
    if (label[at] === '(') depth++;
    else if (label[at] === ')') depth--;
    if (depth >= 0 && (depth > 0 || label[at] !== ',')) continue;
    if (at > start) ranges.push([start, at]);
    start = at + ', '.length;
  }
  return ranges;
}

/** The innermost call between whose parentheses the cursor is. */
export function signatureHelpAt(project: Project, cursor: Cursor): SignatureHelp | undefined {
  const place = placeAt(project, cursor);
  if (!place?.attribute) return undefined;
  const { value } = place.attribute;
  const { text } = cursor.file;
  const offset = Math.min(cursor.offset, endOf(value));
  const isClosed = (call: Call) => text[endOf(call) - 1] === ')' && call.args.at(-1)?.end !== call.end;
  const call = expressionsAt(value, offset).findLast(
    (it): it is Call => it.kind === 'call' && offset > endOf(it.name) && (offset < endOf(it) || !isClosed(it)),
  );
  const definition = call && findFunction(call.name.text, place.module.dialect);
  if (!call || !definition) return undefined;

  const passed = call.args.filter((argument, index) => {
    const next = call.args[index + 1];
    return (
      (next && startOf(next) <= offset) || /^\s*,/.test(text.slice(endOf(argument), Math.max(offset, endOf(argument))))
    );
  }).length;
  const label = signatureOf(definition);
  const parameters = parameterRanges(label);
  const activeParameter = definition.variadic ? Math.min(passed, parameters.length - 1) : passed;
  return { label, documentation: definition.description, parameters, activeParameter };
}
