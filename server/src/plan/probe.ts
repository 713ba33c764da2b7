import { readDynamicBlock } from '../config/dynamic';
import { evaluate } from '../eval/evaluate';
import { type Scope, withBindings } from '../eval/scope';
import { encloses, startOf } from '../syntax/span';
import type { Attribute, Block, Body, Expression, For } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { anyMember } from '../values/access';
import { DYNAMIC, type Type } from '../values/type';
import {
  maybeOf,
  numberOf,
  objectValue,
  opaqueOf,
  sortedEntries,
  stringOf,
  typeOf,
  unknownOf,
  type Value,
  withMarks,
} from '../values/value';
import { Evaluation } from './evaluation';
import { phantomMember } from './expansion';
import { isResource, type Node } from './node';
import type { Plan } from './plan';
import { planner } from './resource';
import { type Change, type Member, type ModuleInstance, SINGLE, type Site } from './results';

/** The value of an expression at one site. */
export interface Sample {
  readonly site: Site;
  readonly value: Value;
}

/** The instances of a block. One with none gets a symbolic one, so that it still has hovers. */
function membersOf(plan: Plan, node: Node, instance: ModuleInstance): readonly Member[] {
  const { expansion } = plan.result(node, instance);
  if (!expansion?.repetition) return [SINGLE];
  return expansion.members.length > 0 ? expansion.members : [phantomMember(expansion.repetition)];
}

/** What a plan does with a resource's instances, or would do with one if it has none. */
export function probeChanges(plan: Plan, node: Node): Change[] {
  const changes = plan.changesOf(node);
  const [instance] = plan.instancesOf(node.parent);
  const expansion = instance && plan.result(node, instance).expansion;
  if (changes.length > 0 || !instance || !expansion?.repetition || !isResource(node)) return changes;
  const evaluation = new Evaluation(plan, node, instance);
  const change = planner(evaluation, node, expansion)(evaluation.site(phantomMember(expansion.repetition)));
  return change ? [change] : [];
}

/** The values of an expression inside a declaration: one for each instance, and each round of the loops around it. */
export function probe(plan: Plan, node: Node, expression: Expression, limit: number): Sample[] {
  const { declaration } = node;
  if (!declaration) return [];
  const loops =
    declaration.kind === 'local'
      ? loopsInAttribute(declaration.attribute, expression)
      : loopsIn(declaration.block.body, expression);
  const repetition = 'repetition' in declaration ? declaration.repetition : undefined;
  const isOutside = !repetition || encloses(repetition.attribute, expression);
  const samples: Sample[] = [];
  for (const instance of plan.instancesOf(node.parent)) {
    const result = plan.result(node, instance);
    for (const member of isOutside ? [SINGLE] : membersOf(plan, node, instance)) {
      const site = { node, instance, member };
      const own =
        declaration.kind === 'variable' ? result.value : result.changes?.find((c) => c.site.member === member)?.after;
      for (const scope of rounds(new Evaluation(plan, node, instance).scope(site, own), loops, expression)) {
        if (samples.push({ site, value: evaluate(expression, scope, []) }) >= limit) return samples;
      }
    }
  }
  return samples;
}

type Loop = For | { readonly kind: 'dynamic'; readonly iterator: string; readonly collection: Expression };

/** By position: the expression may be a shortened copy of one in the tree. */
function loopsIn(body: Body, target: Expression): Loop[] {
  const attribute = body.attributes.find((candidate) => encloses(candidate, target));
  if (attribute) return loopsInAttribute(attribute, target);
  const block = body.blocks.find((candidate) => encloses(candidate, target));
  return block ? [...dynamicLoop(block, target), ...loopsIn(block.body, target)] : [];
}

function dynamicLoop(block: Block, target: Expression): Loop[] {
  const dynamic = block.type.text === 'dynamic' ? readDynamicBlock(block) : undefined;
  if (!dynamic || encloses(dynamic.forEach, target)) return [];
  return [{ kind: 'dynamic', iterator: dynamic.iterator, collection: dynamic.forEach }];
}

function loopsInAttribute({ value }: Attribute, target: Expression): Loop[] {
  const loops: Loop[] = [];
  for (
    let at: Expression | undefined = value;
    at && at !== target;
    at = childrenOf(at).find((c) => encloses(c, target))
  ) {
    if (at.kind === 'for' && startOf(target) > startOf(at) && !encloses(at.collection, target)) loops.push(at);
  }
  return loops;
}

function* rounds(scope: Scope, [loop, ...inner]: readonly Loop[], target: Expression): Generator<Scope> {
  if (!loop) return yield scope;
  const collection = evaluate(loop.collection, scope, []);
  let isEmpty = true;
  for (const pair of pairsOf(collection)) {
    const bound = bind(scope, loop, pair, collection.marks);
    const filter =
      loop.kind === 'for' && loop.condition && !encloses(loop.condition, target) ? loop.condition : undefined;
    const kept = filter && evaluate(filter, bound, []);
    if (kept?.kind === 'bool' && !kept.value) continue;
    isEmpty = false;
    yield* rounds(bound, inner, target);
  }
  if (isEmpty) yield* rounds(bind(scope, loop, standInPair(collection), collection.marks), inner, target);
}

type Pair = readonly [key: Value, value: Value];

function bind(scope: Scope, loop: Loop, pair: Pair, marks: number): Scope {
  const [key, value] = [withMarks(pair[0], marks), withMarks(pair[1], marks)];
  if (loop.kind === 'dynamic') {
    return withBindings(
      scope,
      new Map([
        [
          loop.iterator,
          objectValue(
            new Map([
              ['key', key],
              ['value', value],
            ]),
          ),
        ],
      ]),
    );
  }
  const bindings = new Map([[loop.valueName.text, value]]);
  return withBindings(scope, loop.keyName ? bindings.set(loop.keyName.text, key) : bindings);
}

function pairsOf(collection: Value): Pair[] {
  if (collection.kind === 'map' || collection.kind === 'object') {
    return [...sortedEntries(collection)].map(([key, value]) => [stringOf(key), value]);
  }
  return 'items' in collection
    ? collection.items.map((item, i) => [collection.kind === 'set' ? item : numberOf(i), item])
    : [];
}

/** For a collection with no members that we can list. */
function standInPair(collection: Value): Pair {
  if (collection.kind === 'opaque') {
    const { key, value } = anyMember(collection);
    return [key, value];
  }
  const type = typeOf(collection);
  const of = (member: Type): Value => {
    if (collection.kind === 'unknown') return unknownOf(member, collection.causes);
    return collection.kind === 'maybe' ? maybeOf(member, collection.causes) : opaqueOf(member, 'any member');
  };
  return [of(DYNAMIC), of('element' in type ? type.element : DYNAMIC)];
}
