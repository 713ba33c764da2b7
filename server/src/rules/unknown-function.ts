import type { Module } from '../config/declarations';
import { nearestName } from '../config/nearest-name';
import { allFunctions, findFunction } from '../eval/functions/table';
import { evaluatedSeverity, isEvaluated } from './evaluated-uses';
import { changeToNearest } from './fixes';
import { isLegacyFunction } from './legacy-syntax';
import type { Rule } from './rule';

const example = (name: string) => ({ 'main.tf': `output "name" {\n  value = ${name}("web")\n}\n` });

export const unknownFunction: Rule = {
  code: 'unknown-function',
  severity: 'error',
  manual: {
    summary: 'There is no function of that name.',
    trap: "Terraform finds a wrong function name only when it evaluates the call. In a branch that is rarely taken it lies in wait, which is a warning; inside `try` it quietly gives the fallback, which is information. A provider's function needs that provider in this module's `required_providers`.",
    failing: example('uper'),
    cure: 'Correct the name.',
    cured: example('upper'),
  },
  checkModule({ module }, report) {
    for (const { calls } of module.sections) {
      for (const use of calls) {
        const { name } = use.call;
        const fault = isEvaluated(use) ? faultOf(module, name.text) : undefined;
        if (!fault) continue;
        const candidates = allFunctions(module.dialect).map((definition) => definition.name);
        const nearest = nearestName(name.text, candidates);
        report(name, nearest === undefined ? fault : `${fault} Did you mean ${nearest}?`, {
          severity: evaluatedSeverity(module, use),
          fixes: () => changeToNearest(name, candidates),
        });
      }
    }
  },
};

function faultOf(module: Module, name: string): string | undefined {
  if (!name.startsWith('provider::')) {
    if (findFunction(name, module.dialect) || isLegacyFunction(name)) return undefined;
    return `Call to unknown function: there is no function named "${name}".`;
  }
  const [, provider = ''] = name.split('::');
  const required = module.requiredProviders.get(provider);
  if (!required) {
    if (module.files.some(({ errors }) => errors.length > 0)) return undefined;
    return `Unknown provider function: "${provider}" is not in this module's required_providers.`;
  }
  if (provider !== 'terraform' || required.source !== 'builtin/terraform' || findFunction(name, module.dialect))
    return undefined;
  return `Unknown provider function: the built-in provider has no function named "${name}".`;
}
