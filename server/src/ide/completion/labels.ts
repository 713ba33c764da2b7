import type { Module } from '../../config/declarations';
import { providerSource } from '../../config/providers';
import { BUILT_IN_SOURCE } from '../../providers/built-in';
import type { BlockSchema, ProviderFacts, SchemaMode } from '../../providers/schema';
import { builtInBody, builtInLabels } from '../built-in-bodies';
import { bestMatches } from '../matching';
import { type Place, SCHEMA_MODES } from '../place';
import { type CompletionItem, type Completions, MAX_COMPLETIONS, offer, type Word } from './items';
import { escapeSnippet, requiredOfSchema, SnippetWriter } from './snippets';

/** Filling in a block costs loading its schema, so only the best matches get that. */
const MAX_FILLED_TYPES = 12;

const shortName = (source: string): string => source.slice(source.lastIndexOf('/') + 1);

/** The local names of the providers that a module requires, configures or uses. */
export const providersInUse = (module: Module): string[] => [
  ...new Set([
    ...module.requiredProviders.keys(),
    ...[...module.providers.keys()].map((address) => address.replace(/\..*/, '')),
    ...[...module.resources.values()].map(({ provider }) => provider.name),
  ]),
];

export const knownProviders = ({ project, module }: Place): string[] =>
  project.sources.catalog(module.directory).sources.filter((source) => source !== BUILT_IN_SOURCE);

export const providerNameItems = (place: Place): CompletionItem[] =>
  [...new Set([...providersInUse(place.module), ...knownProviders(place).map(shortName)])]
    .filter((name) => name !== 'terraform')
    .map((label) => ({ label, kind: 'provider', detail: providerSource(place.module, label) }));

/** The first label of a block of this type. */
export function completeLabel(place: Place, word: Word, type: string): Completions {
  const frame = place.frames.at(-1);
  const mode = !frame || frame.block.type.text === 'check' ? SCHEMA_MODES.get(type) : undefined;
  if (mode) return completeType(place, word, mode);
  if (type === 'provider' || type === 'provider_meta') return offer(word, providerNameItems(place));
  if (type === 'dynamic') {
    const names = [...(frame?.schema?.blocks.keys() ?? [])];
    return offer(
      word,
      names.map((label) => ({ label, kind: 'block' })),
    );
  }
  const item = (label: string): CompletionItem => ({
    label,
    kind: 'type',
    ...restOfBlock(place, word, label, false, builtInBody(type, label)),
  });
  return offer(word, builtInLabels(type).map(item));
}

interface ProviderType {
  readonly name: string;
  readonly provider: ProviderFacts;
}

function completeType(place: Place, word: Word, mode: SchemaMode): Completions {
  const { project, module } = place;
  const catalog = project.sources.catalog(module.directory);
  const used = new Set(providersInUse(module).map((name) => providerSource(module, name)));
  const matches = (sources: readonly string[]) => {
    const providers = sources.flatMap((source) => catalog.find(source) ?? []);
    const types = providers.map((provider) => provider.typeNames(mode).map((name) => ({ name, provider })));
    return bestMatches(new Array<ProviderType>().concat(...types), ({ name }) => name, word.typed);
  };
  const own = matches([...used]);
  // A name that merely has the letters somewhere is a poor match, also if its provider is in use.
  const close = own.filter(({ name }) => name.includes(word.typed.toLowerCase()));
  // The other providers' tables are not even opened while the module's own fill the list.
  const others = close.length > MAX_COMPLETIONS ? [] : matches(catalog.sources.filter((it) => !used.has(it)));
  const found = [...close, ...bestMatches([...own.slice(close.length), ...others], ({ name }) => name, word.typed)];
  const items = found.slice(0, MAX_COMPLETIONS).map(({ name, provider }, index): CompletionItem => {
    const schema = index < MAX_FILLED_TYPES && word.typed !== '' ? provider.schema(mode, name)?.block : undefined;
    return { label: name, kind: 'type', detail: provider.source, ...restOfBlock(place, word, name, true, schema) };
  });
  return { start: word.start, end: word.end, items, incomplete: found.length > MAX_FILLED_TYPES || word.typed === '' };
}

/** If the line ends with this label, the item goes on to write the whole block. */
function restOfBlock(
  { file }: Place,
  word: Word,
  label: string,
  named: boolean,
  schema: BlockSchema | undefined,
): Pick<CompletionItem, 'snippet' | 'text' | 'end'> {
  const rest = /^"?(?=[ \t]*(?:\r?\n|$))/.exec(file.text.slice(word.end, word.end + 200))?.[0];
  if (rest === undefined) return {};
  const writer = new SnippetWriter();
  const header = `${escapeSnippet(label)}"${named ? ` "${writer.stop('name')}"` : ''}`;
  return {
    text: `${label}"`,
    snippet: `${header} ${writer.braces(requiredOfSchema(schema))}`,
    end: word.end + rest.length,
  };
}
