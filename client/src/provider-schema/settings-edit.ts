import type { ParseError } from 'jsonc-parser';

const KEY = 'providerSchemas';

/** The text of a settings file with `schema` among its provider schemas. The rest of it is kept. */
export function withProviderSchema(text: string, schema: string): { text: string } | { problem: string } {
  const { applyEdits, modify, parse } = require('jsonc-parser') as typeof import('jsonc-parser');
  const source = text.trim() === '' ? '{}\n' : text;
  const errors: ParseError[] = [];
  const settings: unknown = parse(source, errors, { allowTrailingComma: true });
  if (errors.length > 0 || typeof settings !== 'object' || settings === null || Array.isArray(settings)) {
    return { problem: 'it is not a valid JSON object' };
  }
  const schemas: unknown = KEY in settings ? settings[KEY] : [];
  if (!Array.isArray(schemas)) return { problem: `its "${KEY}" is not a list` };
  if (schemas.includes(schema) || schemas.includes(`./${schema}`)) return { text };

  const indent = /^[ \t]+(?=")/m.exec(source)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.startsWith('\t'), tabSize: indent.length };
  const edits = modify(source, [KEY, schemas.length], schema, { isArrayInsertion: true, formattingOptions });
  return { text: applyEdits(source, edits) };
}
