import { external, is, nameOf, native, type Value } from '../go/values';

/** Shared `DiffSuppressFunc`s and `StateFunc`s that treat as equal only values that differ in case, spaces or the start of a link. */
const SPELLING_FUNCTIONS = [
  /\/tpgresource\.(CompareSelfLinkOrResourceName|CompareSelfLinkRelativePaths|CompareResourceNames)$/,
  /\/tpgresource\.(ProjectNumberDiffSuppress|CaseDiffSuppress)$/,
  /\/suppress\.CaseDifference$/,
  /\/(location|edgezones)\.(StateFunc|DiffSuppressFunc)$/,
  /\/sdkv2\.(SuppressEquivalentStringCaseInsensitive|To(Upper|Lower)SchemaStateFunc)$/,
];

export function onlyRespells(functions: readonly Value[]): boolean {
  const names = functions.map((value) => (is(value, 'closure') ? (value.name ?? '') : nameOf(value)));
  return names.length > 0 && names.every((name) => SPELLING_FUNCTIONS.some((pattern) => pattern.test(name)));
}

const SAME_AS_BLANK = 'sameAsBlank';

/** Stands in for a function that, given a text, makes a `DiffSuppressFunc` that takes that text for the empty one. */
export const sameAsBlank: Value = native((args) => external(SAME_AS_BLANK, args));

/** The text that a `DiffSuppressFunc` made by {@link sameAsBlank} was given. */
export function blankValue(suppress: Value): string | undefined {
  const text = is(suppress, 'external') && suppress.name === SAME_AS_BLANK ? suppress.args?.[0] : undefined;
  return typeof text === 'string' && text !== '' ? text : undefined;
}
