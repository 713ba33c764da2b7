import type { Module, ModuleCall, Repetition, Resource, Variable } from '../config/declarations';
import { readReference } from '../config/references';
import type { Call, Expression, ObjectExpression, ReferenceExpression } from '../syntax/tree';
import { type Access, accessOf, ANY_KEY, MEMBER_KEEPING_FUNCTIONS, pathOfSteps, type PathStep, SPLAT } from './access';
import { calledModule, topBlockHolding } from './modules';
import type { Project } from './project';
import { addressOfBlock, namesIn } from './symbols/names';

/** Locals may refer to each other in a circle, and each `merge` multiplies the ways to look. */
const MAX_SEARCH_STEPS = 20_000;
/** A circle can also make a path grow without end. */
const MAX_PATH_LENGTH = 64;

/** Where the keys of a value are written or declared. A `path` leads into a variable, or into one resource instance. */
export type Origin = { readonly module: Module } & (
  | { readonly kind: 'object'; readonly object: ObjectExpression }
  | { readonly kind: 'variable'; readonly variable: Variable; readonly path: readonly PathStep[] }
  | { readonly kind: 'resource'; readonly resource: Resource; readonly path: readonly PathStep[] }
  | { readonly kind: 'call'; readonly call: ModuleCall }
);

/** A place to look next. */
interface Lead extends Access {
  readonly kind: 'lead';
  readonly module: Module;
}

const leads = (module: Module, bases: readonly (Expression | undefined)[], path: readonly PathStep[]): Lead[] =>
  bases.flatMap((base) => (base ? [{ kind: 'lead', module, base, path } as const] : []));

/**
 * Traces a value back through the text, the likeliest origin first. Nothing is evaluated, so this also sees what the
 * elements of an empty collection would be, and both branches of a condition.
 */
export function* originsOf(project: Project, module: Module, { base, path }: Access): Generator<Origin> {
  const pending: (Lead | Origin)[] = leads(module, [base], path);
  const followed = new Map<Expression, Set<string>>();
  for (let steps = 0, next = pending.pop(); next && steps < MAX_SEARCH_STEPS; steps++, next = pending.pop()) {
    if (next.kind !== 'lead') {
      yield next;
      continue;
    }
    const paths = followed.get(next.base) ?? new Set<string>();
    const key = next.path.map(String).join('\n');
    if (paths.has(key) || next.path.length > MAX_PATH_LENGTH) continue;
    followed.set(next.base, paths.add(key));
    for (const found of follow(project, next).toReversed()) pending.push(found);
  }
}

function follow(project: Project, { module, base, path }: Lead): readonly (Lead | Origin)[] {
  const [step, ...rest] = path;
  switch (base.kind) {
    case 'object': {
      if (step === undefined) return [{ kind: 'object', module, object: base }];
      if (step === SPLAT) return leads(module, [base], rest);
      const items = base.items.filter(({ key }) => step === ANY_KEY || key.kind !== 'string' || key.value === step);
      return leads(
        module,
        items.map(({ value }) => value),
        rest,
      );
    }
    case 'tuple':
      return step === undefined ? [] : leads(module, typeof step === 'number' ? [base.items[step]] : base.items, rest);
    case 'for':
      if (step === undefined) return [];
      if (base.key && step === SPLAT) return leads(module, [base], rest);
      return base.grouped && rest.length === 0 ? [] : leads(module, [base.value], rest.slice(base.grouped ? 1 : 0));
    case 'wrapped':
      return leads(module, [base.inner], path);
    case 'invalid':
      return leads(module, base.parts, path);
    case 'conditional':
      return leads(module, [base.whenTrue, base.whenFalse], path);
    case 'call':
      return followCall(module, base, path);
    case 'traversal':
    case 'index':
    case 'splat': {
      const inner = accessOf(base);
      // A splat gives a list, and the first step picks from that.
      if (base.kind === 'splat' && step === undefined) return [];
      return leads(module, [inner.base], [...inner.path, ...(base.kind === 'splat' ? rest : path)]);
    }
    case 'reference':
      return followReference(project, module, base, [...pathOfSteps(base.steps), ...path]);
    default:
      return [];
  }
}

function followCall(module: Module, { name, args, expandsLast }: Call, path: readonly PathStep[]): Lead[] {
  const [first, key, fallback] = args;
  const [step, ...rest] = path;
  switch (name.text) {
    case 'one':
    case 'element':
      return leads(module, [first], [ANY_KEY, ...path]);
    case 'lookup':
      return [
        ...leads(module, [first], [key?.kind === 'string' ? key.value : ANY_KEY, ...path]),
        ...leads(module, [fallback], path),
      ];
    case 'values':
      return step === undefined ? [] : leads(module, [first], [ANY_KEY, ...rest]);
    case 'flatten':
      // Each splat takes off one more list, if there is one.
      return step === undefined ? [] : leads(module, [first], [ANY_KEY, SPLAT, SPLAT, SPLAT, ...rest]);
    default: {
      if (!MEMBER_KEEPING_FUNCTIONS.has(name.text)) return [];
      // In a merge the last argument wins.
      return leads(module, name.text === 'merge' ? args.toReversed() : args, expandsLast ? [ANY_KEY, ...path] : path);
    }
  }
}

/** `path` starts right after the root. */
function followReference(
  project: Project,
  module: Module,
  base: ReferenceExpression,
  path: readonly PathStep[],
): readonly (Lead | Origin)[] {
  const element = (collection: Expression | undefined, rest: readonly PathStep[]) =>
    leads(module, [collection], [ANY_KEY, ...rest]);
  const top = topBlockHolding(module, base);
  // By position, since the reference may be a shortened copy.
  const binding = top && namesIn(top).bindings.find(({ uses }) => uses.some((use) => use.start === base.start));
  if (binding?.role === 'value') return element(binding.collection, path);
  if (binding)
    return binding.role === 'iterator' && path[0] === 'value' ? element(binding.collection, path.slice(1)) : [];

  const reference = readReference(base);
  if (reference.kind === 'problem') return [];
  const rest = path.slice(reference.consumed);
  const own = top && module.declarations.get(addressOfBlock(top) ?? '');
  if (reference.address === 'each.value') {
    return element(own && 'repetition' in own ? own.repetition?.attribute.value : undefined, rest);
  }
  if (reference.kind === 'self')
    return own?.kind === 'resource' ? [{ kind: 'resource', module, resource: own, path }] : [];
  const declaration = module.declarations.get(reference.address);
  switch (declaration?.kind) {
    case 'local':
      return leads(module, [declaration.attribute.value], rest);
    case 'variable':
      return [
        { kind: 'variable', module, variable: declaration, path: rest },
        ...leads(module, [declaration.default], rest),
      ];
    case 'resource': {
      const inside = insideInstance(declaration.repetition, rest);
      return inside ? [{ kind: 'resource', module, resource: declaration, path: inside }] : [];
    }
    case 'call': {
      const inside = insideInstance(declaration.repetition, rest);
      if (inside?.length === 0) return [{ kind: 'call', module, call: declaration }];
      const [name, ...deeper] = inside ?? [];
      const child = calledModule(project, module, declaration);
      return child && typeof name === 'string' ? leads(child, [child.outputs.get(name)?.value], deeper) : [];
    }
    default:
      return [];
  }
}

/** What is left of a path once it has picked an instance. Undefined if it stops at all of them. */
function insideInstance(repetition: Repetition | undefined, path: readonly PathStep[]): PathStep[] | undefined {
  const isRepeated = repetition !== undefined && repetition.kind !== 'enabled';
  if (isRepeated && path.length === 0) return undefined;
  const inside = path.slice(isRepeated ? 1 : 0);
  while (inside[0] === SPLAT) inside.shift();
  return inside;
}
