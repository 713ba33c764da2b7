import type { ConfigProblem, Remedy } from '../config/sections';
import type { Sources } from '../plan/sources';
import { addArguments, removeArgument, renameOrRemoveArgument } from './argument-fixes';
import { changeToNearest, replaceWith } from './fixes';
import type { Fix, ModuleContext, Report } from './rule';

/** Reports what reading the module found for one rule. */
export function reportConfigProblems(
  { module, sources }: ModuleContext,
  code: ConfigProblem['code'],
  report: Report,
): void {
  for (const problem of module.problems) {
    if (problem.code !== code) continue;
    const { span, message, tolerated, first, remedy } = problem;
    report(span, message, {
      severity: tolerated ? 'hint' : 'error',
      ...(first && { related: [{ span: first, message: 'The first one is here.' }] }),
      ...(remedy && { fixes: () => fixesFor(sources, remedy) }),
    });
  }
}

function fixesFor(sources: Sources, remedy: Remedy): Fix[] {
  switch (remedy.kind) {
    case 'replace':
      return replaceWith(remedy.title, remedy.span, remedy.text, remedy.safe);
    case 'rename':
      return changeToNearest(remedy.name, remedy.candidates);
    case 'rename-argument':
      return renameOrRemoveArgument(sources, remedy.attribute, remedy.candidates);
    case 'remove':
      return removeArgument(sources, remedy.attribute);
    case 'add':
      return addArguments(sources, remedy.block, [remedy]);
  }
}
