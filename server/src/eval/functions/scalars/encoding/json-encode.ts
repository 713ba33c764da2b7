import { fail, type Failure } from '../../../../values/failure';
import { formatNumber, isInfinite } from '../../../../values/number';
import { sortedEntries, type Value } from '../../../../values/value';
import { checkWritable } from '../limits';

/** Go escapes what could end a script in a web page. */
export const quoteJson = (text: string): string =>
  JSON.stringify(text).replace(
    /[<>&\u2028\u2029]/g,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The value must be wholly known. */
export function encodeJson(root: Value): string | Failure {
  let infinite = false;
  const encode = (value: Value): string => {
    switch (value.kind) {
      case 'null':
        return 'null';
      case 'bool':
        return String(value.value);
      case 'string':
        return quoteJson(value.value);
      case 'number':
        infinite ||= isInfinite(value.value);
        return formatNumber(value.value);
      case 'list':
      case 'set':
      case 'tuple':
        return `[${value.items.map(encode).join(',')}]`;
      case 'map':
      case 'object':
        return `{${Array.from(sortedEntries(value), ([key, member]) => `${quoteJson(key)}:${encode(member)}`).join(',')}}`;
      case 'opaque':
      case 'unknown':
      case 'maybe':
        throw new Error('Only a known value can be written as JSON');
    }
  };
  const text = checkWritable(root) ?? encode(root);
  return infinite ? fail('JSON cannot hold an infinite number') : text;
}
