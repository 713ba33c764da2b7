import { renameAttribute } from '../../config/edits';
import { replaceSpan, type Span, type TextEdit } from '../../syntax/span';
import { isIdentifier, textOf } from '../../syntax/text';
import { fileHolding, isDownloaded, moduleThrough } from '../modules';
import type { Cursor, Project } from '../project';
import { modulesThatSee, type Occurrence, occurrencesOf } from '../symbols/occurrences';
import { outputFlowOf } from '../symbols/output-flow';
import { type NamedSymbol, type SymbolAtCursor, symbolAt } from '../symbols/resolve';
import { occurrencesInTests, type TestOccurrence } from '../symbols/test-files';
import { renameBound } from './bound';
import { isInMove, recordMove } from './moves';
import { placeText, type Refusal, refuse } from './refusal';

export type { Refusal } from './refusal';

export interface RenameTarget {
  readonly kind: 'target';
  readonly span: Span;
  readonly name: string;
}

export interface Renaming {
  readonly kind: 'edits';
  readonly edits: readonly TextEdit[];
}

/** A module call takes these for itself. */
const RESERVED_VARIABLE_NAMES = new Set([
  ...['source', 'version', 'providers', 'count', 'for_each', 'depends_on'],
  ...['lifecycle', 'locals', 'provider', '_'],
]);

function renamableAt(project: Project, cursor: Cursor): SymbolAtCursor | Refusal {
  const found = symbolAt(project, cursor);
  if (!found) return refuse('There is nothing here that can be renamed.');
  const { symbol } = found;
  if (isDownloaded(cursor.file.path) || (symbol.kind === 'named' && isDownloaded(`${symbol.module.directory}/`))) {
    return refuse('This belongs to a downloaded module, which "terraform init" would overwrite.');
  }
  if (symbol.kind === 'bound') return found;
  const declaration = symbol.module.declarations.get(symbol.address);
  if (symbol.address.startsWith('provider.') && (!declaration || declaration.kind === 'provider')) {
    return refuse('A provider configuration cannot be renamed: the state refers to it, and no moved block can say so.');
  }
  return declaration ? found : refuse(`${symbol.address} is not declared.`);
}

/** The name that a rename at the cursor would change. */
export function prepareRename(project: Project, cursor: Cursor): RenameTarget | Refusal {
  const found = renamableAt(project, cursor);
  return 'reason' in found ? found : { kind: 'target', span: found.span, name: textOf(cursor.file, found.span) };
}

export function rename(project: Project, cursor: Cursor, name: string): Renaming | Refusal {
  const found = renamableAt(project, cursor);
  if ('reason' in found) return found;
  if (!isIdentifier(name)) {
    return refuse(
      'A name starts with a letter or an underscore, and holds only letters, digits, underscores and dashes.',
    );
  }
  if (name === textOf(cursor.file, found.span)) return { kind: 'edits', edits: [] };
  const { symbol } = found;
  const edits = symbol.kind === 'bound' ? renameBound(cursor.file, symbol, name) : renameNamed(project, symbol, name);
  return 'reason' in edits ? edits : { kind: 'edits', edits };
}

function renameNamed(project: Project, symbol: NamedSymbol, name: string): TextEdit[] | Refusal {
  const declaration = symbol.module.declarations.get(symbol.address);
  if (!declaration) return [];
  if (declaration.kind === 'variable' && RESERVED_VARIABLE_NAMES.has(name)) {
    return refuse(`"${name}" is reserved in module blocks, so no variable can have that name.`);
  }
  const oldName = declaration.name.text;
  const address = symbol.address.slice(0, symbol.address.length - oldName.length) + name;
  const renamed = { ...symbol, address };
  const namesakes = [...occurrencesOf(project, renamed), ...occurrencesInTests(project, renamed)];
  const inTests = occurrencesInTests(project, symbol);
  // In `moved` blocks the old name is history, which the new block carries on.
  const occurrences = [...occurrencesOf(project, symbol).filter((it) => !isInMove(it)), ...inTests];
  const refusal =
    clash(address, namesakes) ??
    uneditable(oldName, occurrences) ??
    sharedValue(inTests) ??
    (declaration.kind === 'output' ? unfollowedUse(project, symbol) : undefined);
  if (refusal) return refusal;

  const hasState = declaration.kind === 'call' || (declaration.kind === 'resource' && declaration.mode === 'managed');
  const moves = hasState ? recordMove(symbol, declaration, address, namesakes.filter(isInMove)) : [];
  if ('reason' in moves) return moves;
  const edits = occurrences.flatMap(({ file, span, attribute }) =>
    attribute ? renameAttribute(file, attribute, name) : [replaceSpan(span, name)],
  );
  return [...edits, ...moves];
}

const CLASHES = new Map([
  ['declaration', 'is already declared'],
  ['argument', 'is already given a value'],
  ['import', 'is already the target of an import'],
  ['removed', 'is taken by the removed block'],
]);

function clash(address: string, namesakes: readonly Occurrence[]): Refusal | undefined {
  for (const [role, problem] of CLASHES) {
    const other = namesakes.find((it) => it.role === role);
    if (other) return refuse(`${address} ${problem} at ${placeText(other.file, other.span)}.`);
  }
  return undefined;
}

function uneditable(name: string, occurrences: readonly Occurrence[]): Refusal | undefined {
  for (const { file, span } of occurrences) {
    if (isDownloaded(file.path)) return refuse(`A downloaded module uses it, at ${placeText(file, span)}.`);
    if (textOf(file, span) !== name) return refuse(`It is written with escapes at ${placeText(file, span)}.`);
  }
  return undefined;
}

function sharedValue(inTests: readonly TestOccurrence[]): Refusal | undefined {
  const shared = inTests.find(({ isShared }) => isShared);
  return shared && refuse(`A test gives another module the same variable, at ${placeText(shared.file, shared.span)}.`);
}

/** An output is an attribute of its module's object, so a caller that passes the object on depends on its name. */
function unfollowedUse(project: Project, symbol: NamedSymbol): Refusal | undefined {
  for (const module of modulesThatSee(project, symbol)) {
    for (const { call, span } of outputFlowOf(module).escapes) {
      const file = fileHolding(module, span);
      if (!file || moduleThrough(project, module, [call])?.directory !== symbol.module.directory) continue;
      return refuse(
        `All of module.${call} is passed on at ${placeText(file, span)}, so not every use of this output can be found.`,
      );
    }
  }
  return undefined;
}
