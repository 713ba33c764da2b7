import type { Rule } from './rule';
import { dropTry } from './try-fix';
import { reportUnknown } from './unknown-failure';

const root = (argument: string) =>
  `resource "random_pet" "key" {}\n\nmodule "disk" {\n  source = "./disk"\n  key    = ${argument}\n}\n`;

const disk = (type: string) =>
  `variable "key" {\n  type    = ${type}\n  default = null\n}\n\nresource "terraform_data" "grant" {\n  count = var.key == null ? 0 : 1\n}\n`;

export const unknownCount: Rule = {
  code: 'unknown-count',
  severity: 'warning',
  manual: {
    summary: '`count` is known only after apply.',
    trap: 'Terraform must know how many instances there are to plan. An id that does not exist yet may turn out null or empty, so comparing it gives no answer, and neither does the length of a set or of a filtered list that holds one. The plan fails while the resource behind the value is created or replaced.\n\nIt is an error if it fails on every plan.',
    failing: { 'main.tf': root('random_pet.key.id'), 'disk/main.tf': disk('string') },
    cure: 'Decide from something that is known: a flag of its own, the length of a list, or an object around the id, which is known not to be null.',
    cured: { 'main.tf': root('{ id = random_pet.key.id }'), 'disk/main.tf': disk('object({ id = string })') },
  },
  checkFailure(failure, context, report) {
    if (failure.kind === 'unknown-count')
      reportUnknown(failure, context, report, 'it depends', (at) => dropTry(at, failure));
  },
};
