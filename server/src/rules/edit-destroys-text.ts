import { pathText, valueSpan, writtenAt } from '../plan/arguments';
import type { Deletion } from '../plan/deletions';
import { type Event, forcingOf, isDeletion } from '../plan/edit/blame';
import { chainTo, type Fallout } from '../plan/edit/fallout';
import type { Renames } from '../plan/edit/renames';
import type { ModuleNode } from '../plan/node';
import type { PredictedChange } from '../plan/prediction';
import type { Change, Site } from '../plan/results';
import { counted, describeLink, listed } from '../plan/wording';
import type { Span } from '../syntax/span';
import type { Related } from './rule';

/** Related information points at no more than this many blocks. */
const MAX_RELATED = 10;

/** A `count`, `for_each` or import id that an event leaves unknown. */
export interface Breakage {
  readonly event: Change;
  readonly site: Site;
  readonly summary: string;
  readonly span: Span;
}

/** What one edited place does. */
export interface Harm {
  readonly fallout: Fallout;
  /** The module in which the finding stands. */
  readonly place: ModuleNode;
  /** Nearest to the edit first. Either all are certain, or none is. */
  readonly victims: readonly PredictedChange[];
  /** One of them that has `prevent_destroy`. */
  readonly guarded: PredictedChange | undefined;
  readonly breakage: Breakage | undefined;
  readonly renames: Renames;
}

const FATES = { create: 'created', update: 'updated', replace: 'replaced', read: 'read during apply', 'no-op': 'kept' };

export function describeHarm(harm: Harm): string {
  const { fallout, victims, guarded, breakage } = harm;
  const subject = fallout.origin.kind === 'file' ? 'The edit to what this reads' : 'This edit';
  if (breakage) {
    const { summary, site, event } = breakage;
    const source = `${event.address} is ${FATES[event.action]}`;
    return `${subject} breaks the plan: ${summary} in ${site.node.address}. It is known only after apply, because ${source}.`;
  }
  if (guarded) {
    const fate = guarded.deletion ? 'destroys' : 'replaces';
    return `${subject} breaks the plan: Instance cannot be destroyed. It ${fate} ${guarded.address}, which has prevent_destroy.`;
  }
  const isCertain = !victims[0]?.uncertain;
  const clause = (verb: string, some: readonly PredictedChange[]): string[] =>
    some.length > 0 ? [`${isCertain ? `${verb}s` : `may ${verb}`} ${named(some)}`] : [];
  const destroys = clause(
    'destroy',
    victims.filter(({ deletion }) => deletion),
  );
  const replaces = clause(
    'replace',
    victims.filter(({ change }) => change),
  );
  const clauses = victims[0]?.deletion ? [...destroys, ...replaces] : [...replaces, ...destroys];
  return `${subject} ${clauses.join(', and ')}. ${whyOf(harm)}`;
}

function named(victims: readonly PredictedChange[]): string {
  const addresses = victims.map(({ address }) => address);
  return victims.length <= 2 ? listed(addresses) : `${counted(victims.length, 'resource')}, such as ${addresses[0]}`;
}

/** Why the first of them goes. */
function whyOf(harm: Harm): string {
  const [{ change, deletion } = {}] = harm.victims;
  if (deletion) return whyDestroyed(deletion, harm.renames.get(deletion));
  if (!change) return '';
  const chain = chainTo(harm.fallout, change);
  const paths = listed([...new Set(forcingOf(change).flatMap(({ path, implied }) => (implied ? [] : pathText(path))))]);
  const index = chain.findIndex((event) => !isDeletion(event) && event.action === 'read');
  const [before, read, source] = [chain[index - 1], chain[index], chain.at(-2)];
  if (read) {
    const pending = before ? `While ${before.address} has changes, ` : 'It makes Terraform wait, so ';
    return `${pending}${read.address} is read during apply.`;
  }
  if (source && change.trigger && !paths) return `The change to ${source.address} fires replace_triggered_by.`;
  if (source) return `A new ${paths || 'value'} forces replacement, and the change to ${source.address} gives it one.`;
  const doubt = change.doubt ? ', and only the state can tell whether this is one' : '';
  return paths ? `A change to ${paths} forces replacement${doubt}.` : 'The provider cannot update it in place.';
}

function whyDestroyed({ reason, removed, expansion, prior }: Deletion, successor: Change | undefined): string {
  if (successor) return `Without a moved block, Terraform takes ${successor.address} for a new object.`;
  if (removed) return 'The removed block does not say destroy = false.';
  if (reason.endsWith('no_move_target')) return `${prior.stored.address} moves to an address that no block declares.`;
  if (reason.endsWith('no_resource_config')) return 'The configuration no longer declares it.';
  const repetition = expansion?.repetition?.kind;
  if (expansion?.state === 'opaque') return `Only Terraform can tell which instances the ${repetition} gives.`;
  return repetition ? `No instance of the ${repetition} has that key any more.` : 'Its block no longer repeats.';
}

/** The chain to the first harm, then the other blocks that are hit. */
export function relatedOfHarm({ fallout, place, victims, breakage }: Harm): Related[] {
  const hit = victims.flatMap(({ change, deletion }): Event | [] => change ?? deletion ?? []);
  const first = breakage?.event ?? hit[0];
  const byBlock = new Map<unknown, Related>();
  for (const event of [...(first ? chainTo(fallout, first) : []), ...hit]) {
    const node = isDeletion(event) ? event.declared : event.site.node;
    const declaration = node?.declaration;
    if (declaration?.kind !== 'resource' || byBlock.has(node) || byBlock.size >= MAX_RELATED) continue;
    const [difference] = isDeletion(event) ? [] : forcingOf(event);
    const written = difference && writtenAt(declaration, difference.path);
    const message = isDeletion(event)
      ? `${event.address} is destroyed`
      : describeLink(place, { kind: 'change', site: event.site, change: event });
    byBlock.set(node, { span: written ? valueSpan(written) : declaration.header, message: `${message}.` });
  }
  return [...byBlock.values(), ...(breakage ? [{ span: breakage.span, message: 'Terraform fails here.' }] : [])];
}
