import type { Case, Mark } from './cases';
import { type Diagnostic, Product } from './product';

const shown = ({ severity, code, file, range, message }: Diagnostic): string =>
  `${severity} ${code} at ${file}:${range.start.line} (${message})`;

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

export const meets = ({ code, file, range }: Diagnostic, mark: Mark): boolean =>
  code === mark.code && file === mark.file && range.start.line <= mark.line && mark.line <= range.end.line;

/** How a check falls short of a case's marks: one is missed, one is false, or a fix does not work. */
export function markFaults({ marks, never, flags }: Case, product: Product): string[] {
  const diagnostics = product.check();
  const missed = marks.flatMap((mark) => {
    const found = diagnostics.find((diagnostic) => meets(diagnostic, mark));
    if (!found) return [`no ${mark.code} at ${mark.file}:${mark.line}`];
    if (mark.severity !== 'any' && mark.severity !== found.severity)
      return [`should be ${mark.severity}: ${shown(found)}`];
    return mark.fix ? fixFaults(product, found, diagnostics) : [];
  });
  const isFalse = (diagnostic: Diagnostic): boolean => {
    const { code, severity } = diagnostic;
    // A cycle is reported on each of its edges, and marked on one.
    const isMarked = marks.some(
      (mark) => meets(diagnostic, mark) || (mark.code === code && code === 'dependency-cycle'),
    );
    return (
      never.includes(code) || (!isMarked && (severity === 'error' || (severity === 'warning' && flags.has('quiet'))))
    );
  };
  return [...missed, ...diagnostics.filter(isFalse).map((diagnostic) => `false ${shown(diagnostic)}`)];
}

function fixFaults(product: Product, diagnostic: Diagnostic, before: readonly Diagnostic[]): string[] {
  const [fix] = diagnostic.fixes;
  if (!fix) return [`no fix for ${shown(diagnostic)}`];
  const after = new Product(product.fixed(fix)).check();
  const growth = (test: (other: Diagnostic) => boolean): number =>
    after.filter(test).length - before.filter(test).length;
  if (growth(({ code }) => code === diagnostic.code) >= 0) return [`"${fix.title}" leaves the ${diagnostic.code}`];
  return growth(isError) > 0 || growth(({ code }) => code === 'syntax-error') > 0
    ? [`"${fix.title}" adds an error`]
    : [];
}
