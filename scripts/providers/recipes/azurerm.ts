import type { StandIns } from '../go/machine';
import { external } from '../go/values';
import { frameworkProvider, openModule, sdkProvider, type Recipe } from './recipe';

const AZURE_LIBRARIES = /^github\.com\/(hashicorp\/go-azure-|Azure\/azure-sdk|jackofallops\/)/;

/** These only pass on to the SDK's own hashes, which hide no change. */
const plainHashes: StandIns = (name) => (/\/pluginsdk\.Hash(String|Int)$/.test(name) ? external(name) : undefined);

export const azurermRecipe: Recipe = (sources) => {
  const module = openModule(sources, { vendored: AZURE_LIBRARIES, standIns: plainHashes });
  return [
    ...sdkProvider(module, 'internal/provider.AzureProvider'),
    ...frameworkProvider(module, 'internal/provider/framework.NewFrameworkV5Provider'),
  ];
};
