import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import zlib from 'node:zlib';
import { membersOf } from '../../server/src/values/access';
import { formatNumber } from '../../server/src/values/number';
import { typeJson } from '../../server/src/values/type-text';
import type { Value } from '../../server/src/values/value';
import {
  SENSITIVE,
  deepMarks,
  isAbsent,
  isMapping,
  isSequence,
  isWhollyKnown,
  mapEntries,
  objectValue,
  typeOf,
  withMarks,
  unknownOf,
} from '../../server/src/values/value';
import type { Names } from './harness';
import { APPLY, objectFrom, run, typeFrom, valueOf } from './harness';

/** The `output` of a new terraform_data has the type of its input, and no refinements. */
const output = (type: string): Value => unknownOf(typeFrom(type), [APPLY]);

/** What the recorded expressions may refer to. */
export const RECORDED_NAMES: Names = {
  var: objectFrom({ secret: valueOf('sensitive("hunter")') }),
  local: objectFrom({
    u_string: output('string'),
    u_number: output('number'),
    u_bool: output('bool'),
    u_list: output('list(string)'),
    u_map: output('map(string)'),
    u_set: output('set(string)'),
    u_object: output('object({ name = string, port = number })'),
    u_any: output('any'),
    users: valueOf('[{ name = "ann", port = 80, tags = ["x"] }, { name = "bob", port = 443, tags = [] }]'),
  }),
};

/** Before it plans, Terraform validates with no variable's value, and not even the type of an `output`. */
const VALIDATION_NAMES: Names = {
  var: objectFrom({ secret: withMarks(output('any'), SENSITIVE) }),
  local: objectValue(
    mapEntries(membersOf(RECORDED_NAMES.local!)!, (value) => (isWhollyKnown(value) ? value : output('any'))),
  ),
};

function toJson(value: Value): unknown {
  if (isAbsent(value)) return { $: value.kind };
  if (isSequence(value)) return value.items.map(toJson);
  if (isMapping(value)) return Object.fromEntries([...value.entries].map(([key, member]) => [key, toJson(member)]));
  if (value.kind === 'number') return Number(formatNumber(value.value));
  return value.kind === 'null' ? null : value.value;
}

/** An expression's result in the form of a recording. */
function predict(text: string): unknown {
  const { value, problems } = run(text, RECORDED_NAMES);
  const [problem] = [...run(text, VALIDATION_NAMES).problems, ...problems];
  if (problem) return { error: problem.summary };
  const type = value.kind !== 'null' && isWhollyKnown(value) ? typeJson(typeOf(value)) : undefined;
  return JSON.parse(
    JSON.stringify({ value: toJson(value), type, sensitive: deepMarks(value) & SENSITIVE ? true : undefined }),
  );
}

export function readRecording(suite: string): Record<string, any> {
  const plain = `${suite}.json`;
  return JSON.parse(
    String(fs.existsSync(plain) ? fs.readFileSync(plain) : zlib.gunzipSync(fs.readFileSync(`${plain}.gz`))),
  );
}

/** One line for each recorded expression on which the evaluator differs from Terraform. */
export function disagreements(recording: Record<string, any>): string[] {
  return Object.entries(recording).flatMap(([text, expected]) => {
    const actual: any = predict(text);
    const agrees = expected.error ? actual.error !== undefined : isDeepStrictEqual(actual, expected);
    return agrees ? [] : [`${text}\n  Terraform ${JSON.stringify(expected)}\n  Plansight ${JSON.stringify(actual)}`];
  });
}
