import type { ModuleCall, Reference } from '../config/declarations';
import { DYNAMIC } from '../values/type';
import { objectValue, opaqueOf, UNDECIDED, type Value } from '../values/value';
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
  const children = expansion.members.map((member) => ({
    ...childInstance(place, instance, member),
    multiplicity: instance.multiplicity * expansion.members.length,
    twin: twinsByKey.get(member.key),
  }));
  return evaluation.result(UNDECIDED, { expansion, children });
}

export function childInstance(place: ModuleNode, caller: ModuleInstance, member: Member): ModuleInstance {
  return {
    place,
    caller,
    member,
    address: joinAddress(caller.address, `${place.call?.name}${keyText(member.key)}`),
    existence: leastCertain(caller.existence, member.existence),
    multiplicity: 1,
    results: new Map(),
    twin: undefined,
  };
}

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

  const result = evaluation.read(node, instance);
  if (!result.expansion || !result.children) return undefined;
  const outputsOf = (child: ModuleInstance): Value =>
    objectValue(new Map(names.map((name) => [name, evaluation.read(place.node(`output.${name}`), child).value])));
  const child = key === undefined ? undefined : result.children.find(({ member }) => member.key === key);
  if (child) return { value: outputsOf(child), consumed: consumed + 1 };
  if (named !== undefined) return { value: instancesValue(result.expansion, result.children.map(outputsOf)), consumed };
  return { value: wholeCall(evaluation, result, place, outputsOf), consumed };
}

/** The outputs of a module that we cannot see. Once it is applied they have values, which hold until its call is edited. */
function unseenOutputs(evaluation: Evaluation, instance: ModuleInstance, { address, consumed }: Reference) {
  const { scenario } = evaluation.plan;
  evaluation.pure = false;
  if (!isAsApplied(scenario, instance.place.node(address))) return undefined;
  return { value: opaqueOf(DYNAMIC, `outputs of ${joinAddress(instance.address, address)}`), consumed };
}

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
