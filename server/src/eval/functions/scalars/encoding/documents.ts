import { standIn } from '../../../../values/causes';
import { fail, type Failure } from '../../../../values/failure';
import { BOOL, DYNAMIC, NUMBER, STRING, type Type } from '../../../../values/type';
import { isWhollyKnown, type Value } from '../../../../values/value';
import type { FunctionDefinition, Parameter } from '../../definition';
import { absentEncoding, prefixOf } from '../absent';
import { stringParameter, stringResult, textAt, valueAt } from '../arguments';
import { cacheByText } from '../text-cache';
import { decodeYaml } from '../yaml/decode';
import { encodeYaml } from '../yaml/encode';
import { decodeCsv } from './csv';
import { decodeJson } from './json-decode';
import { encodeJson } from './json-encode';

/** In characters of source, for each format. */
const CACHE_CAPACITY = 2_000_000;

function decoder(name: string, description: string, decode: (text: string) => Value | Failure): FunctionDefinition {
  const cached = cacheByText(CACHE_CAPACITY, decode);
  return {
    name,
    description,
    parameters: [stringParameter('text')],
    returns: DYNAMIC,
    call: (args) => cached(textAt(args, 0)),
  };
}

/** The first character of JSON that is not all known can already tell its type, or that it is not JSON. */
function jsonType(args: readonly Value[]): Type | Failure {
  const text = valueAt(args, 0);
  const first = text.kind === 'string' ? '' : prefixOf(text).trimStart().charAt(0);
  if (/^[[{n]?$/.test(first)) return DYNAMIC;
  if (first === '"') return STRING;
  if (first === 't' || first === 'f') return BOOL;
  return /[-.\d]/.test(first) ? NUMBER : fail('no JSON starts as this string does', 0);
}

const ANY_VALUE: Parameter = { name: 'value', type: DYNAMIC, allowNull: true, allowDynamic: true };

export const documentFunctions: readonly FunctionDefinition[] = [
  { ...decoder('jsondecode', 'Reads a value from JSON.', decodeJson), returns: jsonType },
  decoder('yamldecode', 'Reads a value from one YAML document.', decodeYaml),
  { ...decoder('csvdecode', 'Reads CSV with a header line as a list of objects.', decodeCsv), notNull: true },
  {
    name: 'jsonencode',
    description: 'Writes a value as JSON on one line.',
    parameters: [{ ...ANY_VALUE, allowUnknown: true, allowOpaque: true }],
    returns: STRING,
    notNull: true,
    call(args, { call }) {
      const value = valueAt(args, 0);
      return isWhollyKnown(value) ? stringResult(encodeJson(value)) : absentEncoding('jsonencode', value, call);
    },
  },
  {
    name: 'yamlencode',
    description: 'Writes a value as YAML in block style.',
    parameters: [ANY_VALUE],
    returns: STRING,
    call(args, { call }) {
      const value = valueAt(args, 0);
      return isWhollyKnown(value) ? stringResult(encodeYaml(value)) : standIn(STRING, 'yamlencode', args, call);
    },
  },
];
