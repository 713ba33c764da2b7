import { graphemeCount } from '../../../../values/graphemes';
import { formatNumber } from '../../../../values/number';
import { isMapping, isSequence, sortedEntries, type MappingValue, type Value } from '../../../../values/value';

export const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_][\p{ID_Continue}-]*$/u.test(name);

const ESCAPES = new Map(
  Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\', $: '$$', '%': '%%' }),
);

function escape(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  return ESCAPES.get(character) ?? (hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`);
}

const quote = (text: string): string => `"${text.replace(/["\\]|[$%](?=\{)|[^ \p{L}\p{M}\p{N}\p{P}\p{S}]/gu, escape)}"`;

interface Line {
  readonly key?: string;
  text: string;
  /** Brackets opened, less those closed. */
  opened: number;
}

/** Lays values out as `terraform fmt` would: a line for each attribute, and lists on one line. */
class HclWriter {
  private readonly lines: Line[] = [];
  private line = this.startLine();

  writeAttributes(mapping: MappingValue): void {
    for (const [name, member] of sortedEntries(mapping)) {
      this.line = this.startLine(isIdentifier(name) ? name : quote(name));
      this.writeValue(member);
    }
    this.line = this.startLine();
  }

  writeValue(value: Value): void {
    if (isSequence(value)) {
      this.write('[', 1);
      value.items.forEach((item, i) => {
        if (i > 0) this.write(', ');
        this.writeValue(item);
      });
      this.write(']', -1);
    } else if (isMapping(value)) {
      this.write('{', 1);
      if (value.entries.size > 0) this.writeAttributes(value);
      this.write('}', -1);
    } else if (value.kind === 'string') {
      this.write(quote(value.value));
    } else if (value.kind === 'number') {
      this.write(formatNumber(value.value));
    } else {
      this.write(value.kind === 'bool' ? String(value.value) : 'null');
    }
  }

  toString(): string {
    const widths = keyWidths(this.lines);
    // One level for each line that left brackets open, however many.
    const levels: number[] = [];
    const texts = this.lines.map(({ key, text, opened }, i) => {
      for (let closed = -opened; closed > 0 && levels.length > 0;) {
        const open = levels.pop() ?? 0;
        if (open > closed) levels.push(open - closed);
        closed -= open;
      }
      const margin = '  '.repeat(levels.length);
      if (opened > 0) levels.push(opened);
      const padding = key === undefined ? 0 : Math.max((widths[i] ?? 0) - graphemeCount(key), 0);
      return key === undefined ? margin + text : `${margin}${key}${' '.repeat(padding)} = ${text}`;
    });
    return texts.join('\n');
  }

  private startLine(key?: string): Line {
    const line = { key, text: '', opened: 0 };
    this.lines.push(line);
    return line;
  }

  private write(text: string, opened = 0): void {
    this.line.text += text;
    this.line.opened += opened;
  }
}

/** The equals signs line up in each run of attributes that take one line. */
function keyWidths(lines: readonly Line[]): number[] {
  const widths = Array<number>(lines.length).fill(0);
  let [start, widest] = [0, 0];
  lines.forEach(({ key, opened }, i) => {
    if (key !== undefined && opened === 0) {
      widest = Math.max(widest, graphemeCount(key));
    } else {
      widths.fill(widest, start, i);
      [start, widest] = [i + 1, 0];
    }
  });
  return widths;
}

/** The value must be wholly known. */
export function encodeExpression(value: Value): string {
  const writer = new HclWriter();
  writer.writeValue(value);
  return writer.toString();
}

export function encodeAttributes(mapping: MappingValue): string {
  const writer = new HclWriter();
  writer.writeAttributes(mapping);
  return writer.toString().trimStart();
}
