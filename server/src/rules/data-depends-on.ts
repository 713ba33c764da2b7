import { addressFrom, waitedFor } from '../plan/wording';
import { consequence, deferralsBy, relatedOfEffect, whenever } from './deferral-text';
import { standing } from './placement';
import type { Rule } from './rule';
import { isNeeded, waitFixes } from './wait-fixes';

const example = (dependsOn: string) => ({
  'main.tf': `resource "aws_vpc" "main" {
  cidr_block = "10.0.0.0/16"
}

data "aws_ami" "base" {
  owners      = ["self"]
  most_recent = true
${dependsOn}}

resource "aws_instance" "web" {
  ami           = data.aws_ami.base.id
  instance_type = "t3.micro"
}
`,
});

export const dataDependsOn: Rule = {
  code: 'data-depends-on',
  severity: 'warning',
  manual: {
    summary: '`depends_on` can put the read of a data source off until apply.',
    trap: 'Whenever what the entry waits for has any change pending, even a new tag, the data source is read during apply. Its results are `(known after apply)`, and each resource that takes one in an argument that cannot be updated is destroyed and made again.\n\nIt is only information if the dependency evidently makes what is read, and nothing is replaced. No fix then removes the entry alone. An entry is also reported if it defers the read only with other values of the root variables, or names a module that is not downloaded.',
    failing: example('  depends_on  = [aws_vpc.main]\n'),
    cure: 'Remove the entry if the read does not need it. If the data source looks up something that this configuration manages, use that resource instead.',
    cured: example(''),
  },
  checkRoot(context, report) {
    for (const deferral of deferralsBy('depends_on', context)) {
      const { wait, reads } = deferral;
      const { span, place } = standing(context, wait.owner.parent, wait.span);
      const effect = context.survey.deferrals.of(reads);
      const name = addressFrom(place, wait.owner);
      const message = `${whenever(deferral)} ${waitedFor(place, deferral)} has changes, ${name} is read during apply, and its results are (known after apply).`;
      report(span, message + consequence(place, effect), {
        severity:
          effect.replaced.length === 0 && reads.some((read) => isNeeded(context, wait, read))
            ? 'information'
            : 'warning',
        related: relatedOfEffect(place, effect),
        fixes: () => waitFixes(context, [wait], reads),
      });
    }
  },
};
