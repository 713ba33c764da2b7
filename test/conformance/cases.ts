/** Texts by relative path. */
export type Files = Readonly<Record<string, string>>;

const FLAGS = ['quiet', 'uncertain', 'unrecorded', 'provider-error'] as const;

/** A diagnostic that a case expects. */
export interface Mark {
  readonly file: string;
  readonly line: number;
  readonly severity: string;
  readonly code: string;
  /** Its first fix must cure it. */
  readonly fix: boolean;
}

export interface Case {
  readonly name: string;
  readonly flags: ReadonlySet<(typeof FLAGS)[number]>;
  readonly never: readonly string[];
  readonly replace: readonly string[];
  readonly marks: readonly Mark[];
  readonly files: Files;
  /** The files before the edit, if the case has one. */
  readonly baseline: Files | undefined;
}

const EDIT = /⟦([^⟦⟧]*?)→([^⟦⟧]*?)⟧/g;
const MARK = /\s*#! (error|warning|any) ([a-z-]+)( fix)?/g;

/** The format is in README.md. */
export const parseCases = (text: string): Case[] => text.split(/^=== /m).slice(1).map(parseCase);

function parseCase(text: string): Case {
  const [head, ...sections] = text.split(/^--- /m);
  const [name, ...header] = head.trim().split('\n');
  const valuesOf = (key: string) =>
    header.filter((line) => line.startsWith(`${key}: `)).map((line) => line.slice(key.length + 2));
  const wordsOf = (key: string) => valuesOf(key).flatMap((line) => line.split(' '));
  const refuse = (what: string): never => {
    throw new Error(`The case ${name} has ${what}.`);
  };
  const marked = sections.map((section) => {
    const end = section.indexOf('\n');
    return { file: section.slice(0, end), body: section.slice(end + 1).replace(/\n+$/, '\n') };
  });
  const side = (group: string): Files =>
    Object.fromEntries(marked.map(({ file, body }) => [file, body.replace(EDIT, group).replace(MARK, '')]));
  const expected = valuesOf('expect').map((value): Mark => {
    const [, file, line, severity, code] =
      /^(\S+):(\d+) (\w+) (\S+)$/.exec(value) ?? refuse(`a malformed "expect: ${value}"`);
    return { file, line: Number(line), severity, code, fix: false };
  });
  return {
    name,
    flags: new Set(
      wordsOf('flags').map((word) => FLAGS.find((flag) => flag === word) ?? refuse(`an unknown flag "${word}"`)),
    ),
    never: wordsOf('never'),
    replace: valuesOf('replace'),
    marks: [...expected, ...marked.flatMap(({ file, body }) => marksIn(file, body.replace(EDIT, '$2')))],
    files: side('$2'),
    baseline: marked.some(({ body }) => body.includes('⟦')) ? side('$1') : undefined,
  };
}

const marksIn = (file: string, text: string): Mark[] =>
  text.split('\n').flatMap((line, i) =>
    [...line.matchAll(MARK)].map(([, severity, code, fix]) => ({
      file,
      line: i + 1,
      severity,
      code,
      fix: Boolean(fix),
    })),
  );
