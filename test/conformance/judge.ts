import { isDeepStrictEqual } from 'node:util';
import { formatText } from '../../server/src/syntax/format';
import type { Case } from './cases';
import { comparePlans, type Comparison } from './compare';
import { expressionModule, type RecordedExpression, resultsIn } from './expressions';
import { markFaults } from './marks';
import { type RecordedCase, reduced } from './plans';
import { Product } from './product';

export type RecordedSyntax = { readonly error: string } | { readonly formatted: string };

const UNRECORDED = 'not recorded: see test/conformance/README.md';

/** Whether a first apply may hold values that the text does not give. */
const looksOutside = ({ files }: Case): boolean =>
  Object.values(files).some((text) => /\bdata"?:? ["{]|provider::/.test(text));

export function judgeCase(
  given: Case,
  recorded: RecordedCase | undefined,
): { faults: string[]; comparisons: Comparison[] } {
  const { flags, files, baseline, replace } = given;
  const product = new Product(files);
  const faults = markFaults(given, product);
  const comparisons: Comparison[] = [];
  if (flags.has('unrecorded') || flags.has('provider-error')) return { faults, comparisons };
  const scenarios = new Map<string, Parameters<Product['predict']>[0]>([['first', {}]]);
  if (recorded?.first && !('errors' in recorded.first)) {
    scenarios.set('applied', { applied: true });
    for (const address of replace) scenarios.set(`replace ${address}`, { replace: [address] });
  }
  if (baseline) scenarios.set('edit', { baseline });
  for (const [scenario, assumptions] of scenarios) {
    const real = recorded?.[scenario];
    const comparison = real && comparePlans(real, reduced(product.predict(assumptions)));
    if (comparison) comparisons.push(comparison);
    const found = comparison ? planFaults(given, comparison, scenario) : [UNRECORDED];
    faults.push(...found.map((fault) => `${scenario}: ${fault}`));
  }
  return { faults, comparisons };
}

function planFaults(given: Case, { actions, values }: Comparison, scenario: string): string[] {
  const faults = [...actions.wrong, ...values.wrong];
  if (given.flags.has('uncertain')) return faults;
  if (actions.maybe + values.maybe > 0)
    faults.push(`${actions.maybe} actions and ${values.maybe} values are left open`);
  if (scenario === 'first' && values.opaque > 0 && !looksOutside(given))
    faults.push(`${values.opaque} values are opaque`);
  return faults;
}

export function judgeExpressions(
  texts: readonly string[],
  recording: ReadonlyMap<string, RecordedExpression>,
): string[] {
  const results = resultsIn(new Product(expressionModule(texts)).predict(), texts.length);
  return texts.flatMap((text, i) => {
    const real = recording.get(text);
    if (!real) return [`${text}: ${UNRECORDED}`];
    // A recording went through JSON.stringify, which writes -0 as 0.
    const result = JSON.parse(JSON.stringify(results[i]));
    const agrees = 'error' in real ? 'error' in result : isDeepStrictEqual(real, result);
    return agrees ? [] : [`${text}: Terraform has ${JSON.stringify(real)}, predicted ${JSON.stringify(result)}`];
  });
}

export function judgeSyntax(text: string, real: RecordedSyntax | undefined): string[] {
  if (!real) return [UNRECORDED];
  const error = new Product({ 'main.tf': text }).check().find(({ code }) => code === 'syntax-error');
  if ('error' in real) return error ? [] : [`accepted, but Terraform says: ${real.error}`];
  if (error) return [`rejected: ${error.message}`];
  const formatted = formatText(text);
  return formatted === real.formatted
    ? []
    : [`Terraform formats it as ${JSON.stringify(real.formatted)}, not ${JSON.stringify(formatted)}`];
}
