import { failAtLimit, type Failure } from '../../../values/failure';
import { depthOf, sizeOf, type Value } from '../../../values/value';

/** The longest string that a function makes, in UTF-16 units. */
export const MAX_STRING_LENGTH = 8_000_000;
/** The most values that a function reads from one string (YAML's aliases expanded), or writes into one. */
export const MAX_DOCUMENT_VALUES = 1_000_000;
/** How deep collections may nest in JSON, YAML or HCL text, read or written. */
export const MAX_DOCUMENT_DEPTH = 128;

export const tooLong = (): Failure => failAtLimit(`the result would have more than ${MAX_STRING_LENGTH} characters`);
export const tooMany = (): Failure => failAtLimit(`the text would hold more than ${MAX_DOCUMENT_VALUES} values`);
export const tooDeep = (): Failure => failAtLimit(`collections are nested more than ${MAX_DOCUMENT_DEPTH} deep`);

/** A few locals that each hold the one before twice are small in memory, but vast once written out. */
export function checkWritable(value: Value): Failure | undefined {
  if (depthOf(value) > MAX_DOCUMENT_DEPTH) return tooDeep();
  return sizeOf(value) > MAX_DOCUMENT_VALUES ? tooMany() : undefined;
}
