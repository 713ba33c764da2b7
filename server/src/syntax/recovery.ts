import { endOfName } from './scanner';
import { endOfMarkerLine, markerOf } from './template-text';

/** How many lines past a likely end we look for the brackets to close after all. */
const LOOKAHEAD_LINES = 100;
/** Only so much of a line is looked at to tell its indentation. */
const MAX_INDENTATION = 1024;

const AFTER_BLOCK_TYPE = /^[ \t]*(?:"[^"]*"[ \t]*|[\w-]+[ \t]+)*\{/;
const AFTER_ARGUMENT_NAME = /^[ \t]*=(?![=>])/;
const STRINGS_AND_COMMENTS = /"[^"\\]*(?:\\.[^"\\]*)*"?|#.*|\/\/.*|\/\*.*?(?:\*\/|$)/g;
const HEREDOC_OPENER = /<<[^\s<]+\r?$/;

export function endOfLine(text: string, offset: number): number {
  const lineFeed = text.indexOf('\n', offset);
  return lineFeed < 0 ? text.length : lineFeed;
}

/** The indentation of the line on which an offset lies. */
export function indentationAt(text: string, offset: number): number {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  let end = start;
  while (end - start < MAX_INDENTATION && (text[end] === ' ' || text[end] === '\t')) end++;
  return end - start;
}

/** What a line, without its indentation, seems to begin. */
export function itemBegunBy(line: string): 'argument' | 'block' | undefined {
  const nameEnd = endOfName(line, 0);
  if (nameEnd === 0) return undefined;
  const rest = line.slice(nameEnd, nameEnd + MAX_INDENTATION);
  if (AFTER_ARGUMENT_NAME.test(rest)) return 'argument';
  return AFTER_BLOCK_TYPE.test(rest) && !/^(?:for|if)\s/.test(line) ? 'block' : undefined;
}

function bracketBalance(code: string): number {
  let balance = 0;
  for (const character of code) {
    if ('([{'.includes(character)) balance++;
    else if (')]}'.includes(character)) balance--;
  }
  return balance;
}

/** The end of the line that closes a heredoc, or -1. */
function endOfHeredoc(text: string, openerLineEnd: number, marker: string): number {
  for (let at = text.indexOf(marker, openerLineEnd); at >= 0; at = text.indexOf(marker, endOfLine(text, at))) {
    if (endOfMarkerLine(text, text.lastIndexOf('\n', at) + 1, marker) >= 0) return endOfLine(text, at);
  }
  return -1;
}

export interface Extent {
  /** The end of the item's last line, before the line end. */
  readonly end: number;
  /** How far the text was looked at. */
  readonly reach: number;
}

/**
 * Guesses where a broken argument or block header was meant to end: before the next line that begins an item or closes
 * the block, going by brackets where they balance and by indentation where they do not.
 */
export function extentOfBrokenItem(text: string, start: number): Extent {
  const ownIndentation = indentationAt(text, start);
  let end = start;
  let reach = start;
  let open = 0;
  let hasIndentedLines = false;
  let likelyEnd: number | undefined;
  for (let at = start, spare = LOOKAHEAD_LINES; at <= text.length && spare > 0;) {
    let lineEnd = endOfLine(text, at);
    reach = Math.max(reach, lineEnd);
    const whole = text.slice(at, lineEnd);
    const line = whole.trimStart();
    const deeper = whole.length - line.length - ownIndentation;
    const begins = at > start && itemBegunBy(line) !== undefined;
    const closes = at > start && line.startsWith('}');
    if (deeper > 0) hasIndentedLines ||= at > start && line !== '';
    else if (begins || (closes && (deeper < 0 || (open <= 0 && !hasIndentedLines)))) {
      if (open <= 0) return { end, reach };
      likelyEnd ??= end;
      if (deeper < 0) break;
    } else if (closes) hasIndentedLines = false;

    const code = line.replace(STRINGS_AND_COMMENTS, '_');
    open += bracketBalance(code);
    const opener = HEREDOC_OPENER.exec(code);
    const marker = opener ? markerOf(opener[0]) : '';
    if (marker !== '' && endOfName(marker, 0) === marker.length) {
      const closed = endOfHeredoc(text, lineEnd, marker);
      reach = Math.max(reach, closed < 0 ? text.length : closed);
      lineEnd = Math.max(lineEnd, closed);
    }
    if (at === start || !/^(?:$|#|\/\/)/.test(line))
      end = text[lineEnd - 1] === '\r' && lineEnd < text.length ? lineEnd - 1 : lineEnd;
    if (likelyEnd !== undefined) spare--;
    at = lineEnd + 1;
  }
  return { end: open > 0 ? (likelyEnd ?? end) : end, reach };
}
