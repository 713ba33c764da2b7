import { RULES } from '../../server/src/rules/all';
import { LEVELS } from '../../server/src/workspace/settings';

const paths = (description: string) => ({ description, type: 'array', items: { type: 'string' } });

/** The JSON schema of `.plansight.json`. */
export function settingsSchema(): string {
  const rules = RULES.map(({ code, severity, manual }) => [
    code,
    { markdownDescription: manual.summary, enum: LEVELS, default: severity },
  ]);
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Plansight settings',
    type: 'object',
    allowComments: true,
    allowTrailingCommas: true,
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      rules: {
        description: 'The severity of every finding of a rule, or "off".',
        type: 'object',
        additionalProperties: false,
        properties: Object.fromEntries(rules),
      },
      ignore: paths('Glob patterns of files and folders that get no findings, from the folder of this file.'),
      variableFiles: {
        description: 'Variable files that a root module reads after its automatic ones. Paths start at this file.',
        oneOf: [
          paths('For the root module in the folder of this file.'),
          { type: 'object', additionalProperties: paths('For the root module in this folder.') },
        ],
      },
      providerSchemas: paths('Files that hold the output of "terraform providers schema -json".'),
      dialect: { description: 'Left out, it is detected.', enum: ['terraform', 'opentofu'] },
    },
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
