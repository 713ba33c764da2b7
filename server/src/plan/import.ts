import type { Import } from '../config/declarations';
import type { Expression } from '../syntax/tree';
import { conditionIn } from '../values/causes';
import { toSafeInteger } from '../values/number';
import { containsUnknown, numberOf, SENSITIVE, sortedEntries, stringOf, UNDECIDED, type Value } from '../values/value';
import { keyText } from './address';
import type { Evaluation } from './evaluation';
import { phantomMember } from './expansion';
import { type Member, type Result, SINGLE, type Site } from './results';
import type { SiteScope } from './scope';

export function evaluateImport(evaluation: Evaluation, block: Import): Result {
  const imports = membersOf(evaluation, block).map((member) => {
    const site = evaluation.site(member);
    const scope = evaluation.scope(site);
    const attribute = block.id ?? block.identity;
    const id = attribute ? evaluation.evaluate(attribute.value, scope) : UNDECIDED;
    if (attribute) checkKnown(evaluation, site, attribute.value, id, `import ${attribute.name.text}`);
    if (block.id && (id.kind === 'null' || id.marks & SENSITIVE || (id.kind === 'string' && id.value === ''))) {
      const detail = 'An import id must be a string that is neither null, empty nor sensitive.';
      evaluation.problems.push({
        kind: 'invalid-value',
        summary: 'Invalid import id argument',
        detail,
        span: block.id.value,
        site,
      });
    }
    return { address: block.to && addressOf(evaluation, block.to, scope), id };
  });
  return evaluation.result(UNDECIDED, { imports });
}

/** Unlike a resource's, an import's `for_each` may be a list, and its values must be known too. */
function membersOf(evaluation: Evaluation, { repetition }: Import): Member[] {
  if (!repetition) return [SINGLE];
  const expression = repetition.attribute.value;
  const value = evaluation.evaluate(expression, evaluation.scope());
  const member = (keyValue: Value, item: Value): Member => ({
    ...SINGLE,
    keyValue,
    value: item,
    pure: evaluation.pure,
  });
  if (!checkKnown(evaluation, evaluation.site(), expression, value, 'for_each')) return [phantomMember(repetition)];
  if (value.kind === 'map' || value.kind === 'object')
    return [...sortedEntries(value)].map(([key, item]) => member(stringOf(key), item));
  if ('items' in value) return value.items.map((item, i) => member(value.kind === 'set' ? item : numberOf(i), item));
  return value.kind === 'null' ? [] : [phantomMember(repetition)];
}

function checkKnown(evaluation: Evaluation, site: Site, expression: Expression, value: Value, what: string): boolean {
  const condition = containsUnknown(value) ? undefined : conditionIn(value);
  if (!containsUnknown(value) && !condition) return true;
  if (evaluation.validating) return false;
  const detail = `The ${what} is known only after apply, but Terraform needs it to plan the import.`;
  const summary = `Invalid ${what} argument`;
  evaluation.problems.push({
    kind: what === 'for_each' ? 'unknown-for-each' : 'unknown-import-id',
    summary,
    detail,
    span: expression,
    expression,
    site,
    value,
    condition,
  });
  return false;
}

/** Undefined if one of its keys is not known. */
function addressOf(evaluation: Evaluation, target: Expression, scope: SiteScope): string | undefined {
  const keyed = (before: string | undefined, expression: Expression): string | undefined => {
    const value = evaluation.evaluate(expression, scope);
    const key =
      value.kind === 'string' ? value.value : value.kind === 'number' ? toSafeInteger(value.value) : undefined;
    return before === undefined || key === undefined ? undefined : before + keyText(key);
  };
  if (target.kind === 'index') return keyed(addressOf(evaluation, target.source, scope), target.key);
  if (target.kind !== 'reference' && target.kind !== 'traversal') return undefined;
  let address = target.kind === 'reference' ? target.root : addressOf(evaluation, target.source, scope);
  for (const step of target.steps) {
    address = step.kind === 'key' ? keyed(address, step.key) : address && `${address}.${step.name}`;
  }
  return address;
}
