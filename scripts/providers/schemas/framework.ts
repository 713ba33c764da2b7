/** Resources of terraform-plugin-framework. */
import type { SchemaMode } from '../../../server/src/providers/schema';
import type { Body, Entry, Member, MemberFlag } from '../../../server/src/providers/table-format';
import type { Machine } from '../go/machine';
import { shortName } from '../go/packages';
import { findMember } from '../go/types';
import { external, field, is, itemsOf, nameOf, UNKNOWN, type External, type Struct, type Value } from '../go/values';
import { modifierEffects, modifyPlanEffects, type ModifierEffect } from './framework-hooks';
import { constantOf, inCollection, objectShape, shapeOfType } from './framework-types';
import { applyEffects, hookTraits } from './hooks';
import { flagsWhere, readMembers, timeoutsBody, usageFlags, type Shape } from './members';

/** A modifier on a block or a nested attribute sees a change to anything inside it. */
type Inherited = readonly ModifierEffect[];

export function readFrameworkResource(machine: Machine, mode: SchemaMode, name: string, resource: Value): Entry {
  const key = `${mode} ${name}`;
  const body = readFrameworkSchema(machine, resource);
  if (mode !== 'managed') return { key, traits: ['framework'], body: withoutRecomputed(body) };
  const effects = modifyPlanEffects(machine, resource);
  // The framework makes every resource take an update, even one that does nothing.
  const traits = ['framework', 'updatable', ...hookTraits(effects)];
  const decided = effects && !effects.maySetOthers ? body : withoutRecomputed(body);
  return { key, traits, body: applyEffects(decided, effects) };
}

/** Calls a method that fills in a response, such as `Metadata`, and gives that response. */
export function respond(machine: Machine, receiver: Value, method: string, request: Value = UNKNOWN): Struct {
  const response = machine.newStruct(external('response'), [], true);
  machine.callMethod(receiver, method, [UNKNOWN, request, response]);
  return response;
}

/** `owner` is a resource or a provider. */
export function readFrameworkSchema(machine: Machine, owner: Value): Body {
  const found = is(owner, 'struct') && findMember(machine, owner, 'Schema') !== undefined;
  return readObject(machine, found ? field(respond(machine, owner, 'Schema'), 'Schema') : UNKNOWN, []);
}

/** Withdraws the claim that an update makes a top-level attribute unknown. */
function withoutRecomputed(body: Body): Body {
  const withdraw = (member: Member) => ({
    ...member,
    flags: new Set([...member.flags].filter((flag) => flag !== 'recomputed')),
  });
  return { ...body, members: body.members.map(withdraw) };
}

function readObject(machine: Machine, object: Value, inherited: Inherited): Body {
  const [attributes, blocks] = ['Attributes', 'Blocks'].map((part) =>
    readMembers(field(object, part), (name, schema) => readMember(machine, name, schema, inherited)),
  ) as [Body, Body];
  return { members: [...attributes.members, ...blocks.members], partial: attributes.partial || blocks.partial };
}

function readMember(machine: Machine, name: string, schema: Value, inherited: Inherited): Member | undefined {
  if (is(schema, 'external')) return timeoutsMember(name, schema);
  const [, kind, nested, form] = /\.(\w+?)(Nested)?(Attribute|Block)$/.exec(nameOf(schema)) ?? [];
  const usage = usageFlags(schema);
  if (kind === undefined || usage === undefined) return undefined;

  const effectsOf = (owner: Value, ownerKind: string) =>
    itemsOf(field(owner, 'PlanModifiers')).flatMap((modifier) => modifierEffects(machine, modifier, ownerKind));
  const own = effectsOf(schema, kind === 'Single' ? 'Object' : kind);
  const object = kind === 'Single' ? schema : field(schema, 'NestedObject');
  const effects = [...inherited, ...own, ...(nested && kind !== 'Single' ? effectsOf(object, 'Object') : [])];

  let shape: Shape;
  if (nested) {
    const passedOn = effects.filter(
      (effect) => effect === 'replaces' || effect === 'may-replace' || effect === 'not-known',
    );
    const inner: Shape = {
      collections: [],
      element: form === 'Block' ? 'block' : 'nested',
      body: readObject(machine, object, passedOn),
    };
    shape = kind === 'Single' ? inner : inCollection(kind, inner);
  } else shape = attributeShape(machine, kind, schema);
  if (form === 'Block') return { name, ...shape, flags: flagsWhere(replacementFlags(effects)) };

  const hasDefault = field(schema, 'Default') !== null;
  const fallback = constantOf(field(schema, 'Default'));
  const configurable = usage.required || usage.optional;
  const kept = own.includes('keeps') || hasDefault;
  const maySet = own.includes('may-set') || own.includes('not-known');
  const flags = flagsWhere({
    ...usage,
    ...replacementFlags(configurable ? effects : own),
    kept: usage.computed && kept,
    recomputed: usage.computed && !kept && !maySet && !own.includes('may-keep'),
    // A type's semantic equality does not count: the framework applies it when reading and applying, never to a plan.
    'hides-change': configurable && own.includes('may-keep'),
    'default-unseen': hasDefault ? fallback === undefined : usage.computed && maySet,
  });
  return { name, ...shape, flags, default: fallback };
}

function replacementFlags(effects: readonly ModifierEffect[]): Partial<Record<MemberFlag, boolean>> {
  if (effects.includes('replaces')) return { replace: true };
  return effects.includes('may-replace')
    ? { 'may-replace': true }
    : { 'replace-not-known': effects.includes('not-known') };
}

function attributeShape(machine: Machine, kind: string, schema: Value): Shape {
  const custom = shapeOfType(machine, field(schema, 'CustomType'));
  if (kind === 'Object')
    return custom.element === 'object' ? custom : objectShape(machine, field(schema, 'AttributeTypes'));
  if (kind !== 'List' && kind !== 'Set' && kind !== 'Map') return shapeOfType(machine, external(kind));
  return custom.element === 'dynamic' ? inCollection(kind, shapeOfType(machine, field(schema, 'ElementType'))) : custom;
}

/** The blocks and attributes that terraform-plugin-framework-timeouts makes. */
function timeoutsMember(name: string, call: External): Member | undefined {
  const [, user, form] = /-timeouts\/(\w+)\/timeouts\.(Block|Attributes)/.exec(call.name) ?? [];
  if (form === undefined) return undefined;
  const all = shortName(call.name).endsWith('All');
  const chosen = ['Create', 'Read', 'Update', 'Delete'].filter(
    (operation) => all || field(call.args?.[1], operation) !== null,
  );
  const body = timeoutsBody(user === 'resource' ? chosen : [user === 'ephemeral' ? 'Open' : 'Read']);
  const asBlock = form === 'Block';
  return {
    name,
    collections: [],
    element: asBlock ? 'block' : 'nested',
    flags: flagsWhere({ optional: !asBlock }),
    body,
  };
}
