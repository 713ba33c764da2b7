import type { InstanceKey } from '../config/declarations';
import { quote } from '../syntax/text';

/** The key of the one instance that stands for all, when their keys are opaque. */
export const ANY_KEY = Symbol('*');

export type Key = InstanceKey | typeof ANY_KEY | undefined;

export function keyText(key: Key): string {
  if (key === undefined) return '';
  if (key === ANY_KEY) return '[*]';
  return `[${typeof key === 'number' ? key : quote(key)}]`;
}

const KEY = /\[(?:\d+|\*|"(?:[^"\\]|\\.)*")\]/g;

export const withoutKeys = (address: string): string => address.replace(KEY, '');

/** Whether a user's address means this instance: it names it, its resource or a module around it, with keys or without. */
export function addressCovers(named: string, instance: string): boolean {
  const steps = (address: string) => [...address.matchAll(/([^.[]+)(\[(?:\d+|\*|"(?:[^"\\]|\\.)*")\])?/g)];
  const actual = steps(instance);
  return steps(named).every(([, name, key], i) => {
    const [, actualName, actualKey] = actual[i] ?? [];
    return name === actualName && (key === undefined || key === actualKey || actualKey === '[*]');
  });
}
