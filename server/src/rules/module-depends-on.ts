import { addressFrom, waitedFor } from '../plan/wording';
import { consequence, deferralsBy, relatedOfEffect, whenever } from './deferral-text';
import { standing } from './placement';
import type { Rule } from './rule';
import { waitFixes } from './wait-fixes';

const root = (ordering: string) => `resource "google_project_service" "iam" {
  project = "ops"
  service = "iam.googleapis.com"
}

module "admin" {
${ordering}}
`;

const admin = (variable: string, ordering: string) => `${variable}data "google_service_account" "deployer" {
  account_id = "deployer"
  project    = "ops"
}

resource "google_service_account_iam_member" "token_creator" {
  service_account_id = data.google_service_account.deployer.name
  role               = "roles/iam.serviceAccountTokenCreator"
  member             = "group:ops@example.com"
${ordering}}
`;

export const moduleDependsOn: Rule = {
  code: 'module-depends-on',
  severity: 'warning',
  manual: {
    summary: '`depends_on` on a module call can put off every read inside the module until apply.',
    trap: 'The entry holds for every data source in the module, and in the modules that it calls. Whenever what it waits for, or anything upstream of that, has a change pending, they are all read during apply. Resources that have nothing to do with the change are then replaced, and a `count` or `for_each` that takes a result fails the plan.',
    failing: {
      'main.tf': root('  source     = "./admin"\n  depends_on = [google_project_service.iam]\n'),
      'admin/main.tf': admin('', ''),
    },
    cure: 'Pass the ordering in as a value, and let only the resources depend on it. If an argument already carries the dependency, remove the entry.',
    cured: {
      'main.tf': root('  source   = "./admin"\n  wait_for = [google_project_service.iam]\n'),
      'admin/main.tf': admin(
        'variable "wait_for" {\n  type    = any\n  default = null\n}\n\n',
        '  depends_on         = [var.wait_for]\n',
      ),
    },
  },
  checkRoot(context, report) {
    for (const deferral of deferralsBy('module', context)) {
      const { wait, reads } = deferral;
      const { span, place } = standing(context, wait.owner.parent, wait.span);
      const nodes = [...new Set(reads.map(({ site }) => site.node))];
      const [only] = nodes;
      const subject =
        only && nodes.length === 1
          ? `${addressFrom(place, only)} is`
          : `the ${nodes.length} data sources in ${addressFrom(place, wait.owner)} are`;
      const effect = context.survey.deferrals.of(reads);
      report(
        span,
        `${whenever(deferral)} ${waitedFor(place, deferral)} has changes, ${subject} read during apply.${consequence(place, effect)}`,
        {
          related: relatedOfEffect(place, effect),
          fixes: () => waitFixes(context, [wait], reads),
        },
      );
    }
  },
};
