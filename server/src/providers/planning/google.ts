import { standIn } from '../../values/causes';
import { compare } from '../../values/compare';
import { concatenate } from '../../values/text';
import { mapOf, STRING } from '../../values/type';
import { isPending, mapMembers, mapValue, objectValue, stringOf, typeOf, type Value } from '../../values/value';
import type { ResourceSchema } from '../schema';
import { type Draft, memberOf, type Request } from './draft';
import { mergedMaps } from './merged-maps';
import { isBlank } from './older-sdk';
import { inheritSetting } from './provider-defaults';

type Hook = (draft: Draft, request: Request, argument: string | undefined) => void;

const ATTRIBUTION = mapValue(STRING, new Map([['goog-terraform-provisioned', stringOf('true')]]));

/** By the names that the provider gives its `CustomizeDiff` functions. */
const HOOKS = new Map<string, Hook>([
  ['DefaultProviderProject', (draft, request) => inheritSetting(draft, request, 'project')],
  ['DefaultProviderRegion', (draft, request) => inheritSetting(draft, request, 'region')],
  ['DefaultProviderZone', (draft, request) => inheritSetting(draft, request, 'zone')],
  ['DefaultProviderDeletionPolicy', planDeletionPolicy],
  ['SetLabelsDiff', planLabels],
  ['SetDiffForLabelsWithCustomizedName', planLabels],
  ['SetLabelsDiffWithoutAttributionLabel', (draft, request) => setLabels(draft, request, 'labels', undefined)],
  ['SetAnnotationsDiff', planAnnotations],
  ['SetMetadataLabelsDiff', inMetadata(planLabels)],
  ['SetMetadataAnnotationsDiff', inMetadata(planAnnotations)],
]);

export function amendGoogle(draft: Draft, request: Request, schema: ResourceSchema): void {
  for (const [name, argument] of schema.planHooks?.wellKnown ?? []) HOOKS.get(name)?.(draft, request, argument);
  if (request.type === 'google_service_account' && schema.mode === 'managed') planEmail(draft, request);
}

function planDeletionPolicy(draft: Draft, { config, providerConfig }: Request, fallback: string | undefined): void {
  const name = 'deletion_policy';
  const policy = memberOf(config, name) ?? memberOf(providerConfig, name) ?? (fallback && stringOf(fallback));
  if (policy && draft.has(name)) draft.set(name, policy);
}

function planLabels(draft: Draft, request: Request, name = 'labels'): void {
  const setting = memberOf(request.providerConfig, 'add_terraform_attribution_label');
  setLabels(draft, request, name, setting?.kind === 'bool' && !setting.value ? undefined : ATTRIBUTION);
}

function setLabels(draft: Draft, request: Request, name: string, attribution: Value | undefined): void {
  const { config, providerConfig, moment } = request;
  const labels = mergedMaps([memberOf(providerConfig, 'default_labels'), attribution, memberOf(config, name)]);
  if (!draft.has('terraform_labels') || (moment === 'create' && isBlank(labels))) return;
  setEffective(draft, request, 'effective_labels', labels, memberOf(request.prior?.after, 'terraform_labels'));
  draft.set('terraform_labels', labels);
}

function planAnnotations(draft: Draft, request: Request): void {
  const [annotations, old] = [request.config, request.prior?.config].map((config) =>
    mergedMaps([memberOf(config, 'annotations')]),
  );
  if (!annotations || (request.moment === 'create' && isBlank(annotations))) return;
  setEffective(draft, request, 'effective_annotations', annotations, old);
}

/** An effective map holds what Terraform manages, and whatever else the cloud has added since creation. */
function setEffective(draft: Draft, { moment }: Request, name: string, managed: Value, old: Value | undefined): void {
  const existing = draft.get(name);
  if (!existing || moment === 'state') return;
  if (moment === 'create') draft.set(name, managed);
  else if (!old || compare(old, managed) !== 'same') draft.set(name, standIn(mapOf(STRING), name, [existing, managed]));
}

/** Runs a hook on the `metadata` block, where the types that follow Kubernetes keep their labels. */
function inMetadata(hook: (draft: Draft, request: Request) => void): Hook {
  const first = (object: Value | undefined): Value | undefined => {
    const blocks = memberOf(object, 'metadata');
    return blocks && 'items' in blocks ? blocks.items[0] : undefined;
  };
  return (draft, request) => {
    const [blocks, config] = [draft.get('metadata'), first(request.config)];
    if (!blocks || isPending(blocks) || !config) return;
    const [oldConfig, after] = [first(request.prior?.config), first(request.prior?.after)];
    const prior = oldConfig && after && { config: oldConfig, after };
    const amended = (block: Value): Value => {
      if (block.kind !== 'object') return block;
      const members = new Map(block.entries);
      hook(members, { ...request, config, prior });
      return objectValue(members, typeOf(block));
    };
    draft.set('metadata', mapMembers(blocks, amended));
  };
}

/** The provider spells out an account's address during plan, which is what lets it be a key of `for_each`. */
function planEmail(draft: Draft, request: Request): void {
  const [account, project] = [draft.get('account_id'), draft.get('project')];
  if (!account || !project || account.kind === 'null' || memberOf(request.providerConfig, 'universe_domain')) return;
  const email = concatenate([account, stringOf('@'), project, stringOf('.iam.gserviceaccount.com')]);
  // With a part missing it plans nothing, not even the start of the address.
  const whole = (text: Value): Value => (isPending(text) ? standIn(STRING, 'email', [text]) : text);
  draft.set('email', whole(email));
  draft.set('member', whole(concatenate([stringOf('serviceAccount:'), email])));
}
