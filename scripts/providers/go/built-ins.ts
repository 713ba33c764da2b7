/** Go's predeclared names, and the few functions of its standard library that schemas are built with. */
import type { Machine, StandIns } from './machine';
import { equal } from './operators';
import { underlying, zero } from './types';
import { is, isPrimitive, itemsOf, native, slice, UNKNOWN, type GoMap, type Primitive, type Value } from './values';

type Implementation = (args: readonly Value[], machine: Machine) => Value;

const BASIC_TYPE = /^(string|bool|any|error|byte|rune|u?int\d*|float\d+)$/;

const PREDECLARED: ReadonlyMap<string, Implementation> = new Map<string, Implementation>([
  ['len', ([value]) => lengthOf(value)],
  ['append', ([list, ...items]) => concatenate([list ?? null, slice(items)])],
  ['max', (args) => (args.every((each) => typeof each === 'number') ? Math.max(...args) : UNKNOWN)],
  ['make', make],
  ['new', allocate],
  ['delete', ([map, key = UNKNOWN], machine) => (is(map, 'map') ? writeEntry(machine, map, key, undefined) : null)],
]);

const LIBRARY: ReadonlyMap<string, Implementation> = new Map<string, Implementation>([
  ['fmt.Sprintf', sprintf],
  // Tables describe a provider as it runs by default.
  ['os.Getenv', () => ''],
  ['strconv.Itoa', ([number]) => sprintf(['%d', number ?? null])],
  ['strings.Contains', onStrings((text, part) => text.includes(part))],
  ['strings.EqualFold', onStrings((left, right) => left.toLowerCase() === right.toLowerCase())],
  ['strings.HasPrefix', onStrings((text, prefix) => text.startsWith(prefix))],
  ['strings.HasSuffix', onStrings((text, suffix) => text.endsWith(suffix))],
  ['strings.ReplaceAll', onStrings((text, old, replacement) => text.split(old).join(replacement))],
  ['strings.Split', onStrings((text, separator) => slice(text.split(separator)))],
  ['strings.ToLower', onStrings((text) => text.toLowerCase())],
  ['strings.ToUpper', onStrings((text) => text.toUpperCase())],
  ['strings.TrimPrefix', onStrings((text, prefix) => (text.startsWith(prefix) ? text.slice(prefix.length) : text))],
  [
    'strings.Join',
    ([list, by = null], machine) => onStrings((glue, ...parts) => parts.join(glue))([by, ...itemsOf(list)], machine),
  ],
  ['maps.Clone', ([map = null], machine) => (is(map, 'map') ? machine.newMap(map.entries, map.partial) : map)],
  ['maps.Copy', copyEntries],
  ['maps.Insert', copyEntries],
  ['maps.All', ([map = null]) => map],
  ['maps.Keys', ([map]) => (is(map, 'map') ? slice([...map.entries.keys()], map.partial) : UNKNOWN)],
  ['maps.Values', ([map]) => (is(map, 'map') ? slice([...map.entries.values()], map.partial) : UNKNOWN)],
  ['slices.Clone', concatenate],
  ['slices.Collect', concatenate],
  ['slices.Concat', concatenate],
  ['slices.Values', concatenate],
  ['slices.Contains', ([list, wanted = null]) => contains(itemsOf(list), wanted)],
  ['sync.OnceValue', once],
  ['time.Duration', ([count = null]) => count],
]);

const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['math.MaxInt32', 2 ** 31 - 1],
  ['time.Second', 1e9],
  ['time.Minute', 60e9],
  ['time.Hour', 3600e9],
]);

export function builtIn(machine: Machine, name: string): Value {
  const implementation = PREDECLARED.get(name);
  if (implementation) return native((args) => implementation(args, machine));
  return BASIC_TYPE.test(name) ? { kind: 'basic-type', name } : UNKNOWN;
}

export const standardLibrary: StandIns = (name, machine) => {
  const implementation = LIBRARY.get(name.replace('golang.org/x/exp/', ''));
  return implementation ? native((args) => implementation(args, machine)) : CONSTANTS.get(name);
};

/** Sets an entry, or deletes it if `value` is undefined. */
export function writeEntry(machine: Machine, map: GoMap, key: Value, value: Value | undefined): null {
  if (!isPrimitive(key)) map.partial = true;
  else if (!machine.inDoubt(map)) {
    if (value === undefined) map.entries.delete(key);
    else map.entries.set(key, machine.copy(value));
  } else if (map.entries.has(key)) {
    map.entries.set(key, machine.written(map, map.entries.get(key) ?? null, value ?? UNKNOWN));
  } else if (value !== undefined) map.partial = true;
  return null;
}

function lengthOf(value: Value | undefined): Value {
  if (is(value, 'map')) return value.partial ? UNKNOWN : value.entries.size;
  if (is(value, 'slice')) return value.partial ? UNKNOWN : value.items.length;
  return typeof value === 'string' ? value.length : value === null ? 0 : UNKNOWN;
}

function concatenate(lists: readonly Value[]): Value {
  const partial = lists.some((list) => list !== null && (!is(list, 'slice') || list.partial));
  return slice(
    lists.flatMap((list) => (is(list, 'slice') ? list.items : [])),
    partial,
  );
}

function make([type = UNKNOWN, length = 0]: readonly Value[], machine: Machine): Value {
  const base = underlying(machine, type);
  if (is(base, 'map-type')) return machine.newMap();
  return is(base, 'slice-type') && typeof length === 'number' ? slice(Array<Value>(length).fill(null)) : UNKNOWN;
}

/** `new` takes a type or, since Go 1.26, a value. */
function allocate([operand = UNKNOWN]: readonly Value[], machine: Machine): Value {
  if (isPrimitive(operand)) return operand;
  const target = is(operand, 'struct') ? operand : zero(machine, operand);
  return is(target, 'struct') ? { ...target, pointer: true } : UNKNOWN;
}

function copyEntries([target, source = null]: readonly Value[], machine: Machine): Value {
  if (!is(target, 'map') || source === null) return null;
  if (!is(source, 'map') || source.partial) target.partial = true;
  if (is(source, 'map')) for (const [key, value] of source.entries) writeEntry(machine, target, key, value);
  return null;
}

function contains(items: readonly Value[], wanted: Value): Value {
  const answers = items.map((item) => equal(item, wanted));
  return answers.includes(true) || (answers.includes(undefined) && UNKNOWN);
}

function once([compute]: readonly Value[], machine: Machine): Value {
  let result: Value | undefined;
  return native(() => (result ??= machine.call(compute)));
}

function onStrings(run: (...texts: string[]) => Value): Implementation {
  return (args) => (args.every(isPrimitive) ? run(...args.map((text) => String(text ?? ''))) : UNKNOWN);
}

/** An unknown `%d` is written as 0: it is an index in a key such as `disk.%d.size`, where any index will do. */
function sprintf([format, ...args]: readonly Value[]): Value {
  if (typeof format !== 'string') return UNKNOWN;
  const parts: Value[] = [];
  let next = 0;
  for (const [text, verb] of format.matchAll(/%(.)|[^%]+/gs)) {
    if (verb === undefined || verb === '%') parts.push(verb ?? text);
    else if (!'sdvt'.includes(verb)) return UNKNOWN;
    else {
      const value = args[next++] ?? null;
      parts.push(verb === 'd' && typeof value !== 'number' ? 0 : value);
    }
  }
  return parts.every((part): part is Primitive => isPrimitive(part)) ? parts.join('') : UNKNOWN;
}
