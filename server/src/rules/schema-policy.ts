import type { Module, Resource } from '../config/declarations';
import { providerSource } from '../config/providers';
import { admits } from '../config/versions';
import type { Sources } from '../plan/sources';
import type { ResourceSchema } from '../providers/schema';
import { attributeNamed, literalString } from '../config/body';

export type SchemaSeverity = 'error' | 'warning';

/**
 * How far a provider's schema can be trusted for this module: an error only if it is surely the one in use, a warning
 * if it may be, and nothing if another version is locked or required.
 */
export function schemaSeverity(
  sources: Sources,
  module: Module,
  providerLocalName: string,
): SchemaSeverity | undefined {
  const source = providerSource(module, providerLocalName);
  const facts = sources.catalog(module.directory).find(source);
  if (!facts) return undefined;
  if (facts.origin !== 'bundled') return 'error';
  const { version } = facts;
  if (version === undefined) return undefined;
  const locked = sources.lockedVersions(module.directory).get(source);
  if (locked !== undefined) return locked === version ? 'error' : undefined;
  const constraints = [
    module.requiredProviders.get(providerLocalName)?.constraints,
    literalString(attributeNamed(module.providers.get(providerLocalName)?.block.body, 'version')?.value),
  ];
  return constraints.every((text) => text === undefined || admits(text, version)) ? 'warning' : undefined;
}

/** A resource's schema, however far it can be trusted. */
export function schemaOf(sources: Sources, module: Module, resource: Resource): ResourceSchema | undefined {
  const facts = sources.catalog(module.directory).find(providerSource(module, resource.provider.name));
  return facts?.schema(resource.mode, resource.type.text);
}
