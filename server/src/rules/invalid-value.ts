import { nearestName } from '../config/nearest-name';
import type { Sources } from '../plan/sources';
import type { Failure } from '../plan/walk';
import { encloses, endOf, replaceSpan, startOf } from '../syntax/span';
import { isIdentifier, quote, textOf } from '../syntax/text';
import { pathAt } from '../syntax/walk';
import { reportFailure } from './failure-report';
import { editFile } from './fixes';
import { checkConstants } from './invalid-constants';
import { convertRepetition } from './repetition-fixes';
import type { Fix, Rule } from './rule';

const KINDS = new Set(['invalid-value', 'unknown-function', 'legacy-function']);

const example = (reference: string) => ({
  'main.tf': `variable "enabled" {\n  default = false\n}\n\nresource "terraform_data" "server" {\n  count = var.enabled ? 1 : 0\n}\n\noutput "id" {\n  value = ${reference}\n}\n`,
});

export const invalidValue: Rule = {
  code: 'invalid-value',
  severity: 'error',
  manual: {
    summary: 'An expression cannot be evaluated, or its value does not fit where it stands.',
    trap: "A wrong attribute, an index past the end, a list given to `for_each`, a module argument or a tfvars value of the wrong type: Terraform stops at each. It is an error if it fails whatever the root variables are, and a warning if it fails only with their defaults or variable files, or if it rests on a provider's schema whose version is not certain. A branch that is not taken gives nothing.",
    failing: example('terraform_data.server[0].id'),
    cure: 'Mend the expression. For a block that may have no instance, `one(x[*].id)` gives null instead of failing.',
    cured: example('one(terraform_data.server[*].id)'),
  },
  checkModule: checkConstants,
  checkFailure(failure, context, report) {
    if (!KINDS.has(failure.kind)) return;
    const { sources } = context;
    reportFailure(failure, context, report, () => [
      ...splatOverValues(sources, failure),
      ...nearestAttribute(sources, failure),
      ...oneOrNone(sources, failure),
      ...convertRepetition(sources, failure),
    ]);
  },
};

function nearestAttribute(sources: Sources, { missingName }: Failure): Fix[] {
  const nearest = missingName && nearestName(missingName.name, missingName.candidates);
  if (!missingName || nearest === undefined) return [];
  const { span, name } = missingName;
  return editFile(sources, span, `Change to ${nearest}`, (file) => {
    const text = textOf(file, span);
    if (text === `.${name}`) return [replaceSpan(span, isIdentifier(nearest) ? `.${nearest}` : `[${quote(nearest)}]`)];
    if (text.includes(quote(name)))
      return [
        replaceSpan(
          span,
          text.replace(quote(name), () => quote(nearest)),
        ),
      ];
    return text === name ? [replaceSpan(span, nearest)] : [];
  });
}

function oneOrNone(sources: Sources, { emptyIndex, expression, span }: Failure): Fix[] {
  if (!emptyIndex || expression?.kind !== 'reference') return [];
  const index = expression.steps.find((step) => step.kind === 'key' && encloses(step, span));
  if (!index) return [];
  return editFile(sources, expression, 'Use one(…[*]), which gives null when there is none', ({ text }) => {
    const [before, after] = [
      text.slice(startOf(expression), startOf(index)),
      text.slice(endOf(index), endOf(expression)),
    ];
    return [replaceSpan(expression, `one(${before}[*]${after})`)];
  });
}

/** A splat takes a map for one object, where its author meant each of the values. */
function splatOverValues(sources: Sources, { missingName, site }: Failure): Fix[] {
  if (!missingName) return [];
  return editFile(sources, missingName.span, 'Splat over the values of the map', (file) => {
    const splat = pathAt(file, startOf(missingName.span)).expressions.findLast((part) => part.kind === 'splat');
    const source = splat?.source.kind === 'reference' ? textOf(file, splat.source) : '';
    const target = site.instance.place.module.declarations.get(source);
    const isMap = target && 'repetition' in target && target.repetition?.kind === 'for_each';
    return splat && isMap ? [replaceSpan(splat.source, `values(${source})`)] : [];
  });
}
