import type { ModuleCall, Reference } from '../config/declarations';
import { DYNAMIC } from '../values/type';
import { objectValue, opaqueOf, UNDECIDED, type Value } from '../values/value';
import { areInterchangeable } from '../values/interchangeable';
import { keyText } from './address';
import type { Evaluation } from './evaluation';
import { expand } from './expansion';
import { instancesValue } from './instances-value';
import { joinAddress, type ModuleNode, OUTPUTS } from './node';
import { leastCertain, type Member, type ModuleInstance, type Result } from './results';
import { isAsApplied } from './scenario';
import { validatedCall } from './validate';

/** Expands a module call. Its arguments are evaluated by the variables that take them. */
export function evaluateCall(evaluation: Evaluation, call: ModuleCall): Result {
  const { node, instance } = evaluation;
  const expansion = expand(evaluation, call.repetition);
  const place = node.parent.child(call);
  if (!place) {
    for (const member of expansion.members) {
      const scope = evaluation.scope(evaluation.site(member));
      for (const input of call.inputs.values()) evaluation.evaluate(input.value, scope);
    }
    return evaluation.result(UNDECIDED, { expansion });
  }
  const twins = instance.twin && evaluation.plan.options.twin?.result(node, instance.twin).children;
  const twinsByKey = new Map(twins?.map((twin) => [twin.member.key, twin]));
  const multiplicity = instance.multiplicity * expansion.members.length;
  const before = new Map(evaluation.previous?.children?.map((child) => [child.member.key, child]));
  const children = expansion.members.map((member): ModuleInstance => {
    const [old, twin] = [before.get(member.key), twinsByKey.get(member.key)];
    // An instance that an edit to the call leaves as it was keeps its results.
    if (old && old.twin === twin && old.multiplicity === multiplicity && isSameMember(old.member, member)) return old;
    const address = joinAddress(instance.address, node.name + keyText(member.key));
    const existence = leastCertain(instance.existence, member.existence);
    return { place, caller: instance, member, address, existence, multiplicity, results: new Map(), twin };
  });
  return evaluation.result(UNDECIDED, { expansion, children });
}

const isSameMember = (a: Member, b: Member): boolean =>
  a.existence === b.existence &&
  a.pure === b.pure &&
  areInterchangeable(a.keyValue, b.keyValue) &&
  areInterchangeable(a.value, b.value);

/** The value of a reference to a module call. One that names an output evaluates no other. */
export function callReference(
  evaluation: Evaluation,
  instance: ModuleInstance,
  reference: Reference,
): { value: Value; consumed: number } | undefined {
  const node = instance.place.node(reference.address);
  const call = node.declaration;
  const place = call?.kind === 'call' ? instance.place.child(call) : undefined;
  if (call?.kind !== 'call') return undefined;
  if (!place) return unseenOutputs(evaluation, instance, reference);
  const { consumed, key, output } = reference;
  // A for_each key may be written as an attribute.
  const named = call.repetition?.kind === 'for_each' && key === undefined ? undefined : output;
  const { outputs, damaged } = place.module;
  if (damaged && (named === undefined || !outputs.has(named))) return undefined;
  const names = named === undefined ? [...outputs.keys()] : outputs.has(named) ? [named] : [];
  if (evaluation.validating) return { value: validatedCall(names, call.repetition), consumed };

  const result = evaluation.peek(node, instance);
  if (!result.expansion || !result.children) return undefined;
  const outputsOf = (child: ModuleInstance): Value =>
    objectValue(new Map(names.map((name) => [name, evaluation.peek(place.node(`output.${name}`), child).value])));
  const child = key === undefined ? undefined : result.children.find(({ member }) => member.key === key);
  if (child) return { value: outputsOf(child), consumed: consumed + 1 };
  if (named !== undefined) return { value: instancesValue(result.expansion, result.children.map(outputsOf)), consumed };
  return { value: wholeCall(evaluation, result, place, outputsOf), consumed };
}

/** The outputs of a module that we cannot see. Once it is applied they have values, which hold until its call is edited. */
function unseenOutputs(evaluation: Evaluation, instance: ModuleInstance, { address, consumed }: Reference) {
  const { scenario } = evaluation.plan;
  evaluation.pure = false;
  const call = instance.place.node(address);
  if (!isAsApplied(scenario, call)) return undefined;
  // They are the same outputs when the call, or one around it, has been renamed.
  const applied = (scenario.kind === 'applied' && scenario.baseline?.unedited.formerAddress(call)) || call.address;
  return { value: opaqueOf(DYNAMIC, `outputs of ${applied}${keysOf(instance)}`), consumed };
}

const keysOf = ({ caller, member }: ModuleInstance): string =>
  caller ? `${keysOf(caller)} ${keyText(member.key)}` : '';

const wholes = new WeakMap<Result, { readonly version: number; readonly value: Value; readonly pure: boolean }>();

/** Each of a thousand instances may refer to the same thousand others, so the whole is built once. */
function wholeCall(
  evaluation: Evaluation,
  result: Result,
  place: ModuleNode,
  outputsOf: (child: ModuleInstance) => Value,
): Value {
  const outputs = place.node(OUTPUTS);
  evaluation.plan.graph.dependenciesOf(outputs);
  let whole = wholes.get(result);
  const wasPure = evaluation.pure;
  if (whole?.version !== outputs.version) {
    evaluation.pure = true;
    const value = result.expansion
      ? instancesValue(result.expansion, (result.children ?? []).map(outputsOf))
      : UNDECIDED;
    wholes.set(result, (whole = { version: outputs.version, value, pure: evaluation.pure }));
  }
  evaluation.pure = wasPure && whole.pure;
  return whole.value;
}
