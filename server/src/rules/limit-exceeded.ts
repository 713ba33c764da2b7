import { MAX_MODULE_CALLS, MAX_MODULE_DEPTH } from '../plan/node';
import { existenceOf } from '../plan/results';
import { standing } from './placement';
import type { Rule } from './rule';

const example = (count: number) => ({ 'main.tf': `resource "terraform_data" "item" {\n  count = ${count}\n}\n` });

const REFUSALS = [
  ['too-many', `Too many module calls: Plansight follows ${MAX_MODULE_CALLS} below one root, and not this one.`],
  ['too-deep', `Module calls nested too deep: Plansight follows ${MAX_MODULE_DEPTH} levels, and not this one.`],
] as const;

export const limitExceeded: Rule = {
  code: 'limit-exceeded',
  severity: 'information',
  manual: {
    summary: 'Something is too large for Plansight to follow.',
    trap: 'Terraform may well accept it. Plansight says nothing about what depends on it, and analyses the rest. [Limits](../limits.md) lists the figures.',
    failing: example(1_000_000),
    cure: 'Check that the size is meant. If it is, ignore the message.',
    cured: example(1000),
  },
  checkFailure({ kind, site, span, summary, detail }, context, report) {
    if (kind === 'limit' && existenceOf(site) !== 'doubtful')
      report(standing(context, site.instance.place, span).span, `${summary}: ${detail}`);
  },
  checkGraph(graph, context, report) {
    for (const place of graph.modules()) {
      for (const [refusal, message] of REFUSALS) {
        const [address] = [...place.children].find(([, child]) => child === refusal) ?? [];
        const header = address === undefined ? undefined : place.module.declarations.get(address)?.header;
        if (header) report(standing(context, place, header).span, message);
      }
    }
  },
};
