import type { Module, Reference } from '../config/declarations';
import { visitNames } from '../config/names';
import type { Attribute, Call, Expression, ReferenceExpression } from '../syntax/tree';
import { reportConfigProblems } from './config-problems';
import type { Report, Rule } from './rule';
import { severityInFile, variableFilesOf } from './variable-files';

const example = (value: string) => ({
  'main.tf': `variable "keep" {\n  default = true\n}\n\nresource "terraform_data" "db" {\n  input = var.keep\n\n  lifecycle {\n    prevent_destroy = ${value}\n  }\n}\n`,
});

export const constantRequired: Rule = {
  code: 'constant-required',
  severity: 'error',
  manual: {
    summary: 'An expression stands where only a constant may.',
    trap: "Terraform reads some arguments before it evaluates anything: the `terraform` block, a variable's `default`, a provider's `alias`, most of `lifecycle`, and variable files. No name or function can stand there. A module's `source` and `version` may use locals and variables, but only variables with `const = true` (any variable in OpenTofu).",
    failing: example('var.keep'),
    cure: 'Write the value out. For a default that must be computed, default to `null` and compute it in a local. For a backend, pass `-backend-config` to `terraform init`.',
    cured: example('true'),
  },
  checkModule(context, report) {
    const { module } = context;
    const reported = new Set<Attribute>();
    const reportOnce = (attribute: Attribute, node: Expression, message: string) => {
      if (!reported.has(attribute)) report(node, message);
      reported.add(attribute);
    };
    for (const { uses, calls } of module.sections) {
      for (const { place, attribute, expression, reference } of uses) {
        if (place === 'constant') reportOnce(attribute, expression, notConstant(expression, attribute));
        const late = place === 'early' && reference.kind !== 'problem' ? lateValue(module, reference) : undefined;
        if (late) reportOnce(attribute, expression, notEarly(late, attribute));
      }
      for (const { place, attribute, call } of calls) {
        if (place === 'constant') reportOnce(attribute, call, notConstant(call, attribute));
      }
    }
    for (const file of variableFilesOf(context)) {
      for (const attribute of file.body.attributes) checkFileValue(attribute, severityInFile(context, file), report);
    }
    reportConfigProblems(context, 'constant-required', report);
  },
};

const notConstant = (node: ReferenceExpression | Call, { name }: Attribute): string =>
  `${node.kind === 'call' ? 'Function calls' : 'Variables'} not allowed: "${name.text}" must be a constant.`;

function notEarly({ kind, address }: Reference, { name }: Attribute): string {
  const why = kind === 'variable' ? 'is not declared with const = true' : 'is not known until then';
  return `Invalid reference: "${name.text}" is needed before the plan, but ${address} ${why}.`;
}

/** The first thing behind a reference, through any locals, that is not known before the plan. */
function lateValue(module: Module, start: Reference): Reference | undefined {
  const tofu = module.dialect === 'opentofu';
  const pending = new Map([[start.address, start]]);
  for (const reference of pending.values()) {
    const { kind, address } = reference;
    const declaration = module.declarations.get(address);
    if (declaration?.kind === 'local') for (const next of declaration.references) pending.set(next.address, next);
    else if (declaration?.kind === 'variable' ? !declaration.constant : declaration) return reference;
    else if (kind === 'count' || kind === 'each' || kind === 'self') return reference;
    else if (kind === 'terraform' && !tofu && reference === start) return reference;
  }
  return undefined;
}

function checkFileValue(attribute: Attribute, severity: 'error' | 'warning', report: Report): void {
  let first: ReferenceExpression | Call | undefined;
  visitNames(attribute.value, [], (node, guard) => {
    if (guard !== 'broken') first ??= node;
  });
  if (first) report(first, notConstant(first, attribute), { severity });
}
