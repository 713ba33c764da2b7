import { endOf, fileOf, startOf } from '../../syntax/span';
import { type Blame, type Event, isOrigin, type Reason } from './blame';
import type { Origin } from './search';

/** One edited place, and all that follows from it. */
export interface Fallout {
  readonly origin: Origin;
  /** Nearest first, each with the event that it follows from, unless it follows from the text directly. */
  readonly events: ReadonlyMap<Event, Event | undefined>;
}

/** Traces some events back to the edited places, then gathers for each place the events on the way to them. */
export function falloutOf(blame: Blame, ends: Iterable<Event>): Fallout[] {
  const places = new Map<string, Origin>();
  const placeOf = (origin: Origin): Origin => {
    const key = `${fileOf(origin.span)} ${startOf(origin.span)} ${endOf(origin.span)} ${origin.kind}`;
    if (!places.has(key)) places.set(key, origin);
    return places.get(key) ?? origin;
  };
  const followers = new Map<Reason, Event[]>();
  const seen = new Set(ends);
  for (const event of seen) {
    for (const found of blame.behind(event)) {
      const reason = isOrigin(found) ? placeOf(found) : found;
      if (!isOrigin(reason)) seen.add(reason);
      if (!followers.get(reason)?.push(event)) followers.set(reason, [event]);
    }
  }
  return [...places.values()].map((origin) => {
    const events = new Map<Event, Event | undefined>(followers.get(origin)?.map((event) => [event, undefined]));
    for (const event of events.keys()) {
      for (const follower of followers.get(event) ?? []) if (!events.has(follower)) events.set(follower, event);
    }
    return { origin, events };
  });
}

/** The events that lead from the edited text to one of them, that one included. */
export function chainTo({ events }: Fallout, end: Event): Event[] {
  const chain: Event[] = [];
  for (let event: Event | undefined = end; event; event = events.get(event)) chain.push(event);
  return chain.reverse();
}
