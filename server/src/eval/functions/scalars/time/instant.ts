/** A moment, and the zone that it was written in. */
export interface Instant {
  /** Since 1970, in UTC. */
  readonly nanoseconds: bigint;
  readonly offsetMinutes: number;
}

const NANOSECONDS_PER_SECOND = 1_000_000_000n;

/**
 * Reads a timestamp by a pattern with the groups year, month and day, and optionally hour, minute, second, fraction,
 * sign, zoneHour and zoneMinute. Gives undefined unless it matches and names a time that exists.
 */
export function parseInstant(pattern: RegExp, text: string): Instant | undefined {
  const groups = pattern.exec(text)?.groups;
  if (!groups) return undefined;
  const field = (name: string): number => Number(groups[name] ?? 0);
  const date = new Date(0);
  date.setUTCFullYear(field('year'), field('month') - 1, field('day'));
  if (date.getUTCMonth() !== field('month') - 1 || date.getUTCDate() !== field('day')) return undefined;
  if (field('hour') > 23 || field('minute') > 59 || field('second') > 59) return undefined;
  if (field('zoneHour') > 24 || field('zoneMinute') > 60) return undefined;

  const offsetMinutes = (groups.sign === '-' ? -1 : 1) * (field('zoneHour') * 60 + field('zoneMinute'));
  const seconds = date.setUTCHours(field('hour'), field('minute') - offsetMinutes, field('second')) / 1000;
  const fraction = BigInt((groups.fraction ?? '').slice(0, 9).padEnd(9, '0'));
  return { nanoseconds: BigInt(seconds) * NANOSECONDS_PER_SECOND + fraction, offsetMinutes };
}

/** A date whose UTC fields read as a clock in the instant's own zone does. */
export function wallClock({ nanoseconds, offsetMinutes }: Instant): Date {
  const borrow = nanoseconds % NANOSECONDS_PER_SECOND < 0n ? 1 : 0;
  return new Date((Number(nanoseconds / NANOSECONDS_PER_SECOND) - borrow + offsetMinutes * 60) * 1000);
}

export const zeroPadded = (number: number, width: number): string =>
  (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(width, '0');

export function offsetText(offsetMinutes: number, separator: string): string {
  const minutes = Math.abs(offsetMinutes);
  const sign = offsetMinutes < 0 ? '-' : '+';
  return sign + zeroPadded(Math.floor(minutes / 60), 2) + separator + zeroPadded(minutes % 60, 2);
}

/** RFC 3339, in whole seconds. */
export function formatInstant(instant: Instant): string {
  const clock = wallClock(instant);
  const monthToSecond = clock.toISOString().slice(-'-01-02T15:04:05.000Z'.length, -'.000Z'.length);
  const zone = instant.offsetMinutes === 0 ? 'Z' : offsetText(instant.offsetMinutes, ':');
  return zeroPadded(clock.getUTCFullYear(), 4) + monthToSecond + zone;
}
