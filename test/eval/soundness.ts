import { evaluate } from '../../server/src/eval/evaluate';
import { compare } from '../../server/src/values/compare';
import { convert } from '../../server/src/values/convert';
import { admits, hasOpenLength } from '../../server/src/values/refinements';
import { renderValue } from '../../server/src/values/render';
import { DYNAMIC, STRING, listOf } from '../../server/src/values/type';
import type { Value } from '../../server/src/values/value';
import {
  NOT_NULL,
  SENSITIVE,
  containsMaybe,
  containsPending,
  containsUnknown,
  deepMarks,
  isAbsent,
  isMapping,
  isSequence,
  isWhollyKnown,
  maybeOf,
  opaqueOf,
  typeOf,
  unknownOf,
} from '../../server/src/values/value';
import type { Names } from './harness';
import { APPLY, objectFrom, parse, run, scopeOf, typeFrom, valueOf } from './harness';

/** The inputs of generated expressions: the type of each, and values that it may turn out to have, null last. */
const INPUTS: Record<string, [type: string, ...samples: string[]]> = {
  u_string: ['string', '"a"', '"b"', '""', '"7"', '"web-01"', 'null'],
  u_number: ['number', '0', '1', '2', '-1', '0.5', 'null'],
  u_bool: ['bool', 'true', 'false', 'true', 'false', 'null'],
  u_list: ['list(string)', '[]', '["a"]', '["b", "a"]', '["a", "a", ""]', 'null'],
  u_map: ['map(string)', '{}', '{ a = "x" }', '{ b = "1", name = "a" }', 'null'],
  u_set: ['set(string)', '[]', '["a"]', '["b", "c"]', 'null'],
  u_object: [
    'object({ name = string, port = number })',
    '{ name = "a", port = 1 }',
    '{ name = "z", port = 2 }',
    'null',
  ],
  u_any: ['any', '{ name = "a", port = 1 }', '"a"', '["a", ["b"]]', '{ a = "x" }', 'null'],
};

/** What we have of an input, and what Terraform has. */
export type State = 'opaque' | 'unknown' | 'maybe opaque' | 'maybe unknown' | 'applied';

export interface World {
  readonly ours: Names;
  readonly real: Names;
}

/** `choose(n)` gives a number below `n`. With `instances`, two inputs are resources whose count is opaque. */
export function worldOf(states: readonly State[], instances: boolean, choose: (count: number) => number): World {
  const ours: Names = {};
  const real: Names = {};
  for (const [name, [typeText, ...samples]] of Object.entries(INPUTS)) {
    const type = typeFrom(typeText);
    const state = states[choose(states.length)]!;
    const unknown = unknownOf(type, [APPLY]);
    ours[name] = state === 'opaque' ? opaqueOf(type, name) : state.startsWith('maybe') ? maybeOf(type) : unknown;
    real[name] = state.endsWith('unknown')
      ? unknown
      : (convert(valueOf(samples[choose(samples.length - Number(state === 'applied'))]!), type) as Value);
  }
  ours.users = real.users = valueOf(
    '[{ name = "ann", port = 80, tags = ["x"] }, { name = "bob", port = 443, tags = [] }]',
  );
  if (instances) {
    const id = unknownOf(STRING, [APPLY]);
    const port = unknownOf(typeFrom('number'), [APPLY]);
    const element = objectFrom({ name: opaqueOf(STRING, 'name', [], { refinements: NOT_NULL }), port });
    ours.users = opaqueOf(listOf(typeOf(element)), 'users', [], { element, refinements: NOT_NULL });
    real.users = valueOf(`[for n in slice(["a", "bob"], 0, ${choose(3)}) : { name = n, port = port }]`, { port });
    ours.u_list = opaqueOf(listOf(STRING), 'ids', [], { element: id, refinements: NOT_NULL });
    real.u_list = valueOf(`[for n in range(${choose(3)}) : id]`, { id });
  }
  const variables = objectFrom({ secret: valueOf('sensitive("hunter")') });
  const names = (inputs: Names): Names => ({ var: variables, local: objectFrom(inputs) });
  return { ours: names(ours), real: names(real) };
}

/** A branch of a type that we cannot see may turn a number or a bool into a string. */
const sameText = (a: Value, b: Value): boolean => {
  const text = convert(a, typeOf(b).kind === 'string' ? STRING : DYNAMIC);
  return text.kind !== 'failure' && compare(text, b) === 'same';
};

/** Why our value says something untrue of the real one, if it does. After apply, unknowns have become known. */
function untruth(ours: Value, real: Value, applied: boolean): string | undefined {
  if (ours.kind === 'maybe') return undefined;
  if (ours.kind === 'unknown')
    return applied || real.kind === 'unknown' ? refinementsBroken(ours, real) : 'it is not unknown';
  if (real.kind === 'unknown') return 'it is unknown';
  if (!containsPending(ours) && containsUnknown(real)) return 'a part is unknown';
  if (!applied && containsUnknown(ours) && !containsUnknown(real) && real.kind !== 'null') return 'no part is unknown';
  if (ours.kind === 'opaque') {
    if (real.kind === 'null' || real.kind === 'set') return refinementsBroken(ours, real);
    for (const [key, member] of ours.entries ?? []) {
      const counterpart = isSequence(real)
        ? real.items[Number(key)]
        : isMapping(real)
          ? real.entries.get(key)
          : undefined;
      const why = counterpart ? untruth(member, counterpart, applied) : `it lacks ${key}`;
      if (why) return why;
    }
    return refinementsBroken(ours, real);
  }
  if (ours.kind === 'set' && !isWhollyKnown(ours)) return isSequence(real) ? undefined : 'it is no set';
  if (isSequence(ours) && isSequence(real)) {
    if (ours.items.length !== real.items.length) return 'its length differs';
    return ours.items.map((item, i) => untruth(item, real.items[i]!, applied)).find(Boolean);
  }
  if (isMapping(ours) && isMapping(real)) {
    if (ours.entries.size !== real.entries.size) return 'its keys differ';
    return [...ours.entries]
      .map(([key, member]) =>
        real.entries.has(key) ? untruth(member, real.entries.get(key)!, applied) : 'its keys differ',
      )
      .find(Boolean);
  }
  return sameText(ours, real) ? undefined : 'its value differs';
}

function refinementsBroken(ours: Value, real: Value): string | undefined {
  if (!isAbsent(ours) || isAbsent(real)) return undefined;
  if (real.kind === 'null') return ours.refinements.notNull ? 'it is null' : undefined;
  return admits(ours.refinements, real) ? undefined : 'a refinement does not hold';
}

/** A branch that fails has no type to clash with the other's. We report the clash even so, as validation does. */
function ignoresAnError(text: string, names: Names): boolean {
  let failed = false;
  evaluate(parse(text), scopeOf(names, { observe: (_, value) => (failed ||= value.kind === 'maybe') }), []);
  return failed;
}

/** Terraform iterates over a set with unknown members as if their order and number were final, and so do we. */
function makesOpenSet(text: string, names: Names): boolean {
  let found = false;
  evaluate(parse(text), scopeOf(names, { observe: (_, value) => (found ||= hasOpenLength(value)) }), []);
  return found;
}

/** How our result for an expression contradicts the real one, if it does. */
export function contradiction(text: string, { ours, real }: World, applied = false): string | undefined {
  const [predicted, actual] = [run(text, ours), run(text, real)];
  if (actual.problems.length > 0) return undefined;
  if (predicted.problems[0]?.summary.startsWith('Inconsistent') && ignoresAnError(text, real)) return undefined;
  if (applied && makesOpenSet(text, ours)) return undefined;
  const leaks =
    !applied &&
    !containsMaybe(ours.local!) &&
    isWhollyKnown(predicted.value) &&
    deepMarks(actual.value) & ~deepMarks(predicted.value) & SENSITIVE;
  const why = predicted.problems[0]
    ? !applied && `there is no error "${predicted.problems[0].detail}"`
    : (untruth(predicted.value, actual.value, applied) ?? (leaks && 'it is sensitive'));
  if (!why) return undefined;
  const used = [...new Set(text.match(/local\.\w+/g))];
  const inputs = used.map((name) => `${name}: ${valueOf(name, ours).kind} ${renderValue(valueOf(name, real))}`);
  return `${text}\n  ${why}: we say ${renderValue(predicted.value)}, not ${renderValue(actual.value)}\n  ${inputs.join('; ')}`;
}
