import type { Work } from '../../plan/graph';
import { modulesOf } from '../../workspace/live-diagnostics';
import type { Root } from '../protocol';
import type { Session } from '../session';

/** The folder of the module that a URI names, or to which its file belongs. */
export function moduleAt(
  { workspace, locations }: Session,
  uri: string,
): { directory: string; isFolder: boolean } | undefined {
  const path = locations.pathOf(uri);
  if (path === undefined) return undefined;
  const folder = workspace.files.entries(path) && workspace.sources.realPath(path);
  const candidates = folder === undefined ? modulesOf(workspace, path) : [folder];
  const directory = candidates.find((candidate) => workspace.sources.module(candidate).files.length > 0);
  return directory === undefined ? undefined : { directory, isFolder: folder !== undefined };
}

/** The folder of the root through which a URI is seen: the user's choice, or else the one that hovers go by. */
export function* rootAt(session: Session, uri: string): Work<string | undefined> {
  const { workspace } = session;
  yield* workspace.index.complete();
  const module = moduleAt(session, uri);
  if (!module) return undefined;
  const { directory, isFolder } = module;
  if (isFolder && workspace.callers.isRoot(directory)) return directory;
  const chosen = workspace.chosenRoots.get(directory);
  if (chosen !== undefined && workspace.sources.module(chosen).files.length > 0) return chosen;
  return workspace.viewsOf(directory, 1)[0]?.root.directory;
}

export const named = ({ locations }: Session, path: string): Root => ({
  uri: locations.uriOf(path),
  label: locations.labelOf(path),
});

/** The path of the variable file that the user chose for a root. */
export const chosenVariableFile = ({ workspace }: Session, root: string): string | undefined =>
  workspace.surroundings.givenVariables(root).find((file) => typeof file === 'string');
