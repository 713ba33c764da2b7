import assert from 'node:assert/strict';
import { evaluate } from '../../server/src/eval/evaluate';
import type { Problem } from '../../server/src/eval/problem';
import type { Host, Scope } from '../../server/src/eval/scope';
import { readTypeConstraint } from '../../server/src/eval/type-constraint';
import { parseExpression } from '../../server/src/syntax/parse';
import type { Expression } from '../../server/src/syntax/tree';
import type { Type } from '../../server/src/values/type';
import type { Cause, Value } from '../../server/src/values/value';
import { objectValue, unknownOf } from '../../server/src/values/value';

export const APPLY: Cause = { kind: 'apply' };

export const host: Host = {
  dialect: 'terraform',
  cwd: '/project',
  volatile: (_, type) => unknownOf(type, [APPLY]),
  readFile: () => 'missing',
  listFiles: () => [],
};

export function parse(text: string): Expression {
  const { expression, errors } = parseExpression('/project/main.tf', text);
  assert.deepEqual(
    errors.map((error) => error.summary),
    [],
    text,
  );
  return expression;
}

export type Names = Record<string, Value>;

export const scopeOf = (names: Names, more?: Partial<Scope>): Scope => ({
  host,
  resolve: ({ root }) => (Object.hasOwn(names, root) ? { value: names[root]!, consumed: 0 } : undefined),
  ...more,
});

export function run(text: string, names: Names = {}): { value: Value; problems: Problem[] } {
  const problems: Problem[] = [];
  return { value: evaluate(parse(text), scopeOf(names), problems), problems };
}

/** The value of an expression that must have no problems. */
export function valueOf(text: string, names: Names = {}): Value {
  const { value, problems } = run(text, names);
  assert.deepEqual(
    problems.map((problem) => problem.detail),
    [],
    text,
  );
  return value;
}

export const typeFrom = (text: string): Type => readTypeConstraint(parse(text)).type;
export const objectFrom = (members: Names): Value => objectValue(new Map(Object.entries(members)));
