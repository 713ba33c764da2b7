import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { endOf, fileOf, type Span, startOf } from '../../server/src/syntax/span';
import { type Fixture, ROOT } from '../fixture';

/** Asserts that the spans are the ranges that the fixture marks, in any order. */
export function assertMarked(fixture: Fixture, spans: readonly Span[]): void {
  const describe = (file: string, start: number, end: number) =>
    `${file}:${start} ${fixture.files[file]?.slice(start, end)}`;
  assert.deepEqual(
    spans.map((span) => describe(posix.relative(ROOT, fileOf(span)), startOf(span), endOf(span))).sort(),
    fixture.marks.map(({ file, start, end }) => describe(file, start, end)).sort(),
  );
}
