/** Users' text as Markdown that shows just that text: no link, image, HTML or emphasis. Line breaks are kept. */
export function escapeMarkdown(text: string): string {
  return text
    .trim()
    .split(/\r\n?|\n/)
    .map((line) =>
      line
        .trim()
        // An underscore inside a word is no emphasis, and Neovim would show its backslash.
        .replace(/[\\`*[\]<>&|~#!$@]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
        .replace(/:(?=\/\/)|(?<=\bwww)\./gi, '\\$&')
        .replace(/^[-+=]|(?<=^\d+)[.)]/, '\\$&'),
    )
    .join('  \n');
}

const longestTicks = (text: string): number =>
  (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);

/** Inline code that no backtick or line break in the text can end. */
export function inlineCode(text: string): string {
  const ticks = '`'.repeat(longestTicks(text) + 1);
  const line = text.replace(/\r\n?|\n/g, ' ');
  const padding = line === '' || line.startsWith('`') || line.endsWith('`') ? ' ' : '';
  return ticks + padding + line + padding + ticks;
}

/** A code block that nothing in the text can end. */
export function codeFence(text: string, language = 'terraform'): string {
  const fence = '`'.repeat(Math.max(3, longestTicks(text) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

/** `label` is plain text. */
export function markdownLink(label: string, url: string): string {
  const target = url.replace(/[()<>\\]|\s/g, (character) =>
    character === '(' ? '%28' : character === ')' ? '%29' : encodeURIComponent(character),
  );
  return `[${escapeMarkdown(label)}](${target})`;
}

/** Joins the parts that are there. */
export const paragraphs = (...parts: readonly (string | undefined | false)[]): string =>
  parts.filter(Boolean).join('\n\n');
