import type { Prediction, Verb } from '../../plan/prediction';
import { counted } from '../../plan/wording';

/** As in Terraform, a replacement counts under both `add` and `destroy`. What is uncertain counts only as that. */
export interface Summary {
  readonly add: number;
  readonly change: number;
  readonly destroy: number;
  /** Managed resources that may or may not change. */
  readonly uncertain: number;
  readonly errored: boolean;
}

const countOf = ({ changes }: Prediction, verb: Verb): number =>
  changes.filter(({ actions, uncertain }) => !uncertain && actions.includes(verb)).length;

export function summarize(prediction: Prediction): Summary {
  const doubtful = prediction.changes.filter(
    ({ uncertain, actions: [first] }) => uncertain && first !== 'read' && first !== 'no-op',
  );
  return {
    add: countOf(prediction, 'create'),
    change: countOf(prediction, 'update'),
    destroy: countOf(prediction, 'delete'),
    uncertain: doubtful.length,
    errored: prediction.errors.length > 0,
  };
}

/** `Plan: 1 to add, 0 to change, 0 to destroy.` */
export function summaryLine(prediction: Prediction): string {
  const { add, change, destroy, uncertain } = summarize(prediction);
  const imports = prediction.changes.filter((entry) => entry.change?.importId).length;
  const forgotten = countOf(prediction, 'forget');
  const counts = [
    ...(imports > 0 ? [`${imports} to import`] : []),
    `${add} to add, ${change} to change, ${destroy} to destroy`,
    ...(forgotten > 0 ? [`${forgotten} to forget`] : []),
  ];
  const doubt = uncertain > 0 ? ` ${counted(uncertain, 'more change is', 'more changes are')} uncertain.` : '';
  return `Plan: ${counts.join(', ')}.${doubt}`;
}
