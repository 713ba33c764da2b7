import { attributeNamed } from '../config/body';
import { addAttribute } from '../config/edits';
import { replaceSpan } from '../syntax/span';
import { reportFailure } from './failure-report';
import { editFile } from './fixes';
import type { Rule } from './rule';

const example = (body: string) => ({
  'main.tf': `resource "random_password" "db" {\n  length = 16\n}\n\noutput "password" {\n${body}}\n`,
});

export const sensitiveOutput: Rule = {
  code: 'sensitive-output',
  severity: 'error',
  manual: {
    summary: 'An output of a root module holds a sensitive value, but is not marked as sensitive.',
    trap: 'Anything computed from a sensitive value is sensitive, and Terraform will not print it by accident. The outputs of a called module may pass such values on unmarked.',
    failing: example('  value = random_password.db.result\n'),
    cure: 'Add `sensitive = true`.',
    cured: example('  value     = random_password.db.result\n  sensitive = true\n'),
  },
  checkFailure(failure, context, report) {
    const output = failure.node.declaration;
    if (failure.kind !== 'sensitive-output' || output?.kind !== 'output') return;
    const { block } = output;
    const written = attributeNamed(block.body, 'sensitive');
    reportFailure(failure, context, report, () =>
      editFile(context.sources, block, 'Add sensitive = true', (file) =>
        written ? [replaceSpan(written.value, 'true')] : addAttribute(file, block, 'sensitive', 'true'),
      ),
    );
  },
};
