import { keyText } from '../../plan/address';
import { joinAddress } from '../../plan/node';
import type { Sample } from '../../plan/probe';
import type { Site } from '../../plan/results';
import { listed } from '../../plan/wording';
import { keyOf } from '../../values/identity';
import { quoteString, renderValue } from '../../values/render';
import { isIdentifier } from '../../values/type-text';
import {
  containsUnknown,
  deepMarks,
  isAbsent,
  isMapping,
  isSequence,
  isWhollyKnown,
  sortedEntries,
  type Value,
} from '../../values/value';
import { firstLines, firstWords, type Line, type Phrase, type Row, shortListing } from './rows';

const MAX_INLINE_LENGTH = 72;
const MAX_LISTING_LINES = 14;
const MAX_LISTING_LENGTH = 4_000;
const MAX_LISTED_VALUES = 5;
const MAX_LISTED_FIELDS = 6;

/** One value, or a shortened list of them where instances or callers disagree. */
export function valueRow(label: string, samples: readonly Sample[], isPartial: boolean): Row {
  const groups = new Map<string, Sample[]>();
  for (const sample of samples) {
    const key = likenessOf(sample.value);
    if (!groups.get(key)?.push(sample)) groups.set(key, [sample]);
  }
  const [first] = samples;
  const note: Line[] = isPartial ? [{ phrases: [`(only the first ${samples.length} were looked at)`] }] : [];
  if (first && groups.size === 1) {
    const { lines, listing } = soleValue(first.value);
    return { label, lines: [...lines, ...note], listing };
  }
  const ownerOf = owners(samples);
  const lines = [...groups.values()].flatMap(([sample, ...alike]): Line[] => {
    if (!sample) return [];
    const owner = ownerOf(sample.site);
    const others = alike.length > 0 ? ` and ${alike.length} more` : '';
    return [{ phrases: [...(owner ? [`${owner}${others}: `] : []), ...inline(sample.value)] }];
  });
  return {
    label,
    lines: isPartial
      ? [...lines.slice(0, MAX_LISTED_VALUES - 1), { phrases: ['and more'] }]
      : firstLines(lines, MAX_LISTED_VALUES),
  };
}

/** Values that read the same are the same here. That two secrets differ is part of the secret. */
const likenessOf = (value: Value): string =>
  isWhollyKnown(value) && !deepMarks(value)
    ? keyOf(value)
    : `${renderValue(value, { maxLength: MAX_LISTING_LENGTH })}${containsUnknown(value)}`;

/** Names a site by no more than what tells it from the others. */
function owners(samples: readonly Sample[]): (site: Site) => string {
  const rootOf = ({ node }: Site): string => node.parent.root.module.directory;
  const differ = (of: (site: Site) => unknown): boolean => new Set(samples.map(({ site }) => of(site))).size > 1;
  const [byRoot, byModule] = [differ(rootOf), differ(({ instance }) => instance.address)];
  const byKey = differ(({ member }) => member.key);
  return (site) => {
    const block = byKey ? (byModule ? site.node.name : '') + keyText(site.member.key) : '';
    const module = byModule ? site.instance.address : '';
    const address = block ? joinAddress(module, block) : module;
    return [byRoot ? `${rootOf(site).split('/').at(-1)}/` : '', address].filter(Boolean).join(' ');
  };
}

function inline(value: Value): Phrase[] {
  const code = renderValue(value, { maxLength: MAX_INLINE_LENGTH });
  if (value.marks) return containsUnknown(value) ? [{ code }, ', known after apply'] : [{ code }];
  const prefix = isAbsent(value) && value.kind !== 'maybe' ? value.refinements.prefix : undefined;
  if (!prefix) return [{ code }];
  return [{ code }, ', starting with ', { code: quoteString([...prefix].slice(0, MAX_INLINE_LENGTH / 2).join('')) }];
}

function soleValue(value: Value): Pick<Row, 'lines' | 'listing'> {
  if (renderValue(value, { maxLength: MAX_INLINE_LENGTH + 1 }).length <= MAX_INLINE_LENGTH) {
    return { lines: [{ phrases: inline(value) }] };
  }
  const isText = value.kind === 'string' && value.value.includes('\n');
  const whole = isText
    ? value.value
        .slice(0, MAX_LISTING_LENGTH)
        .trimEnd()
        .replace(/[^\P{Cc}\n\t]/gu, '')
    : renderValue(value, { multiline: true, maxLength: MAX_LISTING_LENGTH });
  const listing = shortListing(whole, MAX_LISTING_LINES);
  const fields = listing === whole ? [] : unknownFields(value);
  const summary = `known after apply in ${listed(firstWords(fields, MAX_LISTED_FIELDS))}`;
  return { lines: fields.length > 0 ? [{ phrases: [summary] }] : [], listing };
}

/** The members of a value that hold something unknown. */
function unknownFields(value: Value): string[] {
  if (isSequence(value)) return value.items.flatMap((item, i) => (containsUnknown(item) ? [`[${i}]`] : []));
  const entries = isMapping(value) ? sortedEntries(value) : [];
  return entries
    .filter(([, member]) => containsUnknown(member))
    .map(([key]) => (isIdentifier(key) ? key : quoteString(key)));
}
