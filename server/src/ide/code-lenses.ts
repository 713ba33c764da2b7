import { kindOfFile } from '../config/files';
import type { Effect } from '../plan/effects';
import type { Work } from '../plan/graph';
import { fileOf, type Span } from '../syntax/span';
import type { SourceFile } from '../syntax/tree';
import { describeEffect, effectOfUpdate } from './blast-radius';
import { directoryOf } from './modules';
import type { Project } from './project';

export interface CodeLens {
  /** The block's header. */
  readonly span: Span;
  readonly title: string;
  /** The folder of the root, and the node in it, whose blast radius the title sums up. */
  readonly root: string;
  readonly node: string;
}

/** Only through the chosen root, since that is the one whose blast radius a click shows. */
export function* codeLenses(project: Project, file: SourceFile): Work<CodeLens[]> {
  if (kindOfFile(file.path) !== 'configuration') return [];
  const directory = directoryOf(file.path);
  const views = project.viewsOf(directory, 1);
  const lenses: CodeLens[] = [];
  for (const { kind, address, header } of project.sources.module(directory).declarations.values()) {
    if ((kind !== 'resource' && kind !== 'call') || fileOf(header) !== file.path) continue;
    for (const { root, place } of views) {
      const node = place.node(address);
      const effect = yield* effectOfUpdate(root, node);
      yield;
      if (!matters(effect)) continue;
      lenses.push({
        span: header,
        title: `A change here ${describeEffect(effect)}`,
        root: root.directory,
        node: node.address,
      });
      break;
    }
  }
  return lenses;
}

/** A read that waits for a resource which it names, and changes nothing by that, is what its author asked for. */
const matters = ({ reads, replaced, updated }: Effect): boolean =>
  replaced.length + updated.length > 0 || reads.some(({ waits }) => waits?.some(({ wait }) => 'entry' in wait));
