import { posix } from 'node:path';
import type { Work } from '../plan/graph';
import type { Finding } from '../rules/rule';
import { fileOf } from '../syntax/span';
import type { Baseline } from './baseline';
import { isDownloaded, present, rootFindings, validationFindings, writtenFindings } from './findings';
import type { Workspace } from './workspace';

/** Planning an edit needs a second copy of a root's values, so it is done for only the nearest roots of a module. */
export const MAX_EDIT_ROOTS = 2;

export interface Listener {
  /** The baseline of a root, if it has one. */
  baselineOf(directory: string): Baseline | undefined;
  /** All the findings there are now, by file. A file that is not in it has none. */
  publish(findings: ReadonlyMap<string, readonly Finding[]>): void;
}

type Kind = 'written' | 'validation' | 'root' | 'edit';

/** What one kind of analysis found for one folder, and at which revision of the workspace. */
interface Part {
  readonly revision: number;
  readonly findings: readonly Finding[];
}

/** The modules that a file belongs to: that of its folder, and the roots for which it is a variable file. */
export function modulesOf({ surroundings }: Workspace, path: string): string[] {
  const directory = posix.dirname(path);
  const readers = [...surroundings.given, ...surroundings.settings(directory).variableFiles];
  return [...new Set([...readers.filter(([, files]) => files.includes(path)).map(([root]) => root), directory])];
}

/**
 * Keeps the findings of the open modules, their callers and what they call. Each pass goes from the cheapest and most
 * wanted to the rest, and may be given up at any point: the next one takes up whatever is still good.
 */
export class LiveDiagnostics {
  private readonly parts: Record<Kind, Map<string, Part>> = {
    written: new Map(),
    validation: new Map(),
    root: new Map(),
    edit: new Map(),
  };
  private shown = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly listener: Listener,
  ) {}

  /** `focus` is the file that was last opened or edited. */
  *refresh(focus: string | undefined): Work {
    const { workspace } = this;
    const paths = workspace.files.openPaths().sort((a, b) => Number(b === focus) - Number(a === focus));
    const open = [...new Set(paths.flatMap((path) => modulesOf(workspace, path)))].filter(
      (each) => !isDownloaded(each),
    );
    for (const directory of open) this.shown.add(directory);
    const done: Record<Kind, Set<string>> = {
      written: new Set(),
      validation: new Set(),
      root: new Set(),
      edit: new Set(),
    };
    for (const directory of open) {
      yield* this.run('written', directory, done, writtenFindings(workspace, directory, this.preview(directory)));
      yield* this.run('validation', directory, done, validationFindings(workspace, directory));
      yield* workspace.index.complete();
      for (const root of workspace.eachRootOf(directory))
        yield* this.run('root', root, done, rootFindings(workspace, root));
    }
    const related = this.relatedTo(open, done.root);
    for (const directory of related) this.shown.add(directory);
    for (const directory of open) {
      for (const root of workspace.rootsOf(directory, MAX_EDIT_ROOTS)) {
        const baseline = this.listener.baselineOf(root);
        if (baseline) yield* this.run('edit', root, done, baseline.findings(workspace.root(root)));
      }
    }
    for (const directory of related) {
      yield* this.run('written', directory, done, writtenFindings(workspace, directory));
      yield* this.run('validation', directory, done, validationFindings(workspace, directory));
    }
    this.shown = related;
    for (const kind of Object.keys(done) as Kind[]) {
      for (const directory of this.parts[kind].keys())
        if (!done[kind].has(directory)) this.parts[kind].delete(directory);
    }
    workspace.keepOnly(new Set([...done.root, ...open]), related);
    this.publish();
  }

  /** The findings in one file, as last published but at today's positions. */
  findingsIn(path: string): readonly Finding[] {
    return this.current((finding) => fileOf(finding.span) === path).get(path) ?? [];
  }

  /** Whether a file's own text has been checked since the last change. */
  hasRead(path: string): boolean {
    const directory = posix.dirname(path);
    return isDownloaded(directory) || this.parts.written.get(directory)?.revision === this.workspace.revision;
  }

  /** Whether all that was found in a file was found since the last change, so that its fixes fit the text. */
  isCurrent(path: string): boolean {
    const isStale = ({ revision, findings }: Part): boolean =>
      revision !== this.workspace.revision && findings.some(({ span }) => fileOf(span) === path);
    return this.hasRead(path) && !Object.values(this.parts).some((parts) => [...parts.values()].some(isStale));
  }

  /** The first look at a module loads providers' tables too, and its errors need not wait for that. */
  private preview(directory: string): ((findings: readonly Finding[]) => void) | undefined {
    if (this.parts.written.has(directory)) return undefined;
    return (findings) => {
      this.parts.written.set(directory, { revision: this.workspace.revision, findings });
      this.publish();
    };
  }

  private *run(kind: Kind, directory: string, done: Record<Kind, Set<string>>, work: Work<readonly Finding[]>): Work {
    if (done[kind].has(directory)) return;
    done[kind].add(directory);
    let findings: readonly Finding[] = [];
    try {
      findings = yield* work;
    } catch (error) {
      const { onBug } = this.workspace.surroundings.options;
      if (!onBug) throw error;
      onBug(error, `${kind} analysis`);
    }
    const before = this.parts[kind].get(directory)?.findings;
    this.parts[kind].set(directory, { revision: this.workspace.revision, findings });
    const isFirst = kind === 'written' && done.written.size === 1;
    if (isFirst || (findings !== before && findings.length + (before?.length ?? 0) > 0)) this.publish();
    yield;
  }

  /** The open modules, those on the way to them from a root, and those that they call. */
  private relatedTo(open: readonly string[], roots: ReadonlySet<string>): Set<string> {
    const related = new Set(open);
    for (const root of roots) {
      const places = this.workspace.root(root).graph.modules();
      const opened = places.filter(({ module }) => open.includes(module.directory));
      for (const place of places) {
        const isRelated = opened.some((other) => other.isInside(place) || place.isInside(other));
        if (isRelated && !place.downloaded && this.workspace.index.covers(place.module.directory))
          related.add(place.module.directory);
      }
    }
    return related;
  }

  private publish(): void {
    const isShown = (path: string): boolean => this.shown.has(posix.dirname(path));
    this.listener.publish(this.current((finding) => isShown(fileOf(finding.span))));
  }

  private current(isWanted: (finding: Finding) => boolean): Map<string, Finding[]> {
    const { workspace, parts } = this;
    // A finding from before an edit holds until its turn comes, unless the text that it stands on is gone.
    const isLive = (finding: Finding): boolean => !finding.span.anchor.retired && isWanted(finding);
    const all = (...kinds: Kind[]): Finding[] =>
      kinds.flatMap((kind) => [...parts[kind].values()].flatMap(({ findings }) => findings)).filter(isLive);
    const settings = new Set([...this.shown].map((directory) => workspace.surroundings.settings(directory)));
    const problems = [...settings].flatMap(({ problems }) => problems);
    return present(workspace, [...problems, ...all('written')], all('validation', 'root', 'edit'));
  }
}
