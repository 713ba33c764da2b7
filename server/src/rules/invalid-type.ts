import { nearestName } from '../config/nearest-name';
import { isBroken } from '../config/static-arguments';
import { readTypeConstraint, TYPE_WORDS, type TypeProblem } from '../eval/type-constraint';
import { providerSource } from '../config/providers';
import { changeToNearest, replaceWith } from './fixes';
import { isQuotedType } from './legacy-syntax';
import type { Fix, ModuleContext, Report, Rule } from './rule';
import { schemaOf, schemaSeverity } from './schema-policy';

const example = (type: string) => ({
  'main.tf': `variable "zones" {\n  type    = ${type}\n  default = []\n}\n\noutput "zones" {\n  value = var.zones\n}\n`,
});

/** What other languages call them. */
const FOREIGN_NAMES = new Map([
  ['str', 'string'],
  ['int', 'number'],
  ['integer', 'number'],
  ['float', 'number'],
  ['boolean', 'bool'],
  ['array', 'list'],
  ['dict', 'map'],
]);

export const invalidType: Rule = {
  code: 'invalid-type',
  severity: 'error',
  manual: {
    summary: 'A type constraint is malformed, or a provider has no such type of resource.',
    trap: 'A type is `string`, `number`, `bool`, `any`, or one of `list`, `set` and `map` with one type in parentheses, `tuple([…])` or `object({…})`. `optional` stands only around the type of an attribute of an object.',
    failing: example('list(strnig)'),
    cure: 'Correct the name or the form. To make a whole variable optional, give it a default.',
    cured: example('list(string)'),
  },
  checkModule(context, report) {
    for (const { declaration } of context.module.sections) {
      const type = declaration?.kind === 'variable' || declaration?.kind === 'output' ? declaration.type : undefined;
      const problems = type ? readTypeConstraint(type).problems : [];
      if (!type || problems.length === 0 || isQuotedType(type) || isBroken(type)) continue;
      for (const problem of problems) {
        report(problem.span, `${problem.summary}. ${problem.detail}`, { fixes: () => correctName(problem) });
      }
    }
    checkResourceTypes(context, report);
  },
};

function correctName({ span, misspelt }: TypeProblem): Fix[] {
  if (misspelt === undefined) return [];
  const name = FOREIGN_NAMES.get(misspelt) ?? nearestName(misspelt, TYPE_WORDS);
  return name === undefined
    ? []
    : replaceWith(`Change to ${name}`, { ...span, end: span.start + misspelt.length }, name);
}

function checkResourceTypes({ module, sources }: ModuleContext, report: Report): void {
  for (const resource of module.resources.values()) {
    if (schemaOf(sources, module, resource)) continue;
    const { mode, type, provider } = resource;
    const severity = schemaSeverity(sources, module, provider.name);
    const facts = sources.catalog(module.directory).find(providerSource(module, provider.name));
    if (!severity || !facts) continue;
    const known = facts.typeNames(mode);
    // A bundled table may lack a type, so there only a likely misspelling counts.
    const isSlip = () =>
      known.length > 0 &&
      nearestName(
        type.text.slice(provider.name.length),
        known.map((it) => it.slice(provider.name.length)),
      );
    if (facts.origin === 'bundled' && !isSlip()) continue;
    const what = { managed: 'resource type', data: 'data source', ephemeral: 'ephemeral resource type' }[mode];
    report(type, `Invalid ${what}: the provider ${facts.source} has none named "${type.text}".`, {
      severity,
      fixes: () => changeToNearest(type, known),
    });
  }
}
