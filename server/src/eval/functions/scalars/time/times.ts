import { fail, type Failure } from '../../../../values/failure';
import { NUMBER, STRING } from '../../../../values/type';
import { numberOf, type Value } from '../../../../values/value';
import type { FunctionDefinition } from '../../definition';
import { stringFunction, stringParameter, textAt } from '../arguments';
import { formatDate } from './date-format';
import { parseDuration } from './duration';
import { formatInstant, parseInstant } from './instant';

const RFC_3339 =
  /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T(?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)(?:\.(?<fraction>\d+))?(?:Z|(?<sign>[-+])(?<zoneHour>[01]\d|2[0-3]):(?<zoneMinute>[0-5]\d))$/;

/** `timecmp` alone also takes an hour of one digit, a comma before the fraction, and a zone of 24 hours. */
const LOOSE_RFC_3339 =
  /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T(?<hour>\d\d?):(?<minute>\d\d):(?<second>\d\d)(?:[.,](?<fraction>\d+))?(?:Z|(?<sign>[-+])(?<zoneHour>\d\d):(?<zoneMinute>\d\d))$/;

const notATimestamp = (argument?: number): Failure =>
  fail('a valid RFC 3339 timestamp is required, such as "2030-01-31T09:00:00Z"', argument);

function addTime(timestamp: string, duration: string): string | Failure {
  const instant = parseInstant(RFC_3339, timestamp);
  if (!instant) return notATimestamp();
  const nanoseconds = parseDuration(duration);
  if (nanoseconds === undefined) {
    return fail('a duration is required, such as "1h30m": the units are h, m, s, ms, us and ns, up to 292 years');
  }
  return formatInstant({ ...instant, nanoseconds: instant.nanoseconds + nanoseconds });
}

function compareTimes(args: readonly Value[]): Value | Failure {
  const first = parseInstant(LOOSE_RFC_3339, textAt(args, 0));
  const second = parseInstant(LOOSE_RFC_3339, textAt(args, 1));
  if (!first || !second) return notATimestamp(first ? 1 : 0);
  return numberOf(Math.sign(Number(first.nanoseconds - second.nanoseconds)));
}

export const timeFunctions: readonly FunctionDefinition[] = [
  {
    name: 'timestamp',
    description: 'Gives the time of the apply, so it is unknown in every plan.',
    parameters: [],
    returns: STRING,
    notNull: true,
    call: (_, { host, call }) => host.volatile(call, STRING),
  },
  {
    name: 'plantimestamp',
    description: 'Gives the time of the plan, so it is known but different in every plan.',
    parameters: [],
    returns: STRING,
    notNull: true,
    call: (_, { host, call }) => host.volatile(call, STRING),
  },
  stringFunction(
    'formatdate',
    ['format', 'timestamp'],
    'Writes a timestamp in a format such as "YYYY-MM-DD hh:mm".',
    (format, timestamp) => {
      const instant = parseInstant(RFC_3339, timestamp);
      return instant ? formatDate(format, instant) : notATimestamp(1);
    },
  ),
  {
    ...stringFunction('timeadd', ['timestamp', 'duration'], 'Adds a duration such as "1h30m" to a timestamp.', addTime),
    notNull: false,
  },
  {
    name: 'timecmp',
    description: 'Gives -1, 0 or 1 as the first timestamp is before, at or after the second.',
    parameters: [stringParameter('first'), stringParameter('second')],
    returns: NUMBER,
    notNull: true,
    call: compareTimes,
  },
];
