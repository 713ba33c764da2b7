import type { Rule } from './rule';

export const syntaxError: Rule = {
  code: 'syntax-error',
  severity: 'error',
  manual: {
    summary: 'The file is not valid HCL, or not valid JSON.',
    trap: 'Terraform reads nothing from a folder while one of its files has a syntax error. A common one is two arguments on a line.',
    failing: { 'main.tf': 'resource "terraform_data" "web" {\n  input = "a", triggers_replace = "b"\n}\n' },
    cure: 'Give each argument a line of its own. Plansight goes on checking the rest of the file in the meantime.',
    cured: { 'main.tf': 'resource "terraform_data" "web" {\n  input            = "a"\n  triggers_replace = "b"\n}\n' },
  },
  checkModule({ module, otherFiles }, report) {
    for (const { errors } of [...module.files, ...otherFiles]) {
      for (const { span, summary, detail } of errors) report(span, `${summary}. ${detail}`);
    }
  },
};
