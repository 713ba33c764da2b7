import { asTraversal, spanOfSteps } from '../config/addresses';
import { attributeNamed, valueNamed } from '../config/body';
import type { Module, Reference, Resource, Variable } from '../config/declarations';
import { visitNames } from '../config/names';
import { freeReferences } from '../config/references';
import { MALFORMED_CONSTRAINT } from '../config/requirements';
import type { ArgumentUse, Section } from '../config/sections';
import { isBroken, isJson } from '../config/static-arguments';
import { parseConstraints } from '../config/versions';
import { evaluateConstant } from '../eval/constant';
import type { Problem } from '../eval/problem';
import { applyConstraint, readTypeConstraint } from '../eval/type-constraint';
import { encloses, fileOf, type Span } from '../syntax/span';
import type { Expression } from '../syntax/tree';
import { convert } from '../values/convert';
import { BOOL, STRING } from '../values/type';
import type { Value } from '../values/value';
import { reportConfigProblems } from './config-problems';
import { changeToNearest, replaceWith } from './fixes';
import type { ModuleContext, Report } from './rule';
import { schemaOf, schemaSeverity } from './schema-policy';
import { variableFilesOf } from './variable-files';

interface Fault {
  readonly span: Span;
  readonly message: string;
}

const sectionFaults = new WeakMap<Section, readonly Fault[]>();
const settingFaults = new WeakMap<Expression, { readonly variable: Variable; readonly faults: readonly Fault[] }>();

/** The part of `invalid-value` that needs no plan: constants, names, defaults and variable files. */
export function checkConstants(context: ModuleContext, report: Report): void {
  const { module } = context;
  for (const section of module.sections) {
    let faults = sectionFaults.get(section);
    if (!faults) sectionFaults.set(section, (faults = checkSection(module, section)));
    for (const { span, message } of faults) report(span, message);
  }
  for (const variable of module.variables.values()) checkValidations(module, variable, report);
  for (const resource of module.resources.values()) checkIgnoredNames(context, resource, report);
  checkVariableFiles(context, report);
  reportConfigProblems(context, 'invalid-value', report);
}

/** Undefined if it has none. One that is not a constant at all is another rule's to report. */
function constantValue(expression: Expression, faults: Fault[], secret = false): Value | undefined {
  let isConstant = !isBroken(expression);
  visitNames(expression, [], () => (isConstant = false));
  if (!isConstant) return undefined;
  const problems: Problem[] = [];
  const value = evaluateConstant(expression, problems);
  for (const { span, summary, detail } of problems)
    faults.push({ span, message: secret ? `${summary}.` : `${summary}. ${detail}` });
  return problems.length === 0 ? value : undefined;
}

function checkSection({ dialect }: Module, { declaration, arguments: all, block }: Section): Fault[] {
  const faults: Fault[] = [];
  for (const argument of all) {
    const { name, value } = argument.attribute;
    // OpenTofu leaves the `required_version` of a .tf file to Terraform.
    if (dialect === 'opentofu' && name.text === 'required_version' && /\.tf(\.json)?$/.test(fileOf(value))) continue;
    if (argument.kind?.takes && (argument.form === 'constant' || argument.form === 'early'))
      checkArgument(argument, faults);
  }
  if (declaration?.kind !== 'variable') return faults;
  if (declaration.default) faults.push(...checkValue(declaration, declaration.default, 'default'));
  const span = dialect === 'terraform' ? attributeNamed(block.body, 'const')?.name : undefined;
  if (span && declaration.constant && (declaration.sensitive || declaration.ephemeral)) {
    faults.push({ span, message: `Const variable cannot be ${declaration.sensitive ? 'sensitive' : 'ephemeral'}.` });
  }
  return faults;
}

function checkArgument({ attribute: { name, value: span }, kind }: ArgumentUse, faults: Fault[]): void {
  const value = constantValue(span, faults);
  const isVersion = name.text === 'version' || name.text === 'required_version';
  if (!value || (isVersion && value.kind === 'null')) return;
  const converted = convert(value, kind?.takes === 'bool' ? BOOL : STRING);
  if (converted.kind === 'failure' || converted.kind === 'null') {
    const wanted = kind?.takes === 'bool' ? 'true or false' : 'a string';
    faults.push({ span, message: `Unsuitable value type: "${name.text}" must be ${wanted}.` });
  } else if (isVersion && converted.kind === 'string' && !parseConstraints(converted.value)) {
    faults.push({ span, message: MALFORMED_CONSTRAINT });
  }
}

function checkValue(variable: Variable, span: Expression, origin: 'default' | 'file'): Fault[] {
  const faults: Fault[] = [];
  const value = constantValue(span, faults, variable.sensitive);
  const heading = origin === 'default' ? 'Invalid default value for variable' : 'Invalid value for input variable';
  if (value?.kind === 'null' && !variable.nullable && (origin === 'default' || !variable.default)) {
    return [{ span, message: `${heading}: ${variable.address} cannot be null, because it has nullable = false.` }];
  }
  const constraint = variable.type && !isBroken(variable.type) ? readTypeConstraint(variable.type) : undefined;
  if (!value || !constraint || constraint.problems.length > 0) return faults;
  const result = applyConstraint(value, constraint);
  if (result.kind !== 'failure') return [];
  // The reason may name a key of the value.
  const reason = variable.sensitive ? '' : ` (${result.message.replace(/\.$/, '')})`;
  return [{ span, message: `${heading}: this does not fit the type of ${variable.address}${reason}.` }];
}

function checkValidations(module: Module, { address, validations, references }: Variable, report: Report): void {
  // An undeclared name is most likely its own, misspelt.
  const isSound = references.every((each) => each.kind !== 'variable' || module.declarations.has(each.address));
  if (!isSound || validations.length === 0) return;
  for (const { condition } of validations) {
    const named = ({ expression, address: each }: Reference) => each === address && encloses(condition, expression);
    if (references.some(named) || isBroken(condition) || freeReferences(condition).length === 0) continue;
    report(condition, `Invalid variable validation condition: it must refer to ${address}.`);
  }
}

function checkIgnoredNames({ module, sources }: ModuleContext, resource: Resource, report: Report): void {
  const list = valueNamed(resource.lifecycle.block?.body, 'ignore_changes');
  const schema =
    list?.kind === 'tuple' && resource.mode === 'managed' ? schemaOf(sources, module, resource)?.block : undefined;
  if (list?.kind !== 'tuple' || !schema || schema.partial) return;
  for (const path of list.items.map(asTraversal)) {
    if (!path || schema.attributes.has(path.root) || schema.blocks.has(path.root)) continue;
    const severity = schemaSeverity(sources, module, resource.provider.name);
    if (!severity) return;
    const name = { ...spanOfSteps(path, 0), text: path.root, quoted: false };
    const [only, ...others] = list.items;
    const meantAll = path.root === 'all' && only && others.length === 0 && !isJson(only);
    report(name, `Unsupported attribute: ${resource.type.text} has no argument named "${path.root}".`, {
      severity,
      fixes: () =>
        meantAll
          ? replaceWith('Change to all', list, 'all')
          : changeToNearest(name, [...schema.attributes.keys(), ...schema.blocks.keys()]),
    });
  }
}

function checkVariableFiles(context: ModuleContext, report: Report): void {
  const { module, sources } = context;
  const read = sources.variableFiles(module.directory);
  for (const file of variableFilesOf(context)) {
    for (const { name, value } of file.body.attributes) {
      const variable = module.variables.get(name.text);
      if (!variable) continue;
      let known = settingFaults.get(value);
      if (known?.variable !== variable)
        settingFaults.set(value, (known = { variable, faults: checkValue(variable, value, 'file') }));
      if (known.faults.length === 0) continue;
      // Only the value that wins is converted.
      const wins = read.findLast(({ body }) => attributeNamed(body, name.text))?.path === file.path;
      for (const { span, message } of known.faults) report(span, message, { severity: wins ? 'error' : 'warning' });
    }
  }
}
