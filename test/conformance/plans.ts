/** A value as JSON, in which `{ "$": "unknown" }`, `"opaque"` or `"maybe"` stands for a part that is not there. */
export type Tree = null | boolean | number | string | Tree[] | { [key: string]: Tree };

export interface PlanError {
  readonly summary: string;
  readonly file?: string;
  readonly line?: number;
}

/** The parts of `terraform show -json`, and of `plansight predict --json`, that are compared. */
export interface PlanJson {
  readonly errors?: readonly PlanError[];
  readonly resource_changes?: readonly {
    readonly address: string;
    readonly action_reason?: string;
    readonly maybe?: boolean;
    readonly change: ChangeJson;
  }[];
  readonly output_changes?: Readonly<Record<string, ChangeJson>>;
  readonly planned_values?: { readonly outputs?: Readonly<Record<string, { readonly type?: Tree }>> };
}

export interface ChangeJson {
  readonly actions?: readonly string[];
  readonly replace_paths?: readonly (readonly Tree[])[];
  readonly after?: any;
  readonly after_unknown?: any;
  readonly after_opaque?: any;
  readonly after_maybe?: any;
  readonly after_sensitive?: any;
}

export interface RecordedChange {
  readonly actions: readonly string[];
  readonly reason?: string;
  readonly replacePaths?: readonly (readonly Tree[])[];
  readonly after: Tree;
  /** Only in a prediction: the action is left open. */
  readonly maybe?: boolean;
}

/** One plan, as a recording holds it. */
export type RecordedPlan =
  | { readonly errors: readonly PlanError[] }
  | { readonly changes: Readonly<Record<string, RecordedChange>>; readonly outputs: Readonly<Record<string, Tree>> };

/** A case's plans, by scenario: `first`, `applied`, `edit` and `replace ADDRESS`. */
export type RecordedCase = Record<string, RecordedPlan>;

const isShape = (part: unknown): part is object => typeof part === 'object' && part !== null;

export const memberOf = (part: any, key: string | number): any =>
  isShape(part) && Object.hasOwn(part, key) ? (part as any)[key] : undefined;

/** One tree from `after` and the masks beside it. */
export const afterOf = (change: ChangeJson): Tree =>
  merged(change.after, [
    ['unknown', change.after_unknown],
    ['opaque', change.after_opaque],
    ['maybe', change.after_maybe],
  ]);

function merged(after: any, masks: readonly (readonly [marker: string, mask: unknown])[]): Tree {
  const marked = masks.find(([, mask]) => mask === true);
  if (marked) return { $: marked[0] };
  const shapes = [after, ...masks.map(([, mask]) => mask)].filter(isShape);
  if (shapes.length === 0 || (after !== undefined && !isShape(after))) return after ?? null;
  const member = (key: string): Tree =>
    merged(
      memberOf(after, key),
      masks.map(([marker, mask]) => [marker, memberOf(mask, key)]),
    );
  const keys = [...new Set(shapes.flatMap(Object.keys))];
  return Array.isArray(shapes[0]) ? keys.map(member) : Object.fromEntries(keys.sort().map((key) => [key, member(key)]));
}

export function reduced({ errors = [], resource_changes = [], output_changes = {} }: PlanJson): RecordedPlan {
  if (errors.length > 0) return { errors };
  const changes = resource_changes.flatMap(({ address, action_reason: reason, maybe, change }) => {
    const { actions = [], replace_paths: replacePaths } = change;
    return actions[0] === 'no-op'
      ? []
      : [[address, { actions, reason, replacePaths, after: afterOf(change), maybe }] as const];
  });
  const outputs = Object.entries(output_changes).filter(([, { actions }]) => actions?.[0] !== 'delete');
  return {
    changes: Object.fromEntries(changes),
    outputs: Object.fromEntries(outputs.map(([name, change]) => [name, afterOf(change)])),
  };
}
