import { causesOf } from '../../plan/cause';
import type { Work } from '../../plan/graph';
import type { Node } from '../../plan/node';
import { containsOpaque, typeOf, type Value } from '../../values/value';
import { shortTypeText } from '../descriptions';
import { laterPlans } from './later-plans';
import { knownOrigins, opaqueOrigins, restsOnStandIn } from './origins';
import { type Answer, answersIn, exists, MAX_SAMPLES, type Question } from './question';
import { distinctLines, type Explanation, firstLines, line, type Row, rowOf } from './rows';
import { valueRow } from './value-row';

const MAX_ORIGINS = 4;

/** What a value is on the first apply and on later plans, and why. The questions are one for each caller. */
export function* explainValue(questions: readonly Question[]): Work<Explanation | undefined> {
  const sampled: Answer[] = [];
  for (const question of questions) {
    if (sampled.length > MAX_SAMPLES) break;
    sampled.push(...(yield* answersIn(question.root.first, question, MAX_SAMPLES + 1 - sampled.length)));
  }
  const decided = sampled.slice(0, MAX_SAMPLES).filter(({ value }) => !isUndecided(value));
  const existing = decided.filter(({ question, site }) => exists(question.root, site));
  const candidates = existing.length > 0 ? existing : decided;
  const answers = candidates.filter(({ value }) => !restsOnStandIn(value));
  const absence = existing.length === 0 && decided[0] ? absenceRow(decided[0].site.node) : [];
  if (candidates.length === 0) return undefined;
  if (answers.length === 0) {
    const text = absence.length > 0 ? 'depends on the instance' : 'none, since the loop around it has no rounds';
    return { answer: [...rowOf('Value', [line(text)]), ...absence], reason: [] };
  }
  const [type, other] = new Set(answers.map(({ value }) => shortTypeText(typeOf(value))));
  const pending = answers.filter(({ value }) => causesOf(value).length > 0);
  const value = valueRow(pending.length > 0 ? 'First apply' : 'Value', answers, sampled.length > MAX_SAMPLES);
  const later = yield* laterPlans(pending);
  return {
    type: other || type === 'any' ? undefined : type,
    answer: [value, ...(later?.answer ?? []), ...absence],
    reason: later?.reason ?? origins(answers),
  };
}

/** An error, or a module that we cannot see, leaves nothing to say. */
const isUndecided = (value: Value): boolean => value.kind === 'maybe' && value.causes.length === 0 && !value.marks;

export function absenceRow({ declaration }: Node): Row[] {
  const repetition = declaration && 'repetition' in declaration ? declaration.repetition : undefined;
  if (!repetition) return [];
  const state = { count: 'is 0', for_each: 'is empty', enabled: 'is false' }[repetition.kind];
  return rowOf('Instances', [line(`none, since ${repetition.kind} ${state}`, repetition.attribute.value)]);
}

function origins(answers: readonly Answer[]): Row[] {
  const opaque = answers.find(({ value }) => containsOpaque(value));
  const hidden = opaque ? opaqueOrigins(opaque.question, opaque.value) : [];
  if (hidden.length > 0) return rowOf('Why', firstLines(hidden, MAX_ORIGINS));
  const callers = new Map(answers.map(({ question, site }) => [question, site.instance]));
  const known = [...callers].flatMap(([question, instance]) => knownOrigins(question, instance));
  return rowOf('From', firstLines(distinctLines(known), MAX_ORIGINS));
}
