import assert from 'node:assert/strict';
import type { Prediction } from '../../server/src/plan/prediction';
import { getAttribute, getIndex } from '../../server/src/values/access';
import { numberOf, type Value } from '../../server/src/values/value';
import { Fixture } from '../fixture';

/** A value as plain data, with `(unknown)`, `(opaque)` or `(maybe)` for each part that we do not have. */
function plain(value: Value): unknown {
  if ('items' in value) return value.items.map(plain);
  if (value.kind === 'map' || value.kind === 'object') {
    return Object.fromEntries([...value.entries].map(([key, member]) => [key, plain(member)]));
  }
  if ('value' in value) return value.value;
  return value.kind === 'null' ? null : `(${value.kind})`;
}

/** To stay short, the texts leave out required arguments that play no part. Any other error fails the test. */
export function predicted(text: string): Prediction {
  const prediction = new Fixture(text).predict();
  assert.deepEqual(
    prediction.errors.filter(({ summary }) => !/^(Missing required argument|Insufficient)/.test(summary)),
    [],
  );
  return prediction;
}

/** The planned object of the resource that is named `x`. */
export function plannedIn(text: string): Value {
  const { changes } = predicted(`${text}\nresource "terraform_data" "new" {}\n`);
  const after = changes.find(({ address }) => address.endsWith('.x'))?.after;
  assert.ok(after, 'nothing is planned for x');
  return after;
}

export function memberAt(object: Value, path: string): Value {
  return path.split('.').reduce((value, step) => {
    const isIndex = /^\d+$/.test(step);
    const member = isIndex ? getIndex(value, numberOf(+step)) : getAttribute(value, step);
    assert.ok(member.kind !== 'failure', `there is no ${path}`);
    return member;
  }, object);
}

export type PlannedCase = readonly [name: string, text: string, expected: Readonly<Record<string, unknown>>];

/** In each text, `terraform_data.new.id` is unknown. */
export function itPlans(cases: readonly PlannedCase[]): void {
  for (const [name, text, expected] of cases) {
    it(name, () => {
      const object = plannedIn(text);
      const found = Object.keys(expected).map((path) => [path, plain(memberAt(object, path))]);
      assert.deepEqual(Object.fromEntries(found), expected);
    });
  }
}

/** Lines of a body may be separated by `;`. */
export const resource = (type: string, body: string): string =>
  `resource "${type}" "x" {\n${body.replaceAll('; ', '\n')}\n}\n`;

export const provider = (name: string, body: string): string =>
  `provider "${name}" {\n${body.replaceAll('; ', '\n')}\n}\n`;
