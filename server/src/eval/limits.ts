/** Parts of one value when it is written out, with eight characters of a string counting as one. */
export const MAX_VALUE_SIZE = 4_000_000;

/** Levels of collections within collections. */
export const MAX_VALUE_DEPTH = 256;

/** UTF-16 units in the result of a template. */
export const MAX_TEMPLATE_LENGTH = 8_000_000;

/** Sub-expressions evaluated for one expression, counting every round of a loop and the members that functions visit. */
export const MAX_STEPS = 2_000_000;

/** What making one number that is no small integer, and later printing it, counts as. */
export const BIG_NUMBER_STEPS = 50;

/** Levels of sub-expressions, including those of templates that functions render. */
export const MAX_EVALUATION_DEPTH = 1_000;
