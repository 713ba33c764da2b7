import { STRING } from '../../values/type';
import { mapValue, stringOf, type Value } from '../../values/value';
import type { ResourceSchema } from '../schema';
import { type Draft, memberOf, type Request } from './draft';
import { mergedMaps } from './merged-maps';
import { inheritSetting } from './provider-defaults';

type Hook = (draft: Draft, request: Request, argument: string | undefined) => void;

/** By the names that the provider gives its `CustomizeDiff` functions. */
const HOOKS = new Map<string, Hook>([
  ['DefaultProviderProject', (draft, request) => inheritSetting(draft, request, 'project')],
  ['DefaultProviderRegion', (draft, request) => inheritSetting(draft, request, 'region')],
  ['DefaultProviderZone', (draft, request) => inheritSetting(draft, request, 'zone')],
  ['DefaultProviderDeletionPolicy', planDeletionPolicy],
  ['SetLabelsDiff', (draft, request) => planLabels(draft, request, attribution(request))],
  ['SetLabelsDiffWithoutAttributionLabel', (draft, request) => planLabels(draft, request, undefined)],
]);

export function amendGoogle(draft: Draft, request: Request, schema: ResourceSchema): void {
  for (const [name, argument] of schema.planHooks?.wellKnown ?? []) HOOKS.get(name)?.(draft, request, argument);
}

function planDeletionPolicy(draft: Draft, { config, providerConfig }: Request, fallback: string | undefined): void {
  const policy = memberOf(config, 'deletion_policy') ?? memberOf(providerConfig, 'deletion_policy');
  if (policy ?? fallback) draft.set('deletion_policy', policy ?? stringOf(fallback ?? ''));
}

function attribution({ providerConfig }: Request): Value | undefined {
  const setting = memberOf(providerConfig, 'add_terraform_attribution_label');
  if (setting?.kind === 'bool' && !setting.value) return undefined;
  return mapValue(STRING, new Map([['goog-terraform-provisioned', stringOf('true')]]));
}

function planLabels(draft: Draft, { config, providerConfig, moment }: Request, added: Value | undefined): void {
  const labels = mergedMaps([memberOf(providerConfig, 'default_labels'), added, memberOf(config, 'labels')]);
  if (labels.kind === 'map' && labels.entries.size === 0) return;
  draft.set('terraform_labels', labels);
  if (moment === 'create') draft.set('effective_labels', labels);
}
