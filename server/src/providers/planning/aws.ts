import { causesIn, standIn } from '../../values/causes';
import { STRING } from '../../values/type';
import { isWhollyKnown, maybeOf, objectValue, setValue, stringOf, typeOf, type Value } from '../../values/value';
import type { ResourceSchema } from '../schema';
import { type Draft, memberOf, type Request } from './draft';
import { mergedMaps } from './merged-maps';
import { isBlank } from './older-sdk';
import { inheritSetting } from './provider-defaults';

export function amendAws(draft: Draft, request: Request, schema: ResourceSchema): void {
  if (schema.mode !== 'managed') return;
  // A few types have a `region` of their own, which means something else.
  const hasRegion = schema.planHooks?.wellKnown.has('defaultRegion') ?? schema.block.attributes.get('region')?.computed;
  if (hasRegion) inheritSetting(draft, request, 'region');
  if (draft.has('tags_all') && schema.block.attributes.has('tags')) draft.set('tags_all', allTags(request, schema));
  if (request.type === 'aws_acm_certificate' && request.moment === 'create') planValidationOptions(draft, request);
}

function allTags(request: Request, { sdk }: ResourceSchema): Value {
  const { config, providerConfig, moment } = request;
  const blocks = memberOf(providerConfig, 'default_tags');
  const defaults = blocks?.kind === 'tuple' ? memberOf(blocks.items[0], 'tags') : blocks;
  const tags = mergedMaps([defaults, memberOf(config, 'tags')]);
  const ignored = memberOf(providerConfig, 'ignore_tags');
  if (ignored) return standIn(typeOf(tags), 'without ignored tags', [tags, ignored]);
  if (tags.kind !== 'map' || moment !== 'create' || sdk === 'framework') return tags;
  // The older SDK cannot tell an empty map, or an empty tag, from one that is left to the provider.
  const computed = request.computed(typeOf(tags), 'tags_all');
  if (tags.entries.size === 0 && sdk === 'legacy') return computed;
  const isClear = tags.entries.size > 0 && ![...tags.entries.values()].some(isBlank);
  return isClear ? tags : maybeOf(typeOf(tags), causesIn(computed));
}

/** The provider lists the domains during plan, which is what lets a `for_each` over them work. */
function planValidationOptions(draft: Draft, request: Request): void {
  const name = 'domain_validation_options';
  const type = typeOf(draft.get(name) ?? maybeOf(STRING));
  if (type.kind !== 'set' || type.element.kind !== 'object') return;
  const { attributes } = type.element;
  const alternatives = memberOf(request.config, 'subject_alternative_names');
  const domain = memberOf(request.config, 'domain_name');
  const method = memberOf(request.config, 'validation_method');
  const isDns = method?.kind === 'string' && method.value === 'DNS';
  if (!isDns || domain?.kind !== 'string' || (alternatives && !isWhollyKnown(alternatives))) {
    draft.set(name, maybeOf(type));
    return;
  }
  const domains = [domain, ...(alternatives && 'items' in alternatives ? alternatives.items : [])];
  const option = (domainName: string): Value => {
    const members = [...attributes].map(([key, of]) => [key, request.computed(of, `${name}.${key}`)] as const);
    return objectValue(new Map(members).set('domain_name', stringOf(domainName)), type.element);
  };
  const names = new Set(domains.flatMap((item) => (item.kind === 'string' ? [item.value] : [])));
  draft.set(name, setValue(type.element, [...names].map(option)));
  draft.set('subject_alternative_names', setValue(STRING, domains));
}
