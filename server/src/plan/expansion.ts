import type { Repetition } from '../config/declarations';
import { anyMember } from '../values/access';
import { conditionIn } from '../values/causes';
import { convert } from '../values/convert';
import { toSafeInteger } from '../values/number';
import { BOOL, DYNAMIC, NUMBER, STRING, type Type } from '../values/type';
import { typeName } from '../values/type-text';
import {
  containsMaybe,
  containsUnknown,
  EPHEMERAL,
  hasHiddenType,
  isWhollyKnown,
  maybeOf,
  NOT_NULL,
  numberOf,
  opaqueOf,
  SENSITIVE,
  sortedEntries,
  stringOf,
  typeOf,
  unknownOf,
  type Value,
  withoutMarks,
} from '../values/value';
import { ANY_KEY } from './address';
import { PLAN_TOO_LARGE, STEPS } from './budget';
import type { Evaluation } from './evaluation';
import type { ModuleNode } from './node';
import { type Existence, type Expansion, type Member, type PlanProblem, SINGLE } from './results';

/** Instances of one block, over all the instances of the calls around it. Past this, one symbolic instance stands for them all. */
export const MAX_INSTANCES = 20_000;

const ONE: Expansion = { repetition: undefined, state: 'known', members: [SINGLE], value: undefined };

/** Works out the instances of a block from its `count`, `for_each` or `enabled`. */
export function expand(evaluation: Evaluation, repetition: Repetition | undefined): Expansion {
  if (!repetition) return ONE;
  const wasPure = evaluation.pure;
  evaluation.pure = true;
  const value = evaluation.evaluate(repetition.attribute.value, evaluation.scope());
  const expander = new Expander(evaluation, repetition, value, evaluation.pure);
  evaluation.pure &&= wasPure;
  const expansion = repetition.kind === 'for_each' ? expander.forEach() : expander.count();
  return evaluation.validating ? { ...expansion, members: [validatedMember(repetition)] } : expansion;
}

function validatedMember(repetition: Repetition): Member {
  return symbolicMember(repetition, (type) => unknownOf(type, []), 'certain');
}

/** For a block with no instances in all, which still has hovers. */
export function phantomMember(repetition: Repetition): Member {
  return symbolicMember(repetition, (type) => opaqueOf(type, 'any instance'), 'doubtful');
}

function symbolicMember({ kind }: Repetition, valueOf: (type: Type) => Value, existence: Existence): Member {
  if (kind === 'enabled') return { ...SINGLE, existence };
  const keyValue = valueOf(kind === 'count' ? NUMBER : STRING);
  return { key: ANY_KEY, keyValue, value: kind === 'for_each' ? valueOf(DYNAMIC) : undefined, existence, pure: false };
}

class Expander {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly repetition: Repetition,
    private readonly value: Value,
    private readonly pure: boolean,
  ) {}

  count(): Expansion {
    const { kind } = this.repetition;
    if (this.value.marks & EPHEMERAL) return this.refuse(`The ${kind} value cannot be ephemeral.`);
    if (this.value.marks & SENSITIVE && kind === 'enabled')
      return this.refuse('The enabled value cannot be sensitive.');
    const converted = convert(withoutMarks(this.value), kind === 'count' ? NUMBER : BOOL);
    switch (converted.kind) {
      case 'failure':
        return this.refuse(`For ${kind}, ${converted.message}.`, {
          summary: 'Incorrect value type',
        });
      case 'null':
        return this.refuse(`The ${kind} value is null.`);
      case 'bool':
        return this.known(converted.value ? [SINGLE] : []);
      case 'number': {
        const count = toSafeInteger(converted.value);
        if (count === undefined || count < 0) return this.refuse('It must be a whole number, zero or more.');
        return (
          this.tooMany(count) ??
          this.known(Array.from({ length: count }, (_, i) => this.member(i, numberOf(i), undefined)))
        );
      }
      case 'opaque':
        return this.opaque(opaqueOf(NUMBER, 'count.index', [converted], { refinements: NOT_NULL }), undefined);
      default:
        return this.notKnown();
    }
  }

  forEach(): Expansion {
    const { value } = this;
    const type = typeOf(value);
    const hasUnknownKeys = value.kind === 'unknown' || (value.kind === 'set' && containsUnknown(value));
    if (value.marks & SENSITIVE && value.kind !== 'maybe') {
      const detail = 'Sensitive values, or values derived from them, cannot be used as for_each arguments.';
      return this.refuse(detail, { kind: 'sensitive-for-each' });
    }
    if (value.marks & EPHEMERAL) return this.refuse('The for_each value cannot be ephemeral.');
    if (value.kind === 'null') return this.refuse('It must be a map, or a set of strings, but this is null.');
    if (
      value.kind !== 'maybe' &&
      !(value.kind === 'opaque' && hasHiddenType(value)) &&
      !['dynamic', 'map', 'object', 'set'].includes(type.kind)
    ) {
      return this.refuse(`It must be a map, or a set of strings, but this is ${article(typeName(type))}.`);
    }
    if (hasUnknownKeys || value.kind === 'maybe') return this.notKnown();
    if (value.kind === 'map' || value.kind === 'object') {
      return (
        this.tooMany(value.entries.size) ??
        this.known([...sortedEntries(value)].map(([key, item]) => this.member(key, stringOf(key), item)))
      );
    }
    if (type.kind === 'set' && (containsUnknown(value) || containsMaybe(value))) return this.notKnown();
    if (value.kind === 'set' && isWhollyKnown(value)) return this.overSet(value.items);
    const identity = opaqueOf(STRING, 'each.key', [value], { refinements: NOT_NULL });
    return this.opaque(identity, value.kind === 'opaque' && type.kind !== 'set' ? anyMember(value).value : identity);
  }

  private overSet(items: readonly Value[]): Expansion {
    const refusal = this.tooMany(items.length);
    if (refusal) return refusal;
    const members: Member[] = [];
    for (const item of items) {
      if (item.kind !== 'string') {
        const found = item.kind === 'null' ? 'a null' : article(typeName(typeOf(item)));
        const detail = `A for_each set must hold only strings, but this one holds ${found}.`;
        return this.refuse(detail, { summary: 'Invalid for_each set argument' });
      }
      members.push(this.member(item.value, item, item));
    }
    return this.known(members);
  }

  private member(key: string | number, keyValue: Value, value: Value | undefined): Member {
    return { key, keyValue, value, existence: 'certain', pure: this.pure };
  }

  private known(members: readonly Member[]): Expansion {
    return { repetition: this.repetition, state: 'known', members, value: this.value };
  }

  private opaque(keyValue: Value, value: Value | undefined): Expansion {
    const { repetition } = this;
    const existence = repetition.attribute.value;
    const keyed = { key: ANY_KEY, keyValue, value, existence, pure: this.pure } as const;
    const member = repetition.kind === 'enabled' ? { ...SINGLE, existence } : keyed;
    return { repetition, state: 'opaque', members: [member], value: this.value };
  }

  private undecided(state: 'maybe' | 'failed'): Expansion {
    const members = [symbolicMember(this.repetition, (type) => maybeOf(type), 'doubtful')];
    return { repetition: this.repetition, state, members, value: this.value };
  }

  private notKnown(): Expansion {
    const { value, repetition } = this;
    const isCertain = value.kind === 'unknown' || (value.kind === 'set' && containsUnknown(value));
    const condition = isCertain ? undefined : conditionIn(value);
    if (this.evaluation.validating || (!isCertain && !condition)) return this.undecided('maybe');
    const kind = repetition.kind === 'for_each' ? 'unknown-for-each' : 'unknown-count';
    const what = kind === 'unknown-count' ? `The ${repetition.kind} value is` : 'The keys of for_each are';
    this.report(`${what} known only after apply, so Terraform cannot tell which instances there are.`, {
      kind,
      condition,
    });
    return this.undecided(isCertain ? 'failed' : 'maybe');
  }

  /** Undefined if that many instances can be followed. */
  private tooMany(count: number): Expansion | undefined {
    const { node, instance, account, validating } = this.evaluation;
    const isPastLimit = count * instance.multiplicity > MAX_INSTANCES;
    if (!isPastLimit && (validating || count <= 1)) return undefined;
    const callee = node.declaration?.kind === 'call' ? node.parent.child(node.declaration) : undefined;
    if (!isPastLimit && account.reserve(count * (callee ? stepsOfInstance(callee) : STEPS.instance))) return undefined;
    const detail = isPastLimit
      ? `This block has more than ${MAX_INSTANCES} instances in all, which is more than Plansight follows.`
      : `Those of this block are not followed, because with them ${PLAN_TOO_LARGE}.`;
    this.report(detail, { kind: 'limit', summary: 'Too many instances' });
    return this.undecided('maybe');
  }

  private refuse(detail: string, more?: Partial<PlanProblem>): Expansion {
    this.report(detail, more);
    return this.undecided('failed');
  }

  private report(detail: string, more?: Partial<PlanProblem>): void {
    const expression = this.repetition.attribute.value;
    this.evaluation.problems.push({
      kind: 'invalid-value',
      summary: `Invalid ${this.repetition.kind} argument`,
      detail,
      span: expression,
      expression,
      site: this.evaluation.site(),
      value: this.value,
      ...more,
    });
  }
}

/** A call inside that has `count` or `for_each` pays for its own instances. */
function stepsOfInstance(place: ModuleNode): number {
  let steps = STEPS.instance + place.module.declarations.size * STEPS.declaration;
  for (const call of place.module.calls.values()) {
    const callee = call.repetition ? undefined : place.child(call);
    if (callee) steps += stepsOfInstance(callee);
  }
  return steps;
}

const article = (noun: string): string => `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
