import { freeReferences } from '../config/references';
import type { Sources } from '../plan/sources';
import type { Failure } from '../plan/walk';
import { replaceSpan } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { Expression } from '../syntax/tree';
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
  if (!expression || !kind) return [];
  const change = (title: string, part: Expression, unmark: (text: string) => string): Fix[] =>
    editFile(sources, part, title, (file) =>
      file.format === 'json' ? [] : [replaceSpan(part, unmark(textOf(file, part)))],
    );
  const isLiteral = (branch: Expression): boolean => freeReferences(branch).length === 0;
  if (expression.kind === 'conditional' && [expression.whenTrue, expression.whenFalse].every(isLiteral))
    return change(
      'Unmark the condition (plans will show its outcome)',
      expression.condition,
      (it) => `nonsensitive(${it})`,
    );
  if (kind === 'set' || kind === 'list' || kind === 'tuple') {
    const unmark = (text: string) => `nonsensitive(${kind === 'set' ? text : `toset(${text})`})`;
    return change('Unmark the set (plans will show its members)', expression, unmark);
  }
  if (kind !== 'map' && kind !== 'object' && kind !== 'dynamic') return [];
  return change('Unmark only the keys (plans will show them)', expression, (text) => {
    const source = ['reference', 'call', 'wrapped'].includes(expression.kind) ? text : `(${text})`;
    return `{ for key in nonsensitive(keys(${text})) : key => ${source}[key] }`;
  });
}
