import type { AttributeSchema, ResourceSchema } from '../schema';

type Correction = readonly [type: RegExp, attribute: RegExp, flags: Partial<AttributeSchema>];

/** What a provider's own planning code comes to, where the extractor can tell only that there is some. */
const CORRECTIONS = new Map<string, readonly Correction[]>([
  // Its hook acts only on creation.
  ['hashicorp/time', [[/^time_static$/, /^(?!id$)/, { survivesUpdate: false }]]],
  [
    'hashicorp/tls',
    [
      // The condition spares only the states of releases that stored a hash instead of the text.
      [/_cert/, /^(ca_)?(private_key|cert|cert_request)_pem$/, { replacement: 'yes' }],
    ],
  ],
]);

const corrected = new WeakMap<ResourceSchema, ResourceSchema>();

export function correctedSchema(source: string, schema: ResourceSchema): ResourceSchema {
  const corrections = CORRECTIONS.get(source)?.filter(([type]) => type.test(schema.name));
  if (!corrections?.length) return schema;
  let result = corrected.get(schema);
  if (!result) {
    const attributes = [...schema.block.attributes].map(([name, attribute]) => {
      const flags = corrections.find(([, pattern]) => pattern.test(name))?.[2];
      const isInput = flags?.replacement === undefined || attribute.replacement === 'conditional';
      return [name, isInput ? { ...attribute, ...flags } : attribute] as const;
    });
    corrected.set(schema, (result = { ...schema, block: { ...schema.block, attributes: new Map(attributes) } }));
  }
  return result;
}
