import type { Output } from '../../config/declarations';
import type { Prediction } from '../../plan/prediction';
import { compareStrings } from '../../values/ordering';
import { containsPending, deepMarks, opaqueOf, SENSITIVE, typeOf, type Value, withMarks } from '../../values/value';
import { signOf, type Slot } from './slot';

export interface OutputChange {
  readonly name: string;
  /** Undefined if it is gone from the text. */
  readonly output: Output | undefined;
  readonly slot: Slot;
}

/** The root outputs that change, by name. */
export function outputChanges(prediction: Prediction): OutputChange[] {
  const before = outputsBefore(prediction);
  const after = new Map(prediction.outputs.map((entry) => [entry.output.name.text, entry]));
  return [...new Set([...before.keys(), ...after.keys()])]
    .sort(compareStrings)
    .map((name) => {
      const { output, value } = after.get(name) ?? {};
      const slot = { before: shown(before.get(name)), after: shown(value), indent: 2, forcing: [], forcingNote: '' };
      return { name, output, slot };
    })
    .filter(({ slot }) => signOf(slot) !== ' ');
}

/** An output is sensitive as a whole, and a null one is not stored. */
const shown = (value: Value | undefined): Value | undefined =>
  value && value.kind !== 'null' ? withMarks(value, deepMarks(value) & SENSITIVE) : undefined;

function outputsBefore({ plan: { scenario }, outputs }: Prediction): ReadonlyMap<string, Value> {
  if (scenario.kind === 'first') return new Map();
  if (scenario.kind === 'applied' && scenario.baseline) return scenario.baseline.outputs;
  // This very text is applied, so only what is not known can differ.
  const stored = (value: Value): Value => (containsPending(value) ? opaqueOf(typeOf(value), 'stored output') : value);
  return new Map(outputs.map(({ output, value }) => [output.name.text, stored(value)]));
}
