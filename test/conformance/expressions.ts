import type { Files } from './cases';
import { afterOf, type ChangeJson, type PlanError, type PlanJson, type Tree } from './plans';

/** What an expression may refer to: an unknown of every type, a list of objects, and a secret. */
const INPUTS = `resource "terraform_data" "text" { input = "text" }
resource "terraform_data" "number" { input = 3 }
resource "terraform_data" "flag" { input = true }
resource "terraform_data" "list" { input = tolist(["a"]) }
resource "terraform_data" "map" { input = tomap({ a = "b" }) }
resource "terraform_data" "set" { input = toset(["a"]) }
resource "terraform_data" "object" { input = { name = "a", port = 1 } }
variable "secret" {
  default   = "hunter"
  sensitive = true
}
locals {
  u_string = terraform_data.text.output
  u_number = terraform_data.number.output
  u_bool   = terraform_data.flag.output
  u_list   = terraform_data.list.output
  u_map    = terraform_data.map.output
  u_set    = terraform_data.set.output
  u_object = terraform_data.object.output
  u_any    = jsondecode(terraform_data.text.output)
  users    = [{ name = "ann", port = 80, tags = ["x"] }, { name = "bob", port = 443, tags = [] }]
}
`;

/** The type is there only if the value is wholly known. */
export type RecordedExpression =
  { readonly error: string } | { readonly value: Tree; readonly type?: Tree; readonly sensitive?: true };

/** How many expressions go into one plan. */
const BATCH = 100;

export const inBatches = (expressions: readonly string[]): string[][] =>
  Array.from({ length: Math.ceil(expressions.length / BATCH) }, (_, i) =>
    expressions.slice(i * BATCH, (i + 1) * BATCH),
  );

const FIRST_LINE = 2;

/** One module whose plan shows the value, the marks and the type of each expression. */
export function expressionModule(expressions: readonly string[]): Files {
  const probe = (name: string) => `resource "terraform_data" "${name}" { triggers_replace = local.${name} }
output "${name}" {
  value     = local.${name}
  sensitive = true
}
`;
  return {
    'inputs.tf': INPUTS,
    'expressions.tf': `locals {\n${expressions.map((text, i) => `e${i} = ${text}\n`).join('')}}\n`,
    'probes.tf': expressions.map((_, i) => probe(`e${i}`)).join(''),
  };
}

/** The heading of each expression's error, by its index. */
export const failuresIn = (errors: readonly PlanError[] = []): Map<number, string> =>
  new Map(
    errors.flatMap(({ file, line, summary }) =>
      file === 'expressions.tf' && line ? [[line - FIRST_LINE, summary]] : [],
    ),
  );

export function resultsIn(plan: PlanJson, count: number, failures = failuresIn(plan.errors)): RecordedExpression[] {
  const changes = new Map(plan.resource_changes?.map(({ address, change }) => [address, change]));
  return Array.from({ length: count }, (_, i) => {
    const error = failures.get(i);
    if (error !== undefined) return { error };
    const fields = Object.entries(changes.get(`terraform_data.e${i}`) ?? {});
    const probed: ChangeJson = Object.fromEntries(fields.map(([field, tree]) => [field, tree?.triggers_replace]));
    const value = afterOf(probed);
    const isKnown = value !== null && !JSON.stringify(value).includes('{"$":');
    const type = isKnown ? plan.planned_values?.outputs?.[`e${i}`]?.type : undefined;
    return {
      value,
      ...(type === undefined ? {} : { type }),
      ...(anyTrue(probed.after_sensitive) ? { sensitive: true } : {}),
    };
  });
}

const anyTrue = (mask: unknown): boolean =>
  mask === true || (mask instanceof Object && Object.values(mask).some(anyTrue));
