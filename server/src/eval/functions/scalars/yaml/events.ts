import type { Event, ScalarEvent, YAMLException } from 'js-yaml';
import { fail, failAtLimit, type Failure } from '../../../../values/failure';
import { MAX_DOCUMENT_DEPTH, tooDeep } from '../limits';

/** How many characters we parse over again, in all, to get past lines that only Terraform accepts. */
const MAX_REPARSED_LENGTH = 4_000_000;

const UNINDENTED = 'deficient indentation';
const CONTROL_CHARACTER = /[^\t\n\r -~\u0085\u00a0-\ufffd]/;

type Mark = NonNullable<YAMLException['mark']>;

let library: typeof import('js-yaml') | undefined;
export const yamlLibrary = () => (library ??= require('js-yaml') as typeof import('js-yaml'));

export interface ParsedYaml {
  readonly kind: 'parsed';
  /** The text that the events point into. It has the lines of the original. */
  readonly source: string;
  readonly events: readonly Event[];
}

/** Deeper than any block collection in the text. */
function deepestIndentation(text: string): number {
  let deepest = 0;
  for (const [indicators] of text.matchAll(/^[ ?:-]+/gm)) deepest = Math.max(deepest, indicators.length);
  return deepest + 1;
}

/**
 * Terraform's parser accepts some things that YAML forbids. Where the library stopped at one of them, gives text with
 * the same meaning that it can read further.
 */
function repair(source: string, reason: string, { position, column }: Mark, indentation: number): string | undefined {
  const splice = (start: number, end: number, text: string) => source.slice(0, start) + text + source.slice(end);
  if (position >= source.length) return undefined;
  // The later lines of `[ ]`, `{ }` and quoted text need no indentation, and closing brackets often have none.
  if (reason === UNINDENTED) return splice(position - column, position - column, ' '.repeat(indentation));
  if (reason === 'unknown escape sequence' && source[position] === "'") return splice(position - 1, position, '');
  if (/^\S#/.test(source.slice(position - 1, position + 1))) return splice(position, position, ' ');
  if (/^-[,\]}]/.test(source.slice(position, position + 2))) return splice(position, position + 1, '"-"');
  return undefined;
}

export function parseYaml(text: string): ParsedYaml | Failure {
  if (CONTROL_CHARACTER.test(text)) return fail('the text is not valid YAML: it holds a control character');
  const { parseEvents, YAMLException } = yamlLibrary();
  let source = text.replace(/^\ufeff/, '').replaceAll('\u0085', '\n');
  let indentation: number | undefined;
  for (let reparsed = 0; reparsed <= MAX_REPARSED_LENGTH; reparsed += source.length) {
    try {
      return { kind: 'parsed', source, events: parseEvents(source, { maxDepth: MAX_DOCUMENT_DEPTH }) };
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const { reason, mark } = error;
      if (reason.startsWith('nesting exceeded')) return tooDeep();
      const repaired = mark && repair(source, reason, mark, (indentation ??= deepestIndentation(source)));
      if (repaired === undefined) {
        const cause = reason === UNINDENTED ? 'a bracket or a quote is not closed' : reason;
        return fail(`the text is not valid YAML: ${cause}${mark ? ` (line ${mark.line + 1})` : ''}`);
      }
      source = repaired;
    }
  }
  return failAtLimit('too many lines inside brackets or quotes are not indented');
}

/** `\/`, and half of a surrogate pair: both are JSON's. */
const UNSUPPORTED_ESCAPE = /\\(?:\/|u[dD][89a-fA-F])/;

/** The text of a scalar, where Terraform's parser reads it at all. */
export function scalarText(source: string, event: ScalarEvent, inBrackets: boolean): string | Failure {
  const { getScalarValue, SCALAR_STYLE } = yamlLibrary();
  const text = getScalarValue(source, event);
  switch (event.style) {
    case SCALAR_STYLE.PLAIN:
      return inBrackets && /^:|.\?/s.test(text)
        ? fail('inside brackets, text with ? or a leading : needs quotes')
        : text;
    case SCALAR_STYLE.SINGLE_QUOTED:
      return text;
    case SCALAR_STYLE.DOUBLE_QUOTED: {
      const written = source.slice(event.valueStart, event.valueEnd).replaceAll('\\\\', '');
      return UNSUPPORTED_ESCAPE.test(written) ? fail('an escape is not one that Terraform reads') : text;
    }
    case SCALAR_STYLE.LITERAL_BLOCK:
    case SCALAR_STYLE.FOLDED_BLOCK: {
      // The library ends the last line of the text even where the text does not.
      const lastLine = event.valueEnd < source.length ? '' : source.slice(source.lastIndexOf('\n') + 1);
      const onlyIndentation = lastLine.length <= Math.max(event.indent, 0) || lastLine.endsWith('\r');
      const kept = event.chomping === yamlLibrary().CHOMPING_MODE.KEEP && lastLine !== '';
      return onlyIndentation && !kept ? text : text.replace(/\n$/, '');
    }
  }
}
