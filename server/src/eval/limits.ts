/** Parts of one value when it is written out, with eight characters of a string counting as one. */
export const MAX_VALUE_SIZE = 4_000_000;

/** Levels of collections within collections. */
export const MAX_VALUE_DEPTH = 256;

/** UTF-16 units in the result of a template. */
export const MAX_TEMPLATE_LENGTH = 8_000_000;

/** Sub-expressions evaluated for one expression, counting every round of a loop and the members that functions visit. */
export const MAX_STEPS = 2_000_000;

/** The most parts of a value that one step makes, as when a function writes a long string. */
export const PARTS_PER_STEP = 16;

/** Steps that several expressions share. */
export interface Meter {
  /** How many the next expression may take. */
  readonly allowance: number;
  spend(steps: number): void;
  /** An expression has passed the allowance. Gives the reason to report, if it has not been reported yet. */
  refuse(): string | undefined;
}

/** What making one number that is no small integer, and later printing it, counts as. */
export const BIG_NUMBER_STEPS = 50;

/** Levels of sub-expressions, including those of templates that functions render. */
export const MAX_EVALUATION_DEPTH = 1_000;
