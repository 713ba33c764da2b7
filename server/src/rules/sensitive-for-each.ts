import type { Sources } from '../plan/sources';
import type { Failure } from '../plan/walk';
import { replaceSpan } from '../syntax/span';
import { textOf } from '../syntax/text';
import { typeOf } from '../values/value';
import { reportFailure } from './failure-report';
import { editFile } from './fixes';
import type { Fix, Rule } from './rule';

const example = (forEach: string) => ({
  'main.tf': `variable "secrets" {\n  type      = map(string)\n  sensitive = true\n}\n\nresource "terraform_data" "secret" {\n  for_each = ${forEach}\n  input    = each.value\n}\n`,
});

export const sensitiveForEach: Rule = {
  code: 'sensitive-for-each',
  severity: 'error',
  manual: {
    summary: '`for_each` takes a sensitive value.',
    trap: 'Keys become part of addresses, which every plan prints, so Terraform refuses a collection that is sensitive as a whole. A condition on a sensitive value makes its result sensitive too.',
    failing: example('var.secrets'),
    cure: 'Unmark only the keys. Sensitive values under plain keys are allowed.',
    cured: example('{ for key in nonsensitive(keys(var.secrets)) : key => var.secrets[key] }'),
  },
  checkFailure(failure, context, report) {
    if (failure.kind === 'sensitive-for-each')
      reportFailure(failure, context, report, () => unmarkKeys(context.sources, failure));
  },
};

function unmarkKeys(sources: Sources, { expression, value }: Failure): Fix[] {
  const kind = value && typeOf(value).kind;
  if (!expression || (kind !== 'set' && kind !== 'map' && kind !== 'object')) return [];
  const title =
    kind === 'set' ? 'Unmark the set (plans will show its members)' : 'Unmark only the keys (plans will show them)';
  return editFile(sources, expression, title, (file) => {
    const text = textOf(file, expression);
    const source = ['reference', 'call', 'wrapped'].includes(expression.kind) ? text : `(${text})`;
    const unmarked =
      kind === 'set' ? `nonsensitive(${text})` : `{ for key in nonsensitive(keys(${text})) : key => ${source}[key] }`;
    return file.format === 'json' ? [] : [replaceSpan(expression, unmarked)];
  });
}
