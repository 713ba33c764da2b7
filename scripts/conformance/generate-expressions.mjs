#!/usr/bin/env node
// Prints a suite of random expressions over known, unknown, null and sensitive values, one on each line.
import { randomExpressions } from './random-expressions.mjs';

const [seed, count] = process.argv.slice(2).map(Number);
if (!Number.isInteger(seed) || !Number.isInteger(count) || count < 1) {
  console.error('Usage: generate-expressions.mjs SEED COUNT');
  process.exit(2);
}
console.log([`## Made by: generate-expressions.mjs ${seed} ${count}`, ...randomExpressions(seed, count)].join('\n'));
