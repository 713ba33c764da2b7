import type { Rule } from './rule';
import { staticKeys } from './static-keys-fix';
import { dropTry } from './try-fix';
import { reportUnknown } from './unknown-failure';

const example = (forEach: string) => ({
  'main.tf': `resource "terraform_data" "lb" {}\n\nresource "terraform_data" "alarm" {\n  for_each = ${forEach}\n  input    = each.value\n}\n`,
});

export const unknownForEach: Rule = {
  code: 'unknown-for-each',
  severity: 'warning',
  manual: {
    summary: 'The keys of `for_each` are known only after apply.',
    trap: 'Terraform must know every instance key to plan. The line works for as long as the resource behind the keys exists, and fails when someone plans from scratch or replaces it, often months later. A set is unknown if any member is; so is the result of `try` or `can` on anything that holds an unknown, and of a `for` whose filter tests one.\n\nIt is an error if it fails on every plan.',
    failing: example('toset([terraform_data.lb.id])'),
    cure: 'Use a map whose keys are written in the configuration, and put what is unknown in its values.',
    cured: example('{ lb = terraform_data.lb.id }'),
  },
  checkFailure(failure, context, report) {
    if (failure.kind !== 'unknown-for-each') return;
    // An import needs the values too, so no other keys would help.
    if (failure.node.declaration?.kind === 'import')
      return reportUnknown(failure, context, report, 'it depends', () => []);
    reportUnknown(failure, context, report, 'its keys depend', (root) => [
      ...dropTry(root, failure),
      ...staticKeys(root, failure),
    ]);
  },
};
