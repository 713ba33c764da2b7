import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { finish } from '../server/src/plan/graph';
import type { Prediction } from '../server/src/plan/prediction';
import type { Finding, Fix } from '../server/src/rules/rule';
import { endOf, fileOf, startOf } from '../server/src/syntax/span';
import { applyEdits } from '../server/src/syntax/text';
import { Baseline } from '../server/src/workspace/baseline';
import { checkWorkspace } from '../server/src/workspace/check';
import { type Assumptions, forecast } from '../server/src/workspace/forecast';
import { Workspace } from '../server/src/workspace/workspace';
import { memoryFiles } from './memory-files';

export const ROOT = '/project';

/** Files by relative path, or one text: `main.tf`, then more files, each after a line `--- path`. */
export type Texts = string | Record<string, string>;

export function filesOf(texts: Texts): Record<string, string> {
  if (typeof texts !== 'string') return texts;
  const indent = /^\n( *)/.exec(texts)?.[1] ?? '';
  const text = `${texts.replaceAll(`\n${indent}`, '\n').replace(/^\n/, '').trimEnd()}\n`;
  const [first, ...rest] = text.split(/^--- (.*)\n/m);
  const files: Record<string, string> = first.trim() ? { 'main.tf': first } : {};
  for (let i = 0; i < rest.length; i += 2) files[rest[i]] = rest[i + 1];
  return files;
}

const absolute = (files: Record<string, string>) =>
  new Map<string, string | Uint8Array>(Object.entries(files).map(([name, text]) => [posix.resolve(ROOT, name), text]));

/** A real workspace over files in memory. `‸` marks a cursor, `«` and `»` a range, and `⟦before→after⟧` an edit. */
export class Fixture {
  readonly files: Record<string, string> = {};
  readonly disk: Map<string, string | Uint8Array>;
  readonly workspace: Workspace;
  readonly baseline: Baseline | undefined;
  readonly marks: { file: string; start: number; end: number }[] = [];
  private cursorAt: { file: string; offset: number } | undefined;

  constructor(texts: Texts) {
    const before: Record<string, string> = {};
    const marked = Object.entries(filesOf(texts));
    for (const [file, text] of marked) {
      before[file] = text.replace(/⟦([^→]*)→[^⟧]*⟧/g, '$1').replace(/[‸«»]/g, '');
      this.files[file] = this.unmark(file, text.replace(/⟦[^→]*→([^⟧]*)⟧/g, '$1'));
    }
    this.disk = absolute(this.files);
    this.workspace = new Workspace({ system: memoryFiles(this.disk), folders: [ROOT] });
    const isEdited = marked.some(([, text]) => text.includes('⟦'));
    this.baseline = isEdited ? new Baseline(this.workspace, memoryFiles(absolute(before))) : undefined;
  }

  get cursor() {
    assert.ok(this.cursorAt, 'the fixture has no cursor');
    return {
      file: this.workspace.sources.file(posix.resolve(ROOT, this.cursorAt.file))!,
      offset: this.cursorAt.offset,
    };
  }

  /** What `plansight check` finds, in order. */
  findings(code?: string): Finding[] {
    const { findings } = finish(checkWorkspace(this.workspace, { baseline: this.baseline }));
    const all = [...findings].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, list]) => list);
    return all.filter((finding) => code === undefined || finding.code === code);
  }

  /** Asserts that one rule reports on exactly the marked ranges, and gives its findings. */
  marked(code: string): Finding[] {
    const findings = this.findings(code);
    const describe = (file: string, start: number, end: number) =>
      `${file}:${start} ${this.files[file]?.slice(start, end)}`;
    assert.deepEqual(
      findings.map(({ span }) => describe(posix.relative(ROOT, fileOf(span)), startOf(span), endOf(span))).sort(),
      this.marks.map(({ file, start, end }) => describe(file, start, end)).sort(),
    );
    return findings;
  }

  /** The first apply, or with an edit in the text, the plan of that edit. */
  predict(assumptions: Assumptions = { baseline: this.baseline }): Prediction {
    return finish(forecast(this.workspace, ROOT, assumptions));
  }

  /** The files after a fix, or after any edits. */
  fixed({ edits }: Pick<Fix, 'edits'>): Record<string, string> {
    const files = { ...this.files };
    for (const path of new Set(edits.map(({ file }) => file))) {
      const name = posix.relative(ROOT, path);
      files[name] = applyEdits(
        files[name] ?? '',
        edits.filter(({ file }) => file === path),
      );
    }
    return files;
  }

  private unmark(file: string, marked: string): string {
    let text = '';
    const open: number[] = [];
    for (const part of marked.split(/([‸«»])/)) {
      if (part === '‸') this.cursorAt = { file, offset: text.length };
      else if (part === '«') open.push(text.length);
      else if (part === '»') this.marks.push({ file, start: open.pop()!, end: text.length });
      else text += part;
    }
    return text;
  }
}

/** A prediction's changes, one line each: `terraform_data.a delete,create`, with `?` after an uncertain one. */
export const actionsOf = ({ changes }: Prediction): string[] =>
  changes.map(({ address, actions, uncertain }) => `${address} ${actions.join()}${uncertain ? '?' : ''}`);
