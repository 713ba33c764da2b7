/** Below U+0300 every character is a cluster of its own, but for CR LF. */
const MAY_CLUSTER = /\r|[\u0300-\uffff]/;

/** `Intl.Segmenter` takes quadratic time on long texts, so it gets them in windows of this many units. */
const WINDOW = 256;

/** Terraform follows Unicode 15.0, which does not yet keep the consonants of an Indic conjunct together. */
const CONJUNCT = /(?<=\p{M}|\u200d)(?=\p{Lo})(?!\u0e33|\u0eb3)/u;

let segmenter: Intl.Segmenter | undefined;

/** The characters of a string as Terraform counts them: grapheme clusters. */
export function graphemes(text: string): string[] {
  if (!MAY_CLUSTER.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  const clusters: string[] = [];
  for (let start = 0, width = WINDOW; start < text.length;) {
    const found = Array.from(segmenter.segment(text.slice(start, start + width)), ({ segment }) => segment);
    // The window may cut a surrogate pair, which would have continued the cluster before it.
    if (start + width < text.length) found.splice(-2);
    width = found.length === 0 ? width * 2 : WINDOW;
    for (const cluster of found) start += cluster.length;
    clusters.push(...found.flatMap((cluster) => (cluster.length > 2 ? cluster.split(CONJUNCT) : cluster)));
  }
  return clusters;
}

export const graphemeCount = (text: string): number => (MAY_CLUSTER.test(text) ? graphemes(text).length : text.length);
