import { MAX_MODULE_CALLS } from '../plan/node';
import { existenceOf } from '../plan/results';
import { standing } from './placement';
import type { Rule } from './rule';

const example = (count: number) => ({ 'main.tf': `resource "terraform_data" "item" {\n  count = ${count}\n}\n` });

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
      const [address] = [...place.children].find(([, child]) => child === 'too-many') ?? [];
      const header = address === undefined ? undefined : place.module.declarations.get(address)?.header;
      const message = `Too many module calls: Plansight follows ${MAX_MODULE_CALLS} below one root, and not this one.`;
      if (header) report(standing(context, place, header).span, message);
    }
  },
};
