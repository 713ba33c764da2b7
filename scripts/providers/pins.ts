/** The providers that we bundle, each at one version. */
import { awsRecipe } from './recipes/aws';
import { azurermRecipe } from './recipes/azurerm';
import { googleRecipe } from './recipes/google';
import { kubernetesRecipe } from './recipes/kubernetes';
import { alwaysReplacing, frameworkProvider, openModule, sdkProvider, type Recipe } from './recipes/recipe';

export interface Pin {
  readonly name: string;
  readonly source: string;
  readonly version: string;
  /** On GitHub. Its tag `vVERSION` is read. */
  readonly repository: string;
  readonly recipe: Recipe;
}

function pin(source: string, version: string, recipe: Recipe, repository?: string): Pin {
  const [namespace = '', name = ''] = source.split('/');
  return { name, source, version, recipe, repository: repository ?? `${namespace}/terraform-provider-${name}` };
}

/** `replacing` names the provider's own plan modifiers whose exceptions are too rare to call replacement conditional. */
function framework(...replacing: string[]): Recipe {
  return (sources) =>
    frameworkProvider(openModule(sources, { standIns: alwaysReplacing(...replacing) }), 'internal/provider.New');
}

export const PINS: readonly Pin[] = [
  pin('hashicorp/archive', '2.8.0', framework()),
  // The provider's own repository is several gigabytes; this is an index of its source.
  pin('hashicorp/aws', '6.58.0', awsRecipe, 'lonegunmanb/terraform-provider-aws-index'),
  pin('hashicorp/azurerm', '4.81.0', azurermRecipe),
  pin('hashicorp/external', '2.4.0', framework()),
  pin('hashicorp/google', '7.45.0', googleRecipe('google')),
  pin('hashicorp/google-beta', '7.45.0', googleRecipe('google-beta')),
  pin('hashicorp/helm', '3.1.2', (sources) => frameworkProvider(openModule(sources), 'helm.New')),
  pin('hashicorp/http', '3.6.0', framework()),
  pin('hashicorp/kubernetes', '3.2.1', kubernetesRecipe),
  pin('hashicorp/local', '2.9.0', framework()),
  // These spare only a new key whose value is null, and an empty string that an old release left in the state.
  pin('hashicorp/null', '3.3.1', framework('RequiresReplaceIfValuesNotNull')),
  pin(
    'hashicorp/random',
    '3.9.0',
    framework('RequiresReplaceIfValuesNotNull', 'RequiresReplaceUnlessEmptyStringToNull'),
  ),
  pin('hashicorp/time', '0.14.0', framework()),
  // This spares only the hash that an old release stored in place of the PEM text.
  pin('hashicorp/tls', '4.2.1', framework('requireReplaceIfStateContainsPEMString')),
  pin('integrations/github', '6.13.0', (sources) => sdkProvider(openModule(sources), 'github.NewProvider')),
];

export function pinNamed(name: string): Pin {
  const found = PINS.find((candidate) => candidate.name === name);
  if (found) return found;
  throw new Error(`No provider "${name}" is pinned. These are: ${PINS.map((known) => known.name).join(', ')}.`);
}
