import { field } from '../go/values';
import { readProtocolBlock } from '../schemas/protocol';
import { construct, entriesOf, frameworkProvider, openModule, sdkProvider, type Recipe } from './recipe';

/** Three providers behind one name: one on the SDK, one on the framework, and the manifests on the bare protocol. */
export const kubernetesRecipe: Recipe = (sources) => {
  const module = openModule(sources);
  const manifests = (mode: string, constructor: string) =>
    entriesOf(construct(module, constructor), constructor).map(([name, schema]) => ({
      key: `${mode} ${name}`,
      traits: ['hooks-not-known'],
      body: readProtocolBlock(field(schema, 'Block')),
    }));
  return [
    ...sdkProvider(module, 'kubernetes.Provider'),
    ...frameworkProvider(module, 'internal/framework/provider.New'),
    ...manifests('managed', 'manifest/provider.GetProviderResourceSchema'),
    ...manifests('data', 'manifest/provider.GetProviderDataSourceSchema'),
  ];
};
