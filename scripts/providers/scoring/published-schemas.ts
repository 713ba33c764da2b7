import type { SourceTree } from '../go/packages';
import type { ExactProvider, ExactSchemas } from './exact-schema';

/** Reads a repository such as lonegunmanb/terraform-aws-schema, which has each type's JSON in a Go constant. */
export function readPublishedSchemas(tree: SourceTree): ExactProvider {
  const register = tree.read('generated/register.go');
  function section(folder: string): ExactSchemas {
    const files = new Set(tree.list(`generated/${folder}`));
    const schemas: ExactSchemas = {};
    for (const [, type = '', initial = '', rest] of register.matchAll(
      new RegExp(`\\["(\\w+)"\\] = ${folder}\\.(\\w)(\\w+)Schema\\(`, 'g'),
    )) {
      const file = `${initial.toLowerCase()}${rest}.go`;
      if (!files.has(file)) continue;
      const text = tree.read(`generated/${folder}/${file}`);
      const json = text.slice(text.indexOf('`') + 1, text.lastIndexOf('`')).replaceAll('` + "`" + `', '`');
      schemas[type] = JSON.parse(json) as ExactSchemas[string];
    }
    return schemas;
  }
  return {
    resource_schemas: section('resource'),
    data_source_schemas: section('data'),
    ephemeral_resource_schemas: section('ephemeral'),
  };
}
