/** Runs the plan modifiers of terraform-plugin-framework resources, and notes what they do to the response. */
import type { Machine } from '../go/machine';
import { shortName } from '../go/packages';
import { is, itemsOf, nameOf, probe, UNKNOWN, type Value } from '../go/values';
import { MAX_HOOK_STEPS, noEffects, type HookEffects } from './hooks';

export type ModifierEffect = 'replaces' | 'may-replace' | 'keeps' | 'may-keep' | 'may-set' | 'not-known';

const STANDARD_MODIFIERS: Readonly<Record<string, ModifierEffect>> = {
  RequiresReplace: 'replaces',
  RequiresReplaceIf: 'may-replace',
  RequiresReplaceIfConfigured: 'may-replace',
  UseStateForUnknown: 'keeps',
  UseNonNullStateForUnknown: 'keeps',
};

/** `kind` is the attribute's, as in the method's name `PlanModifyString`. */
export function modifierEffects(machine: Machine, modifier: Value, kind: string): ModifierEffect[] {
  if (is(modifier, 'external')) {
    // A recipe may put `RequiresReplace` in the place of the condition of a `RequiresReplaceIf`.
    const decisive = nameOf(modifier.args?.[0]) === 'RequiresReplace' ? 'RequiresReplace' : shortName(modifier.name);
    return [STANDARD_MODIFIERS[decisive] ?? 'not-known'];
  }
  const effects: ModifierEffect[] = [];
  const response = probe({
    assigned(path, value) {
      if (path === 'RequiresReplace' && value !== false) effects.push('may-replace');
      const source = is(value, 'probe') ? value.path : undefined;
      if (path === 'PlanValue' && source !== 'PlanValue')
        effects.push(source === 'StateValue' ? 'may-keep' : 'may-set');
    },
    escaped(path) {
      if (path === '') effects.push('not-known');
    },
  });
  const finished = machine.finishesWithin(MAX_HOOK_STEPS, () => {
    if (machine.callMethod(modifier, `PlanModify${kind}`, [UNKNOWN, probe({}), response]) === undefined)
      effects.push('not-known');
  });
  return finished ? effects : ['not-known'];
}

/** Undefined if the resource's `ModifyPlan` could not be followed. */
export function modifyPlanEffects(machine: Machine, resource: Value): HookEffects | undefined {
  const effects = noEffects();
  const replaces = (paths: readonly Value[]) => {
    for (const path of paths.map(attributePath)) {
      if (path === undefined) effects.mayReplace = true;
      else effects.replaces.add(path);
    }
  };
  const response = probe({
    called(method, args) {
      if (method === 'RequiresReplace.Append') replaces(args);
      const path = method === 'Plan.SetAttribute' ? attributePath(args[1]) : undefined;
      if (path !== undefined) for (const paths of [effects.sets, effects.gives]) paths.add(path);
      else if (method.startsWith('Plan.Set')) effects.maySetOthers = true;
      return UNKNOWN;
    },
    assigned(path, value) {
      // Appending to the probe's own list makes a partial one, whose other items are not this hook's doing.
      if (path === 'RequiresReplace') replaces(is(value, 'slice') ? value.items : itemsOf(value));
      if (path.startsWith('Plan')) effects.maySetOthers = true;
    },
    escaped(path) {
      if (path === '') effects.mayReplace = effects.maySetOthers = true;
    },
  });
  const run = () => machine.callMethod(resource, 'ModifyPlan', [UNKNOWN, probe({}), response]);
  return machine.finishesWithin(MAX_HOOK_STEPS, run) ? effects : undefined;
}

/** `a.b` for `path.Root("a").AtListIndex(0).AtName("b")`. */
function attributePath(path: Value | undefined): string | undefined {
  if (!is(path, 'external')) return undefined;
  const [name] = path.args ?? [];
  if (path.owner === undefined) return shortName(path.name) === 'Root' && typeof name === 'string' ? name : undefined;
  const parent = attributePath(path.owner);
  return parent !== undefined && path.name === 'AtName' && typeof name === 'string' ? `${parent}.${name}` : parent;
}
