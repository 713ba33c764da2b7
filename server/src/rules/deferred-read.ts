import { isDeferred } from '../plan/effects';
import { traceChange } from '../plan/trace';
import { addressFrom } from '../plan/wording';
import { relatedOf } from './chain';
import { consequence, feedsOthers } from './deferral-text';
import type { Rule } from './rule';
import { whenItHappens } from './unknown-text';

const example = (arn: string) => ({
  'main.tf': `resource "aws_s3_bucket" "logs" {
  bucket = "logs"
}

data "aws_iam_policy_document" "read" {
  statement {
    actions   = ["s3:GetObject"]
    resources = ["${arn}/*"]
  }
}

output "policy" {
  value = data.aws_iam_policy_document.read.json
}
`,
});

export const deferredRead: Rule = {
  code: 'deferred-read',
  severity: 'information',
  manual: {
    summary: 'A data source can be read during apply, although it has no `depends_on`.',
    trap: 'A read is put off when one of its arguments is not known yet, and also when a resource that it names directly has any change pending, even if the value that it takes is known. With a precondition or postcondition, everything upstream counts. Its results then show as `(known after apply)`.',
    failing: example('${aws_s3_bucket.logs.arn}'),
    cure: 'Often nothing needs to be done. To keep the read in the plan, give it values that are known without the resource, or name the resource through a local value, which Terraform does not count.',
    cured: example('arn:aws:s3:::logs'),
  },
  checkRoot({ root, survey, isOwn }, report) {
    for (const node of survey.reads) {
      const onUpdate = survey.deferrals.readsOf(node);
      const [read] = onUpdate.length > 0 ? onUpdate : root.first.changesOf(node).filter(isDeferred);
      const isByEntry = read?.waits?.some(({ wait, certain }) => certain && 'entry' in wait);
      if (!read || isByEntry || !feedsOthers(read) || !isOwn(node.parent)) continue;
      const place = node.parent;
      const links = traceChange(onUpdate.length > 0 ? root.touched : root.first, read);
      const message = `${addressFrom(place, node)} is read during apply ${whenItHappens(place, links)}.`;
      report(node.declaration.header, message + consequence(place, survey.deferrals.of(onUpdate)), {
        related: relatedOf(place, links.slice(1)),
      });
    }
  },
};
