import { providerSource } from '../config/providers';
import { correctedSchema } from '../providers/planning/corrections';
import type { ResourceSchema } from '../providers/schema';
import type { Graph } from './graph';
import type { ResourceNode } from './node';

export interface ResourceFacts {
  /** The provider's source address. */
  readonly source: string;
  readonly type: string;
  readonly schema: ResourceSchema | undefined;
}

export function factsOf(graph: Graph, { parent, declaration }: ResourceNode): ResourceFacts {
  const source = providerSource(parent.module, declaration.provider.name);
  const type = declaration.type.text;
  const provider = graph.sources.catalog(graph.root.module.directory).find(source);
  const schema = provider?.schema(declaration.mode, type);
  return { source, type, schema: schema && correctedSchema(source, schema) };
}
