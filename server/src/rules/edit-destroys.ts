import { addMovedBlocks } from '../config/moved-blocks';
import type { Deletion } from '../plan/deletions';
import { Blame, type Event } from '../plan/edit/blame';
import { type Fallout, falloutOf } from '../plan/edit/fallout';
import { movesFor, type ProposedMove } from '../plan/edit/renames';
import { addressAt } from '../plan/moves';
import type { PredictedChange } from '../plan/prediction';
import { existenceOf } from '../plan/results';
import { counted } from '../plan/wording';
import { fileOf, type Span, startOf } from '../syntax/span';
import { type Breakage, describeHarm, type Harm, relatedOfHarm } from './edit-destroys-text';
import { standing } from './placement';
import type { EditContext, Fix, Rule } from './rule';

const example = (name: string, moved = '') => ({
  'main.tf': `resource "aws_s3_bucket" "${name}" {\n  bucket = "example-assets"\n}\n${moved}`,
});

export const editDestroys: Rule = {
  code: 'edit-destroys',
  severity: 'warning',
  manual: {
    summary: 'An edit since the baseline replaces or destroys something, or breaks the plan.',
    trap: 'A new value for an argument that cannot be updated replaces the resource, and with it everything that takes its id in such an argument. A mere update can do the same by deferring a read. A new name, key or module is a new address, so Terraform destroys the object at the old one.\n\nThe baseline is taken to be applied: in the editor it is the last commit, and `check` takes `--since` or `--baseline`. Removing a block, and a replacement that is not certain, are only information.',
    applied: example('files'),
    failing: example('assets'),
    cure: 'If only the address changed, say so in a `moved` block. If the replacement is meant, commit it: the warning goes with the difference.',
    cured: example('assets', '\nmoved {\n  from = aws_s3_bucket.files\n  to   = aws_s3_bucket.assets\n}\n'),
  },
  checkEdit(context, report) {
    const victims = victimsOf(context);
    const failures = context.prediction.problems.filter(
      ({ kind, condition, site }) => kind.startsWith('unknown-') && !condition && existenceOf(site) === 'certain',
    );
    if (victims.size + failures.length === 0) return;
    const blame = new Blame(context.prediction, context.baseline);
    const breakages = failures.flatMap(({ value, site, summary, span }) =>
      (value ? blame.behindUnknown(value, site) : []).map((event): Breakage => ({ event, site, summary, span })),
    );
    const ends = [...victims.keys(), ...breakages.map(({ event }) => event)];
    const harms = falloutOf(blame, ends).map((fallout) => harmOf(context, fallout, victims, breakages, blame));
    for (const harm of harms.sort((a, b) => b.victims.length - a.victims.length)) {
      const { origin } = harm.fallout;
      const { span } = standing(context, origin.place, origin.span);
      report(firstLineOf(context, span), describeHarm(harm), {
        severity: isWarning(harm) ? 'warning' : 'information',
        related: relatedOfHarm(harm),
        fixes: () => writeMoves(context, harm),
      });
    }
  },
};

/** What the plan destroys or replaces, but for what is replaced on every plan anyway. */
function victimsOf({ prediction, survey }: EditContext): Map<Event, PredictedChange> {
  const perpetual = new Set(
    survey.perpetual.changes.filter(({ action }) => action === 'replace').map(({ address }) => address),
  );
  const victims = new Map<Event, PredictedChange>();
  for (const predicted of prediction.changes) {
    const { change, deletion, actions } = predicted;
    const event = change ?? deletion;
    const isSeen = change ? existenceOf(change.site) !== 'doubtful' : deletion && isEvident(deletion);
    if (event && isSeen && actions.includes('delete') && !perpetual.has(event.address)) victims.set(event, predicted);
  }
  return victims;
}

/** While a `count` or `for_each` cannot be worked out, as when it is half typed, nothing is said of its instances. */
const isEvident = ({ prior, expansion }: Deletion): boolean =>
  !prior.stored.isDoubtful && expansion?.state !== 'maybe' && expansion?.state !== 'failed';

function harmOf(
  context: EditContext,
  fallout: Fallout,
  all: ReadonlyMap<Event, PredictedChange>,
  breakages: readonly Breakage[],
  blame: Blame,
): Harm {
  const reached = [...fallout.events.keys()].flatMap((event) => all.get(event) ?? []);
  const certain = reached.filter(({ uncertain }) => !uncertain);
  const guarded = certain.find(
    ({ node, deletion }) => (!deletion || deletion.declared) && node.declaration.lifecycle.preventDestroy,
  );
  const renames = [...blame.renames].filter(([deletion]) => fallout.events.has(deletion));
  return {
    fallout,
    place: standing(context, fallout.origin.place, fallout.origin.span).place,
    victims: certain.length > 0 ? certain : reached,
    guarded,
    breakage: breakages.find(({ event }) => fallout.events.has(event)),
    renames: new Map(renames),
  };
}

function isWarning({ fallout, victims, breakage }: Harm): boolean {
  const isMeant = ({ deletion }: PredictedChange): boolean =>
    fallout.origin.kind === 'removal' && deletion !== undefined;
  return breakage !== undefined || victims.some((victim) => !victim.uncertain && !isMeant(victim));
}

/** A member that is taken out of a long list is put down to the list, of which the first line is enough. */
function firstLineOf({ sources }: EditContext, span: Span): Span {
  const start = startOf(span);
  const text = sources.file(fileOf(span))?.text.slice(start, start + span.end - span.start) ?? '';
  const lineEnd = text.search(/\r?\n/);
  return lineEnd > 0 ? { anchor: span.anchor, start: span.start, end: span.start + lineEnd } : span;
}

function writeMoves(context: EditContext, { renames }: Harm): Fix[] {
  const moves = movesFor(context.prediction.plan, renames, (place) => context.isOwn(place));
  const byBlock = new Map<string, ProposedMove[]>();
  for (const move of moves) {
    const key = `${move.place.module.directory} ${move.to[0]?.name}`;
    if (!byBlock.get(key)?.push(move)) byBlock.set(key, [move]);
  }
  const edits = [...byBlock.values()].flatMap((group) => {
    const module = group[0]?.place.module;
    const target = module?.declarations.get(group[0]?.to[0]?.name ?? '');
    const texts = group.map(({ from, to }) => ({ from: addressAt(from), to: addressAt(to) }));
    return module && target ? addMovedBlocks(module, target.block, texts) : [];
  });
  const [only] = moves;
  const what =
    only && moves.length === 1 ? `a moved block from ${addressAt(only.from)}` : counted(moves.length, 'moved block');
  return edits.length > 0 ? [{ title: `Write ${what}`, safe: false, edits }] : [];
}
