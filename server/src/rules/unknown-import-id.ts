import type { Rule } from './rule';
import { reportUnknown } from './unknown-failure';

const example = (id: string) => ({
  'main.tf': `resource "random_pet" "name" {}\n\nimport {\n  to = terraform_data.server\n  id = ${id}\n}\n\nresource "terraform_data" "server" {}\n`,
});

export const unknownImportId: Rule = {
  code: 'unknown-import-id',
  severity: 'warning',
  manual: {
    summary: 'The `id`, `identity` or `for_each` of an `import` block is known only after apply.',
    trap: 'An import happens during plan, so Terraform needs to know then what to import. An id that comes from a deferred read, or from a resource that is being created, fails the plan.',
    failing: example('"server-${random_pet.name.id}"'),
    cure: 'Write the id out, pass it as a variable, or take it from a data source that nothing defers.',
    cured: example('"server-1"'),
  },
  checkFailure(failure, context, report) {
    if (failure.kind === 'unknown-import-id') reportUnknown(failure, context, report, 'it depends', () => []);
  },
};
