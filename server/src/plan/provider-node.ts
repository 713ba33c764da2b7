import type { ProviderReference } from '../config/declarations';
import { providerSource } from '../config/providers';
import type { ModuleNode, Node } from './node';

const keyOf = ({ name, alias }: ProviderReference): string => (alias ? `${name}.${alias}` : name);

/** The `provider` block that configures a provider for a module: its own, one passed in, or an inherited one. */
export function providerNode(place: ModuleNode, reference: ProviderReference): Node | undefined {
  const key = keyOf(reference);
  const own = place.module.providers.get(key);
  if (own) {
    // An empty block in a called module is the old way to ask for a configuration, not to give one.
    const isEmpty = own.config.attributes.length === 0 && own.config.blocks.length === 0;
    if (!isEmpty || !place.call) return place.node(own.address);
  }
  const { call, caller } = place;
  if (!caller || call?.declaration?.kind !== 'call') return undefined;
  const passed = call.declaration.providers?.find(({ inChild }) => keyOf(inChild) === key);
  if (passed) return providerNode(caller, passed.inParent);
  if (reference.alias) return undefined;
  // Inheritance goes by source address, whatever the two modules call the provider.
  const source = providerSource(place.module, reference.name);
  const required = [...caller.module.requiredProviders].find(([, requirement]) => requirement.source === source);
  const name = required?.[0] ?? source.slice(source.lastIndexOf('/') + 1);
  if (providerSource(caller.module, name) !== source) return undefined;
  return providerNode(caller, { name, alias: undefined, span: undefined });
}
