import type { Case } from '../../test/conformance/cases';
import { expressionModule, failuresIn, type RecordedExpression, resultsIn } from '../../test/conformance/expressions';
import type { RecordedSyntax } from '../../test/conformance/judge';
import { meets } from '../../test/conformance/marks';
import { type RecordedCase, reduced } from '../../test/conformance/plans';
import { Product } from '../../test/conformance/product';
import { errorsOf, Scratch } from './terraform';

/** What Terraform says when it cannot start a provider. That is a fault of the set-up, and no fact about the case. */
const NO_PROVIDER =
  /^(Inconsistent dependency lock file|Failed to load plugin schemas|Missing required provider|Required plugins)/;

export async function recordCase({ files, baseline, replace }: Case): Promise<RecordedCase> {
  const plans = await Scratch.with(async (scratch): Promise<RecordedCase> => {
    const first = reduced(await scratch.write(files).plan());
    if ('errors' in first && NO_PROVIDER.test(first.errors[0].summary)) {
      throw new Error(`Terraform lacks a provider (${first.errors[0].summary}). See test/conformance/README.md.`);
    }
    if ('errors' in first) return { first };
    await scratch.apply();
    const later: RecordedCase = { applied: reduced(await scratch.plan()) };
    for (const address of replace) later[`replace ${address}`] = reduced(await scratch.plan(`-replace=${address}`));
    return { first, ...later };
  });
  if (!baseline) return plans;
  return Scratch.with(async (scratch) => {
    await scratch.write(baseline).apply();
    return { ...plans, edit: reduced(await scratch.write(files).plan()) };
  });
}

/** Where a case has only one thing wrong, the first fix must leave a configuration that plans. */
export async function tryFix({ files, marks }: Case): Promise<void> {
  if (marks.length !== 1 || !marks[0].fix) return;
  const product = new Product(files);
  const fix = product.check().find((diagnostic) => meets(diagnostic, marks[0]))?.fixes[0];
  if (!fix) return;
  const { errors } = await Scratch.with((scratch) => scratch.write(product.fixed(fix)).plan());
  if (errors) throw new Error(`After "${fix.title}" Terraform fails: ${errors[0].summary}`);
}

/** Terraform stops at the phase that fails, so this plans again without the failures until it passes. */
export function recordExpressions(texts: readonly string[]): Promise<RecordedExpression[]> {
  return Scratch.with(async (scratch) => {
    const failures = new Map<number, string>();
    for (;;) {
      const plan = await scratch
        .write(expressionModule(texts.map((text, i) => (failures.has(i) ? 'null' : text))))
        .plan();
      if (!plan.errors) return resultsIn(plan, texts.length, failures);
      const known = failures.size;
      for (const [i, summary] of failuresIn(plan.errors)) failures.set(i, summary);
      if (failures.size === known) throw new Error(`The plan fails elsewhere: ${plan.errors[0].summary}`);
    }
  });
}

export function recordSyntax(text: string): Promise<RecordedSyntax> {
  return Scratch.with(async (scratch) => {
    const ran = await scratch.write({ 'main.tf': text }).run('fmt');
    return ran.failed ? { error: errorsOf(ran)[0].summary } : { formatted: scratch.read('main.tf') };
  });
}
