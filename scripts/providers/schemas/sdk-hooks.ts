/** Runs a `CustomizeDiff` function down every branch, and notes what it does to the diff. */
import type { Machine, StandIns } from '../go/machine';
import { is, native, probe, UNKNOWN, type Value } from '../go/values';
import { MAX_HOOK_STEPS, noEffects, type HookEffects } from './hooks';

/** A method that the real diff lacks, by which a stand-in reports its own name. */
const WELL_KNOWN = 'wellKnown';

/** Undefined if the function could not be followed. */
export function customizeDiffEffects(machine: Machine, hook: Value): HookEffects | undefined {
  const effects = run(machine, hook, UNKNOWN);
  if (!effects || effects.gives.size === 0) return effects;
  // A resource that is yet to be created has an empty id, and many hooks return at once when they see it.
  return { ...effects, gives: (run(machine, hook, '') ?? effects).gives };
}

function run(machine: Machine, hook: Value, id: Value): HookEffects | undefined {
  const effects = noEffects();
  if (hook === null) return effects;
  const diff = probe({
    called(method, [key]) {
      const path = typeof key === 'string' ? key.replace(/\.(\d+|#|%)(?=\.|$)/g, '') : undefined;
      if (method === 'Id') return id;
      if (method === WELL_KNOWN) effects.wellKnown.add(String(key));
      else if (method === 'ForceNew') {
        if (path === undefined) effects.mayReplace = true;
        else effects.replaces.add(path);
      } else if (method === 'SetNew' || method === 'SetNewComputed' || method === 'Clear') {
        if (path === undefined) effects.maySetOthers = true;
        else (method === 'Clear' ? effects.clears : effects.sets).add(path);
        if (path !== undefined && method !== 'SetNewComputed') effects.gives.add(path);
      } else return UNKNOWN;
      return null;
    },
    escaped(path) {
      if (path === '') effects.mayReplace = effects.maySetOthers = true;
    },
  });
  return machine.finishesWithin(MAX_HOOK_STEPS, () => machine.call(hook, [UNKNOWN, diff, UNKNOWN]))
    ? effects
    : undefined;
}

/** A hook that is recorded by name instead of being run. */
export function wellKnownHook(name: string): Value {
  return diffMethodHook(WELL_KNOWN, name);
}

function diffMethodHook(method: string, key: Value): Value {
  return native(([, diff]) => (is(diff, 'probe') ? diff.observer.called(method, [key]) : UNKNOWN));
}

/** The SDK's `customdiff` package, and its function types, which providers write as conversions. */
export const customDiffPackage: StandIns = (name, machine) => {
  if (/\/helper\/schema\.(CustomizeDiffFunc|SchemaDiffSuppressFunc)$/.test(name))
    return native(([inner = null]) => inner);
  switch (/\/helper\/customdiff\.(\w+)$/.exec(name)?.[1]) {
    case 'All':
    case 'Sequence':
      return native((hooks) => runEach(hooks));
    case 'If':
    case 'IfValue':
    case 'IfValueChange':
      return native((args) => runEach(args.slice(-1)));
    case 'ValidateChange':
    case 'ValidateValue':
      return native(() => runEach([]));
    case 'ForceNewIf':
    case 'ForceNewIfChange':
      return native(([key = UNKNOWN]) => diffMethodHook('ForceNew', key));
    case 'ComputedIf':
      return native(([key = UNKNOWN]) => diffMethodHook('SetNewComputed', key));
    default:
      return undefined;
  }

  function runEach(hooks: readonly Value[]): Value {
    return native((args) => {
      for (const hook of hooks) machine.call(hook, args);
      return UNKNOWN;
    });
  }
};
