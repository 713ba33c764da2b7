import { posix } from 'node:path';
import { automaticVariableFiles, kindOfFile } from '../../config/files';
import type { Files } from '../../workspace/files';
import type { Choice } from '../protocol';
import { customFeature } from './feature';
import { chosenVariableFile, moduleAt, named, rootAt } from './roots';

export const MAX_ROOT_CHOICES = 100;
/** Variable files are looked for this many folders below a root, as in `envs/prod/terraform.tfvars`. */
export const MAX_VARIABLE_FILE_DEPTH = 2;

export const choices = customFeature('plansight/choices', (session, { uri }, token) => {
  const { workspace, locations } = session;
  function* list() {
    const root = yield* rootAt(session, uri);
    const module = moduleAt(session, uri);
    if (root === undefined || !module) return undefined;
    const roots = new Set([root, ...workspace.rootsOf(module.directory, MAX_ROOT_CHOICES)]);
    const loaded = [
      ...automaticVariableFiles(workspace.files.names(root)).map((name) => posix.join(root, name)),
      ...(workspace.surroundings.settings(root).variableFiles.get(root) ?? []),
    ];
    const asChoice = (path: string): Choice => ({
      uri: locations.uriOf(path),
      label: posix.relative(root, path),
      chosen: path === chosenVariableFile(session, root),
    });
    return {
      roots: [...roots].sort().map((path) => ({ ...named(session, path), chosen: path === root })),
      variableFiles: variableFilesIn(workspace.files, root)
        .filter((path) => !loaded.includes(path))
        .map(asChoice),
    };
  }
  return session.work(list, { token, urgent: true });
});

export const choose = customFeature('plansight/choose', async (session, { uri, root, variableFile }) => {
  const { workspace, locations } = session;
  const [module, chosen] = [moduleAt(session, uri), root === undefined ? undefined : moduleAt(session, root)];
  if (module && chosen) workspace.chosenRoots.set(module.directory, chosen.directory);
  const directory =
    variableFile === undefined ? undefined : await session.work(() => rootAt(session, uri), { urgent: true });
  if (directory !== undefined) {
    const path = variableFile ? locations.pathOf(variableFile) : undefined;
    workspace.giveVariables(directory, path === undefined ? [] : [path]);
  }
  session.changed();
  return null;
});

/** Those in a folder below that holds a module are that module's. */
function variableFilesIn(files: Files, directory: string, depth = 0): string[] {
  const names = files.names(directory).sort();
  if (depth > 0 && names.some((name) => kindOfFile(name) === 'configuration')) return [];
  const entries = depth < MAX_VARIABLE_FILE_DEPTH ? (files.entries(directory) ?? []) : [];
  const folders = entries.filter(({ name, isDirectory, isLink }) => isDirectory && !isLink && !name.startsWith('.'));
  return [
    ...names.filter((name) => kindOfFile(name) === 'variables').map((name) => posix.join(directory, name)),
    ...folders.flatMap(({ name }) => variableFilesIn(files, posix.join(directory, name), depth + 1)).sort(),
  ];
}
