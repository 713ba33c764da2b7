import type { FunctionDefinition, Parameter } from '../eval/functions/definition';
import { findFunction } from '../eval/functions/table';
import { endOf, startOf } from '../syntax/span';
import type { Call } from '../syntax/tree';
import { expressionsAt } from '../syntax/walk';
import { typeText } from '../values/type-text';
import { placeAt } from './place';
import type { Cursor, Project } from './project';

export interface Signature {
  readonly label: string;
  /** Markdown. */
  readonly documentation: string;
  /** Where each parameter starts and ends in the label. */
  readonly parameters: readonly (readonly [number, number])[];
}

export interface SignatureHelp extends Signature {
  /** Past the last parameter if there are too many arguments. */
  readonly activeParameter: number;
}

const parameterText = ({ name, type, optional }: Parameter): string =>
  `${name}${optional ? '?' : ''} ${typeText(type)}`;

export function signatureOf({ name, description, parameters, variadic, returns }: FunctionDefinition): Signature {
  const texts = [...parameters.map(parameterText), ...(variadic ? [`…${parameterText(variadic)}`] : [])];
  let start = name.length + 1;
  const ranges = texts.map((text) => {
    const range = [start, start + text.length] as const;
    start += text.length + 2;
    return range;
  });
  const result = typeof returns === 'function' || returns.kind === 'dynamic' ? '' : ` ${typeText(returns)}`;
  return { label: `${name}(${texts.join(', ')})${result}`, documentation: description, parameters: ranges };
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
  const signature = signatureOf(definition);
  const activeParameter = definition.variadic ? Math.min(passed, signature.parameters.length - 1) : passed;
  return { ...signature, activeParameter };
}
