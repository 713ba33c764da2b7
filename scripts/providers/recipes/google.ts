import type { StandIns } from '../go/machine';
import { native } from '../go/values';
import { wellKnownHook } from '../schemas/sdk-hooks';
import { sameAsBlank } from '../schemas/spelling';
import { frameworkProvider, openModule, sdkProvider, type Recipe } from './recipe';

const PLAIN_HOOKS = /\/tpgresource\.(DefaultProvider(?:Project|Region|Zone)|Set\w*(?:Labels|Annotations)Diff\w*)$/;
const HOOK_MAKERS = /\/tpgresource\.(DefaultProviderDeletionPolicy|SetDiffForLabelsWithCustomizedName)$/;

/** Functions that many resources share, and whose results the planner works out for itself. */
const wellKnownHooks: StandIns = (name) => {
  if (name.endsWith('/tpgresource.EmptyOrDefaultStringSuppress')) return sameAsBlank;
  const maker = HOOK_MAKERS.exec(name)?.[1];
  if (maker !== undefined) {
    return native(([argument]) => wellKnownHook(typeof argument === 'string' ? `${maker}=${argument}` : maker));
  }
  const hook = PLAIN_HOOKS.exec(name)?.[1];
  return hook === undefined ? undefined : wellKnownHook(hook);
};

/** `folder` is `google` or `google-beta`. Each service registers its resources from `init` functions. */
export function googleRecipe(folder: string): Recipe {
  return (sources) => {
    const module = openModule(sources, { standIns: wellKnownHooks });
    const { machine } = module;
    for (const service of sources.tree.list(`${folder}/services`)) {
      const initializers = machine.loadPackage(`${module.path}/${folder}/services/${service}`)?.initializers ?? [];
      for (const initializer of initializers) machine.call(machine.functionValue(initializer));
    }
    return [
      ...sdkProvider(module, `${folder}/provider.Provider`),
      ...frameworkProvider(module, `${folder}/fwprovider.New`),
    ];
  };
}
