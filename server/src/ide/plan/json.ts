import { evaluateConstant } from '../../eval/constant';
import type { PlanError, PredictedChange, Prediction } from '../../plan/prediction';
import { parseExpression } from '../../syntax/parse';
import { typeJson } from '../../values/type-text';
import { isWhollyKnown, NULL, SENSITIVE, typeOf, type Value, withMarks } from '../../values/value';
import { gapsOf } from './gaps';
import { type Json, jsonText, RawJson } from './json-text';
import { isMaybe, isOpaque, isSensitive, isUnknown, knownJson, maskJson } from './json-values';
import type { Locate } from './locate';

const LAST_KEY = /\[(\d+|\*|"(?:[^"\\]|\\.)*")\]$/;

/** A subset of `terraform show -json`. Like that, and unlike all our other output, it holds sensitive values. */
export function renderJson(prediction: Prediction, locate: Locate): string {
  const { changes, outputs, errors } = prediction;
  const problemJson = ({ summary, detail, span }: PlanError): Json => ({ summary, detail, ...locate(span) });
  const values = outputs.map(({ output, value }) => ({
    name: output.name.text,
    value: output.sensitive ? withMarks(value, SENSITIVE) : value,
  }));
  return jsonText({
    format_version: '1.2',
    errored: errors.length > 0,
    errors: errors.map(problemJson),
    warnings: gapsOf(prediction).map(problemJson),
    resource_changes: changes.map(changeJson),
    output_changes: new Map(values.map(({ name, value }) => [name, afterJson(value)])),
    planned_values: { outputs: new Map(values.map(({ name, value }) => [name, outputJson(value)])) },
  });
}

function changeJson(change: PredictedChange): Json {
  const { address, node, replacePaths } = change;
  const { mode, type, name } = node.declaration;
  const moduleEnd = address.replace(LAST_KEY, '').length - node.name.length - 1;
  return {
    address,
    previous_address: change.previousAddress,
    module_address: moduleEnd > 0 ? address.slice(0, moduleEnd) : undefined,
    mode,
    type: type.text,
    name: name.text,
    index: keyJson(address),
    action_reason: change.reason,
    maybe: change.uncertain || undefined,
    change: {
      actions: change.actions,
      ...afterJson(change.after ?? NULL),
      replace_paths: replacePaths.length > 0 ? replacePaths : undefined,
      importing: change.change?.importId && { id: knownJson(change.change.importId) },
    },
  };
}

function keyJson(address: string): Json | undefined {
  const key = LAST_KEY.exec(address)?.[1];
  return key === undefined || key === '*'
    ? undefined
    : knownJson(evaluateConstant(parseExpression('', key).expression));
}

const afterJson = (value: Value) => ({
  after: knownJson(value),
  after_unknown: maskJson(value, isUnknown),
  after_sensitive: maskJson(value, isSensitive),
  after_opaque: maskJson(value, isOpaque),
  after_maybe: maskJson(value, isMaybe),
});

function outputJson(value: Value): Json {
  const sensitive = isSensitive(value);
  if (!isWhollyKnown(value)) return { sensitive };
  return { sensitive, type: new RawJson(JSON.stringify(typeJson(typeOf(value)))), value: knownJson(value) };
}
