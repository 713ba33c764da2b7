import { reportConfigProblems } from './config-problems';
import type { Rule } from './rule';

const example = (entry: string) => ({
  'main.tf': `resource "terraform_data" "db" {}\n\nresource "terraform_data" "app" {\n  depends_on = [${entry}]\n}\n`,
});

export const invalidDependsOn: Rule = {
  code: 'invalid-depends-on',
  severity: 'error',
  manual: {
    summary: '`depends_on` holds an attribute or an expression.',
    trap: 'Terraform orders its work before it evaluates anything. So `depends_on` must be a list in brackets, and each entry a whole object: no attribute, function, splat or computed key.',
    failing: example('terraform_data.db.id'),
    cure: 'Name the object itself. To wait for one attribute, use it in an argument instead.',
    cured: example('terraform_data.db'),
  },
  checkModule: (context, report) => reportConfigProblems(context, 'invalid-depends-on', report),
};
