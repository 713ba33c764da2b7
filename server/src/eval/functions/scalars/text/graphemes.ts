/** Below U+0300 nothing combines, but for a carriage return and a line feed. */
const MAY_COMBINE = /[\r\u0300-\uffff]/;

let segmenter: Intl.Segmenter | undefined;

/** The characters of a text as a reader counts them. */
export function graphemesOf(text: string): string[] {
  if (!MAY_COMBINE.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter('und');
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export const countGraphemes = (text: string): number =>
  MAY_COMBINE.test(text) ? graphemesOf(text).length : text.length;
