import type { Module } from '../../config/declarations';
import type { ArgumentKind } from '../../config/language';
import { providerText } from '../../config/meta-arguments';
import type { BlockSchema } from '../../providers/schema';
import { touches } from '../../syntax/span';
import type { Attribute } from '../../syntax/tree';
import { positionInValue } from '../access';
import { isSettable } from '../descriptions';
import { moduleThrough } from '../modules';
import { declarationAround, inputsModule, type Place } from '../place';
import { type CompletionItem, keywords } from './items';
import { providersInUse } from './labels';
import { type Admission, declarationItems } from './scope';

const isManaged: Admission = (it) => it.kind === 'resource' && it.mode === 'managed';
const hasState: Admission = (it) => it.kind === 'call' || isManaged(it);

/** What the entries of each list of references may name. */
const ADMISSIONS = new Map<string, Admission>([
  ['depends_on', (it) => it.kind === 'call' || it.kind === 'resource'],
  ['replace_triggered_by', isManaged],
  ['actions', (it) => it.kind === 'action'],
]);

/** For an argument that is read as written. `prefix` is the part of an address before the word, with its last dot. */
export function staticItems(place: Place, attribute: Attribute, kind: ArgumentKind, prefix: string): CompletionItem[] {
  const { module, frames, file, offset } = place;
  const name = attribute.name.text;
  const position = positionInValue(attribute.value, file.text, offset);
  const admits = ADMISSIONS.get(name);
  if (admits) {
    const own = declarationAround(place);
    const listed = own && 'dependsOn' in own && name === 'depends_on' ? own.dependsOn : [];
    const taken = new Set(
      listed.filter(({ span }) => !touches(span, offset)).map(({ reference }) => reference.address),
    );
    // One can wait for a local or a variable too, but that is rarely meant.
    const isAskedFor = name === 'depends_on' && (prefix === 'local.' || prefix === 'var.');
    return declarationItems(module, prefix, (it) => (isAskedFor || admits(it)) && it !== own && !taken.has(it.address));
  }
  switch (name) {
    case 'provider':
      return providerItems(module, prefix);
    case 'providers': {
      const owner = position?.object ? inputsModule(place) : module;
      return owner ? providerItems(owner, prefix) : [];
    }
    case 'from':
    case 'to':
      return addressItems(place, prefix);
    case 'ignore_changes':
      return position?.path.length === 0 ? keywords(['all']) : ignorableItems(frames[0]?.schema, place, prefix);
    default:
      return prefix === '' ? keywords(kind.keywords ?? []) : [];
  }
}

function providerItems(module: Module, prefix: string): CompletionItem[] {
  const aliases = [...module.requiredProviders].flatMap(([name, requirement]) =>
    requirement.aliases.map((alias) => (alias.includes('.') ? alias : providerText({ name, alias }))),
  );
  return [...new Set([...module.providers.keys(), ...aliases, ...providersInUse(module)])]
    .filter((address) => address.startsWith(prefix) && address !== 'terraform')
    .map((address) => ({ label: address.slice(prefix.length), kind: 'provider' }));
}

const withoutKeys = (address: string): string => address.replace(/\[[^\]]*\]/g, '');

/** An address in `moved`, `import` or `removed` goes on into called modules. */
function addressItems({ project, module }: Place, written: string): CompletionItem[] {
  const prefix = withoutKeys(written);
  const calls = /^(?:module\.[^.]+\.)*/.exec(prefix)?.[0] ?? '';
  const names = calls.split('.').filter((_, index) => index % 2 === 1);
  const inner = moduleThrough(project, module, names);
  return inner ? declarationItems(inner, prefix.slice(calls.length), hasState) : [];
}

function ignorableItems(resource: BlockSchema | undefined, { frames }: Place, prefix: string): CompletionItem[] {
  if (!resource && prefix === '') {
    const [frame] = frames;
    const written = frame?.block.body.attributes.filter(({ name }) => !frame.kind?.arguments.has(name.text)) ?? [];
    return written.map(({ name }) => ({ label: name.text, kind: 'argument' }));
  }
  let schema = resource;
  for (const name of withoutKeys(prefix).split('.').slice(0, -1)) {
    schema = schema?.blocks.get(name)?.block ?? schema?.attributes.get(name)?.members;
  }
  const settable = [...(schema?.attributes ?? [])].filter(([name, it]) => isSettable(it) && name !== 'id');
  return [
    ...settable.map(([label]): CompletionItem => ({ label, kind: 'argument' })),
    ...[...(schema?.blocks.keys() ?? [])].map((label): CompletionItem => ({ label, kind: 'block' })),
  ];
}
