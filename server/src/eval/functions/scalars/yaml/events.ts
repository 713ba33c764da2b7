import type { Event } from 'js-yaml';
import { fail, failAtLimit, type Failure } from '../../../../values/failure';
import { MAX_DOCUMENT_DEPTH, tooDeep } from '../limits';

/** How many characters we parse over again, in all, to get past lines that only Terraform accepts. */
const MAX_REPARSED_LENGTH = 4_000_000;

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
 * YAML wants the later lines of `[ ]`, `{ }` and quoted text indented; Terraform's parser does not, and closing
 * brackets often are not. Indentation means nothing there, so we add it where the library complains.
 */
export function parseYaml(text: string): ParsedYaml | Failure {
  const { parseEvents, YAMLException } = yamlLibrary();
  let source = text.replace(/^\ufeff/, '');
  for (let reparsed = 0; reparsed <= MAX_REPARSED_LENGTH; reparsed += source.length) {
    try {
      return { kind: 'parsed', source, events: parseEvents(source, { maxDepth: MAX_DOCUMENT_DEPTH }) };
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const { reason, mark } = error;
      if (reason.startsWith('nesting exceeded')) return tooDeep();
      const atEnd = !mark || mark.position >= source.length;
      if (reason !== 'deficient indentation' || atEnd) {
        const cause = reason === 'deficient indentation' ? 'a bracket or a quote is not closed' : reason;
        return fail(`the text is not valid YAML: ${cause}${mark ? ` (line ${mark.line + 1})` : ''}`);
      }
      const lineStart = mark.position - mark.column;
      source = source.slice(0, lineStart) + ' '.repeat(deepestIndentation(text)) + source.slice(lineStart);
    }
  }
  return failAtLimit('too many lines inside brackets or quotes are not indented');
}
