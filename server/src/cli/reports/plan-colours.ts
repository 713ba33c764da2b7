import type { Paint, Style } from '../terminal';

/** What Terraform colours. The first pattern that matches at a place wins. */
const COLOURS: readonly (readonly [RegExp, Style])[] = [
  [/(?<=^ {2})# [^(].*|^(?:Plan:|No changes\.|Changes to Outputs:)/, 'bold'],
  [/^Error: .*|^This plan fails.*|# (?:forces|may force) replacement$|(?<=^ *)(?:-\/\+|\+\/-|-)(?= )/, 'red'],
  [/(?<=^ *)\+(?= )/, 'green'],
  [/^Warning: .*|^It is incomplete.*|(?<=^ *)[~?](?= )/, 'yellow'],
  [/(?<=^ *)<=(?= )/, 'cyan'],
  [/(?<=^ {4,})# \(.*\)$/, 'dim'],
];

const ANY = new RegExp(COLOURS.map(([pattern]) => `(${pattern.source})`).join('|'), 'gm');

export function colouredPlan(text: string, paint: Paint): string {
  if (paint('bold', '') === '') return text;
  return text.replace(ANY, (match, ...groups: unknown[]) => {
    const [, style] = COLOURS[groups.findIndex((group) => group !== undefined)] ?? [];
    return style ? paint(style, match) : match;
  });
}
