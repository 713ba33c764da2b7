import { reportFailure } from './failure-report';
import { standingOfInput } from './placement';
import type { Rule } from './rule';

const example = (tier: string) => ({ 'main.tf': `module "db" {\n  source = "./db"\n  tier   = "${tier}"\n}\n` });

export const failedCondition: Rule = {
  code: 'failed-condition',
  severity: 'error',
  manual: {
    summary: 'A validation, precondition or postcondition is false.',
    trap: "The message is the condition's own. If the value comes in through module calls, it is reported on the argument of the outermost one. A condition that cannot be decided before apply gives nothing, and one that fails only with the present values of the root variables is a warning.",
    failing: {
      ...example('gold'),
      'db/main.tf':
        'variable "tier" {\n  type = string\n  validation {\n    condition     = contains(["small", "large"], var.tier)\n    error_message = "The tier is small or large."\n  }\n}\n\noutput "tier" {\n  value = var.tier\n}\n',
    },
    cure: 'Give a value that meets the condition.',
    cured: example('large'),
  },
  checkFailure(failure, context, report) {
    if (failure.kind !== 'failed-condition') return;
    reportFailure(failure, context, report, undefined, standingOfInput(context, failure.site, failure.span));
  },
};
