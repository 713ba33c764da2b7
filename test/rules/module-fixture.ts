import assert from 'node:assert/strict';
import { posix } from 'node:path';
import {
  automaticVariableFiles,
  configurationFiles,
  dialectOf,
  kindOfFile,
  parseSource,
} from '../../server/src/config/files';
import { buildModule } from '../../server/src/config/module';
import { isLocalSource } from '../../server/src/config/sources';
import type { Sources } from '../../server/src/plan/sources';
import { createCatalog } from '../../server/src/providers/catalog';
import { checkConstants } from '../../server/src/rules/invalid-constants';
import { moduleRules } from '../../server/src/rules/module-rules';
import type { Finding, Fix, Rule } from '../../server/src/rules/rule';
import { linesOf } from '../../server/src/syntax/lines';
import { fileOf, startOf } from '../../server/src/syntax/span';
import { applyEdits } from '../../server/src/syntax/text';
import { installation } from '../../server/src/workspace/installation';
import { diskTables } from '../../server/src/workspace/provider-tables';

export type Files = Readonly<Record<string, string>>;

const ROOT = '/project/root';
const catalog = createCatalog(diskTables(posix.join(installation.data, 'providers')));
const rules: Pick<Rule, 'code' | 'severity' | 'checkModule'>[] = [
  ...moduleRules,
  { code: 'invalid-value', severity: 'error', checkModule: checkConstants },
];

/** Splits an indented text at `--- NAME` lines. What comes before the first is main.tf. */
export function filesOf(text: string): Files {
  const indent = /^\n( *)/.exec(text)?.[1] ?? '';
  const plain =
    text
      .replace(new RegExp(`^${indent}`, 'gm'), '')
      .replace(/^\n/, '')
      .trimEnd() + '\n';
  const [main, ...rest] = plain.split(/^--- (.*)\n/m);
  const files: Record<string, string> = main ? { 'main.tf': main } : {};
  for (let at = 0; at < rest.length; at += 2) files[rest[at]] = rest[at + 1];
  return files;
}

export function sourcesOf(texts: Files, locked: Record<string, string> = {}): Sources {
  const files = new Map(
    Object.entries(texts).map(([name, text]) => [`${ROOT}/${name}`, parseSource(`${ROOT}/${name}`, text)]),
  );
  const below = (directory: string) =>
    [...files.keys()]
      .filter((path) => path.startsWith(`${directory}/`))
      .map((path) => path.slice(directory.length + 1));
  const namesIn = (directory: string) => below(directory).filter((name) => !name.includes('/'));
  const read = (directory: string, names: string[]) => names.map((name) => files.get(`${directory}/${name}`)!);
  const sources: Sources = {
    module(directory) {
      const names = namesIn(directory);
      const dialect = dialectOf(names, read(directory, configurationFiles(names, 'terraform')));
      return buildModule(directory, read(directory, configurationFiles(names, dialect)), dialect);
    },
    callTarget(caller, { sourceText }) {
      if (sourceText === undefined) return { kind: 'undecided' };
      if (!isLocalSource(sourceText)) return { kind: 'not-downloaded' };
      const directory = posix.resolve(caller.directory, sourceText);
      if (below(directory).length === 0) return { kind: 'missing', directory };
      return { kind: 'found', module: sources.module(directory), downloaded: false };
    },
    variableFiles: (directory) => read(directory, automaticVariableFiles(namesIn(directory))),
    catalog: () => catalog,
    lockedVersions: () => new Map(Object.entries(locked)),
    file: (path) => files.get(path),
    folders: (directory) => below(directory).flatMap((name) => (name.includes('/') ? name.split('/', 1) : [])),
    readFile: () => 'hidden',
    listFiles: () => 'hidden',
  };
  return sources;
}

export interface Found extends Finding {
  /** `FILE:LINE SEVERITY CODE` */
  readonly mark: string;
}

/** Runs the rules that need no plan on every folder. */
export function findingsIn(files: Files, locked?: Record<string, string>): Found[] {
  const sources = sourcesOf(files, locked);
  const paths = Object.keys(files).map((name) => `${ROOT}/${name}`);
  const found: Found[] = [];
  for (const directory of new Set(paths.map((path) => posix.dirname(path)))) {
    const others = paths.filter(
      (path) => posix.dirname(path) === directory && ['variables', 'test'].includes(kindOfFile(path)!),
    );
    const context = {
      module: sources.module(directory),
      otherFiles: others.map((path) => sources.file(path)!),
      sources,
    };
    for (const { code, severity, checkModule } of rules) {
      checkModule?.(context, (span, message, more) => {
        const finding = { code, severity, span, message, ...more };
        const { line } = linesOf(sources.file(fileOf(span))!).positionAt(startOf(span));
        found.push({
          ...finding,
          mark: `${posix.relative(ROOT, fileOf(span))}:${line + 1} ${finding.severity} ${code}`,
        });
      });
    }
  }
  return found;
}

export const withFix = (files: Files, { edits }: Fix): Files =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      name,
      applyEdits(
        text,
        edits.filter(({ file }) => file === `${ROOT}/${name}`),
      ),
    ]),
  );

/** Tests of one rule. A mark is `#! SEVERITY`, with a code after it if that is another rule's. */
export function testsOf(code: string) {
  const matters = (finding: Finding) => finding.code === code || ['error', 'warning'].includes(finding.severity);
  return {
    /** The rule finds what is marked and nothing else, and no other rule gives an unmarked error or warning. */
    finds(title: string, text: string, more: { marks?: string[]; locked?: Record<string, string> } = {}): void {
      it(title, () => {
        const files = filesOf(text);
        const marks = Object.entries(files).flatMap(([name, content]) =>
          content
            .split('\n')
            .flatMap((line, at) =>
              [...line.matchAll(/#! (\w+)(?: ([\w-]+))?/g)].map(
                ([, severity, other]) => `${name}:${at + 1} ${severity} ${other ?? code}`,
              ),
            ),
        );
        const found = findingsIn(files, more.locked).filter(matters);
        assert.deepEqual(found.map(({ mark }) => mark).sort(), [...marks, ...(more.marks ?? [])].sort());
      });
    },

    /** The first fix of the first finding turns each `⟦before→after⟧` from the one into the other. */
    fixes(title: string, text: string): void {
      it(`fix: ${title}`, () => {
        const [before, after] = ['$1', '$2'].map((side) => filesOf(text.replace(/⟦([^→]*)→([^⟧]*)⟧/g, side)));
        const fix = findingsIn(before)
          .find((finding) => finding.code === code)
          ?.fixes?.()[0];
        assert.ok(fix, 'there is no fix');
        assert.deepEqual(withFix(before, fix), after);
      });
    },
  };
}
