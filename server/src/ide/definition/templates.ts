import { spanOfSteps } from '../../config/addresses';
import { visitNames } from '../../config/names';
import { parseTemplate } from '../../syntax/parse';
import { type Span, touches } from '../../syntax/span';
import type { Call, Expression } from '../../syntax/tree';
import { expressionsAt } from '../../syntax/walk';
import { SENSITIVE } from '../../values/value';
import { existingFile, fileNamedBy, readsFile, startOfFile } from '../files';
import { declarationAround, type Place } from '../place';

/** How many instances may each name a file of their own. */
const MAX_FILES = 16;

function filesOf(place: Place, path: Expression): string[] {
  const { project, module } = place;
  const written = fileNamedBy(project, module, path);
  if (written !== undefined) return [written];
  const declaration = declarationAround(place);
  const names = (declaration ? project.valuesOf(module, declaration, path, MAX_FILES) : []).flatMap((value) =>
    value.kind === 'string' && !(value.marks & SENSITIVE) ? [value.value] : [],
  );
  // A relative path starts at the root module, which is this one or a caller.
  const starts = [module, ...project.callersOf(module.directory).map((caller) => caller.module)];
  const found = names.flatMap((name) =>
    starts.flatMap(({ directory }) => existingFile(project, directory, name) ?? []),
  );
  return [...new Set(found)];
}

function usesInTemplate({ project }: Place, path: string, name: string): Span[] {
  const content = project.sources.readFile(path);
  if (typeof content === 'string') return [];
  const uses: Span[] = [];
  visitNames(parseTemplate(path, new TextDecoder().decode(content)).expression, [], (node) => {
    if (node.kind === 'reference' && node.root === name) uses.push(spanOfSteps(node, 0));
  });
  return uses;
}

/** From the path in a file function to the file, and from a template's variable to its first use there. */
export function fileDefinition(place: Place): { origin: Span; targets: Span[] } | undefined {
  const { attribute, offset } = place;
  const around = attribute ? expressionsAt(attribute.value, offset) : [];
  const call = around.findLast((it): it is Call => it.kind === 'call' && readsFile(it));
  const [path, variables] = call?.args ?? [];
  if (!path) return undefined;
  if (touches(path, offset)) return { origin: path, targets: filesOf(place, path).map(startOfFile) };
  const key = variables?.kind === 'object' ? variables.items.find((it) => touches(it.key, offset))?.key : undefined;
  if (key?.kind !== 'string') return undefined;
  const targets = filesOf(place, path).flatMap((file) => usesInTemplate(place, file, key.value).slice(0, 1));
  return { origin: key, targets };
}
