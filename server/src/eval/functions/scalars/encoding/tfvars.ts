import { parseFile } from '../../../../syntax/parse';
import type { Expression } from '../../../../syntax/tree';
import { childrenOf } from '../../../../syntax/walk';
import { fail, failAtLimit, type Failure } from '../../../../values/failure';
import { DYNAMIC, STRING } from '../../../../values/type';
import { isMapping, isWhollyKnown, objectValue, type Value } from '../../../../values/value';
import type { Problem } from '../../../problem';
import type { CallContext, FunctionDefinition } from '../../definition';
import { absentEncoding, absentResult } from '../absent';
import { stringParameter, stringResult, textAt, valueAt } from '../arguments';
import { freeNames } from '../free-names';
import { checkWritable } from '../limits';
import { encodeAttributes, encodeExpression, isIdentifier } from './hcl-encode';

const hasCall = (expression: Expression): boolean => expression.kind === 'call' || childrenOf(expression).some(hasCall);

function decodeVariables(args: readonly Value[], { host, evaluate }: CallContext): Value | Failure {
  const { body, errors } = parseFile('terraform.tfvars', textAt(args, 0));
  if (errors[0]) return fail(`the text is not valid HCL: ${errors[0].summary}`);
  if (body.blocks.length > 0) return fail('a variables file cannot hold blocks');
  const entries = new Map<string, Value>();
  for (const { name, value } of body.attributes) {
    if (entries.has(name.text)) return fail(`"${name.text}" is set twice`);
    if (hasCall(value) || freeNames(value).size > 0) return fail(`the value of "${name.text}" must be a constant`);
    const problems: Problem[] = [];
    entries.set(name.text, evaluate(value, { host, resolve: () => undefined }, problems));
    if (problems[0]) {
      return (problems[0].kind === 'limit' ? failAtLimit : fail)(`"${name.text}" has no value: ${problems[0].summary}`);
    }
  }
  return objectValue(entries);
}

function encodeVariables(args: readonly Value[]): Value | Failure {
  const value = valueAt(args, 0);
  if (!isWhollyKnown(value)) return absentResult(STRING, 'encode_tfvars', args);
  if (!isMapping(value)) return fail('an object or a map is required', 0);
  const invalid = [...value.entries.keys()].find((name) => !isIdentifier(name));
  if (invalid !== undefined) return fail(`"${invalid}" cannot be the name of a variable`, 0);
  return stringResult(checkWritable(value) ?? encodeAttributes(value));
}

function encodeValue(args: readonly Value[], { call }: CallContext): Value | Failure {
  const value = valueAt(args, 0);
  if (!isWhollyKnown(value)) return absentEncoding('encode_expr', value, call);
  return stringResult(checkWritable(value) ?? encodeExpression(value));
}

const ANY_VALUE = { name: 'value', type: DYNAMIC, allowUnknown: true, allowDynamic: true, allowOpaque: true };

/** The functions of the built-in provider. */
export const variablesFileFunctions: readonly FunctionDefinition[] = [
  {
    name: 'provider::terraform::decode_tfvars',
    description: 'Reads an object from text in the syntax of a .tfvars file.',
    parameters: [stringParameter('text')],
    returns: DYNAMIC,
    call: decodeVariables,
  },
  {
    name: 'provider::terraform::encode_tfvars',
    description: 'Writes an object in the syntax of a .tfvars file.',
    parameters: [ANY_VALUE],
    returns: STRING,
    call: encodeVariables,
  },
  {
    name: 'provider::terraform::encode_expr',
    description: 'Writes a value as an expression that would give it.',
    parameters: [ANY_VALUE],
    returns: STRING,
    call: encodeValue,
  },
];
