// Prints a suite of random module trees. See test/conformance/README.md.
import { randomGraphs } from './random-graphs';

const [seed, count] = process.argv.slice(2).map(Number);
if (!Number.isInteger(seed) || !Number.isInteger(count) || count < 1) {
  console.error('Usage: generate-graphs.ts SEED COUNT');
  process.exit(2);
}
console.log([`Made by: generate-graphs.ts ${seed} ${count}\n`, ...randomGraphs(seed, count)].join('\n'));
