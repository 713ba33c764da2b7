import type { BlastRadius, Effect, PlanSummary } from '../../server/src/lsp/protocol';

/** Worst first, which is the order of every list. */
export const EFFECTS: readonly Effect[] = ['replaced', 'deferred', 'updated'];

/** Terraform's own signs and words. */
export const EFFECT_WORDING: Readonly<Record<Effect, { readonly sign: string; readonly label: string }>> = {
  replaced: { sign: '-/+', label: 'Replaced' },
  deferred: { sign: '<=', label: 'Read during apply' },
  updated: { sign: '~', label: 'Updated in place' },
};

const MAX_GAPS_NAMED = 3;

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The effects that occur, worst first, each with what it happens to. */
export function groupByEffect({ affected }: BlastRadius): { effect: Effect; members: BlastRadius['affected'] }[] {
  return EFFECTS.map((effect) => ({ effect, members: affected.filter((each) => each.effect === effect) })).filter(
    ({ members }) => members.length > 0,
  );
}

export function summaryText({ add, change, destroy, uncertain, errored, baseline, gaps }: PlanSummary): string {
  const title = baseline === undefined ? 'First plan' : 'Plan';
  if (errored) return `${title}: fails`;
  if (add + change + destroy + uncertain === 0 && gaps.length === 0) return `${title}: no changes`;
  const counts = `+${add} ~${change} -${destroy}${uncertain > 0 ? ` ?${uncertain}` : ''}`;
  return `${title}: ${counts}${gaps.length > 0 ? ' (partial)' : ''}`;
}

/** Plain sentences that spell out `summaryText` and what it assumes. */
export function summaryDetails(summary: PlanSummary): string[] {
  const { root, add, change, destroy, uncertain, errored, baseline, variableFile, gaps } = summary;
  return [
    errored
      ? `The plan of ${root.label} is predicted to fail.`
      : `Predicted for ${root.label}: ${add} to add, ${change} to change, ${destroy} to destroy.`,
    ...(uncertain > 0 ? [`${count(uncertain, 'other object')} may or may not change.`] : []),
    ...gaps.slice(0, MAX_GAPS_NAMED).map((gap) => `${gap}.`),
    ...(gaps.length > MAX_GAPS_NAMED ? [`The plan lists ${count(gaps.length - MAX_GAPS_NAMED, 'more gap')}.`] : []),
    baseline === undefined ? 'With no baseline, this is the first apply.' : `Assumes that ${baseline} is applied.`,
    ...(variableFile === undefined ? [] : [`Variables come from ${variableFile}.`]),
  ];
}

/** VS Code draws `$(name)` in a label as an icon, and makes `[text](target)` in a notification a link. */
export function literal(text: string): string {
  return text.replace(/([$\]])\(/g, '$1\u200b(');
}
