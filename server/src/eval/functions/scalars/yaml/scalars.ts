import { fail, type Failure } from '../../../../values/failure';
import { parseNumber } from '../../../../values/number';
import { FALSE, NULL, numberOf, stringOf, TRUE, type Value } from '../../../../values/value';
import { decodeBase64 } from '../encoding/bytes';
import { formatInstant, parseInstant } from '../time/instant';

const spellings = (words: string, value: Value): [string, Value][] => words.split(' ').map((word) => [word, value]);

const KEYWORDS = new Map<string, Value>([
  ...spellings('y Y yes Yes YES true True TRUE on On ON', TRUE),
  ...spellings('n N no No NO false False FALSE off Off OFF', FALSE),
  ...spellings('~ null Null NULL', NULL),
  ['', NULL],
]);

const INFINITY = /^[-+]?\.(inf|Inf|INF)$/;
const NOT_A_NUMBER = /^\.(nan|NaN|NAN)$/;
const NUMBER = /^([-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/;

const DATE = String.raw`(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)`;
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d?):(?<second>\d\d?)(?:[.,](?<fraction>\d+))?`;
const ZONED_TIMESTAMP = new RegExp(
  String.raw`^${DATE}[Tt]${TIME}(?:Z|(?<sign>[-+])(?<zoneHour>\d\d):(?<zoneMinute>\d\d))$`,
);
const UTC_TIMESTAMP = new RegExp(`^${DATE}(?: +${TIME})?$`);

function timestampOf(text: string): Value | undefined {
  if (text[4] !== '-') return undefined;
  const instant = parseInstant(ZONED_TIMESTAMP, text) ?? parseInstant(UTC_TIMESTAMP, text);
  return instant && stringOf(formatInstant(instant));
}

/** A number in another base must fit in 64 bits. */
function decimalSpelling(text: string): string {
  const [, sign = '', digits] = /^([-+]?)(0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(text) ?? [];
  return digits && BigInt(digits) < 2n ** 64n ? sign + String(BigInt(digits)) : text;
}

function numberFrom(text: string): Value | Failure {
  const number = parseNumber(decimalSpelling(text.replaceAll('_', '')));
  return number === undefined ? fail(`"${text}" cannot be read as a number`) : numberOf(number);
}

/** What the text is by its look alone, if that is anything but a string. */
function implicitValue(text: string, tag: string): Value | Failure | undefined {
  const keyword = KEYWORDS.get(text);
  if (keyword || !/^[-+.\d]/.test(text)) return keyword;
  if (INFINITY.test(text)) return numberOf(text.startsWith('-') ? -Infinity : Infinity);
  if (tag === '' && NOT_A_NUMBER.test(text)) return fail('Terraform has no number for .nan');
  return (tag === '' ? timestampOf(text) : undefined) ?? (NUMBER.test(text) ? numberFrom(text) : undefined);
}

const TAGGED = new Map<string, (text: string) => Value | Failure | undefined>([
  ['', stringOf],
  ['!!str', stringOf],
  ['!!binary', (text) => decodeBase64(text) && stringOf(text)],
  ['!!bool', () => undefined],
  ['!!int', numberFrom],
  ['!!float', numberFrom],
  ['!!timestamp', timestampOf],
  ['!!null', () => NULL],
]);

/**
 * Terraform mixes YAML 1.1's booleans and timestamps with YAML 1.2's numbers. Quotes make a string of anything that
 * starts like a keyword or a number, even against a tag.
 */
export function resolveScalar(text: string, tag: string, quoted: boolean): Value | Failure {
  const read = TAGGED.get(tag);
  if (!read) return fail(`the tag ${tag} is not supported`);
  if (tag !== '!!str' && tag !== '!!binary') {
    if (quoted && /^(?:[-+.\dyntfo~]|$)/i.test(text)) return stringOf(text);
    const implicit = implicitValue(text, tag);
    if (implicit) return implicit;
  }
  return read(text) ?? fail(`"${text}" cannot be read as ${tag}`);
}
