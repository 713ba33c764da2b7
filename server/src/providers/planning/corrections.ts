import type { AttributeSchema, BlockSchema, ResourceSchema } from '../schema';

type Flags = Partial<AttributeSchema>;
type Correction = readonly [
  type: RegExp,
  attribute: RegExp,
  flags: (attribute: AttributeSchema, block: BlockSchema) => Flags | undefined,
];

/** Labels reach the cloud through `effective_labels`, so that is where the provider says whether they can change. */
const GOOGLE: readonly Correction[] = [
  [/./, /^(terraform_)?labels$/, (_, block) => replacingLike(block.attributes.get('effective_labels'))],
  [/./, /^annotations$/, (_, block) => replacingLike(block.attributes.get('effective_annotations'))],
];

const replacingLike = (other: AttributeSchema | undefined): Flags | undefined =>
  other?.replacement === 'yes' ? { replacement: 'yes' } : undefined;

/** What a provider's own planning code comes to, where the extractor can tell only that there is some. */
const CORRECTIONS = new Map<string, readonly Correction[]>([
  // Its hook clears the change only for a range that comes from a pool, and such a range cannot be written.
  ['hashicorp/aws', [[/^aws_vpc$/, /^cidr_block$/, () => ({ mayHideChange: false })]]],
  ['hashicorp/google', GOOGLE],
  ['hashicorp/google-beta', GOOGLE],
  // Its hook acts only on creation.
  ['hashicorp/time', [[/^time_static$/, /^(?!id$)/, () => ({ survivesUpdate: false })]]],
  [
    'hashicorp/tls',
    [
      // The condition spares only the states of releases that stored a hash instead of the text.
      [
        /_cert/,
        /^(ca_)?(private_key|cert|cert_request)_pem$/,
        ({ replacement }) => (replacement === 'conditional' ? { replacement: 'yes' } : undefined),
      ],
    ],
  ],
]);

const corrected = new WeakMap<ResourceSchema, ResourceSchema>();

export function correctedSchema(source: string, schema: ResourceSchema): ResourceSchema {
  let result = corrected.get(schema);
  if (!result)
    corrected.set(schema, (result = withCorrections(withKnownHooks(source, schema), CORRECTIONS.get(source) ?? [])));
  return result;
}

/** All that the hooks of the time provider set is in time.ts. */
function withKnownHooks(source: string, schema: ResourceSchema): ResourceSchema {
  const { planHooks } = schema;
  return source === 'hashicorp/time' && planHooks
    ? { ...schema, planHooks: { ...planHooks, maySetOthers: false } }
    : schema;
}

function withCorrections(schema: ResourceSchema, all: readonly Correction[]): ResourceSchema {
  const { block } = schema;
  const corrections = all.filter(([type]) => type.test(schema.name));
  const changed = [...block.attributes].flatMap(([name, attribute]) => {
    const flags = corrections.find(([, pattern]) => pattern.test(name))?.[2](attribute, block);
    return flags ? [[name, { ...attribute, ...flags }] as const] : [];
  });
  if (changed.length === 0) return schema;
  return { ...schema, block: { ...block, attributes: new Map([...block.attributes, ...changed]) } };
}
