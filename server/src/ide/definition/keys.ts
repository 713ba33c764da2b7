import { attributeNamed, blocksOfType } from '../../config/body';
import type { Module, Repetition, Variable } from '../../config/declarations';
import { readReference } from '../../config/references';
import type { Span } from '../../syntax/span';
import type { Body, Expression, ObjectExpression, ReferenceExpression } from '../../syntax/tree';
import { type Access, accessOf, ANY_KEY, MEMBER_KEEPING_FUNCTIONS, pathOfSteps, type PathStep, SPLAT } from '../access';
import { calledModule, topBlockHolding } from '../modules';
import type { Project } from '../project';
import { addressOfBlock, namesIn } from '../symbols/names';

/** Locals may refer to each other in a circle, and each `merge` multiplies the ways to look. */
const MAX_SEARCH_STEPS = 20_000;

/** A place to look next. The last step of the path is the key that we are after. */
interface Lead extends Access {
  readonly module: Module;
}

type Outcome = Span | readonly Lead[];

/** Where the key at the end of a path is written: in an object, a type constraint, or a resource's block. */
export function findKey(project: Project, module: Module, access: Access): Span | undefined {
  const leads: Lead[] = [{ ...access, module }];
  for (let steps = 0, lead = leads.pop(); lead && steps < MAX_SEARCH_STEPS; steps++, lead = leads.pop()) {
    const outcome = lead.path.length > 0 && lead.path.length <= MAX_PATH_LENGTH ? follow(project, lead) : [];
    if ('anchor' in outcome) return outcome;
    for (const next of outcome.toReversed()) leads.push(next);
  }
  return undefined;
}

/** A circle of locals can make a path grow without end. */
const MAX_PATH_LENGTH = 64;

const isWildcard = (step: PathStep | undefined): boolean => step === ANY_KEY || step === SPLAT;

const itemsNamed = ({ items }: ObjectExpression, step: PathStep | undefined) =>
  items.filter(({ key }) => isWildcard(step) || (key.kind === 'string' && key.value === step));

function follow(project: Project, lead: Lead): Outcome {
  const { module, base, path } = lead;
  const [step, ...rest] = path;
  const into = (bases: readonly (Expression | undefined)[], next = path): Lead[] =>
    bases.flatMap((it) => (it ? [{ module, base: it, path: next }] : []));
  switch (base.kind) {
    case 'object': {
      if (step === SPLAT) return into([base], rest);
      const items = itemsNamed(base, step);
      const values = items.map(({ value }) => value);
      return rest.length === 0 ? (items.at(-1)?.key ?? []) : into(values, rest);
    }
    case 'tuple':
      return into(typeof step === 'number' ? [base.items[step]] : base.items, rest);
    case 'for':
      return into([base.value], base.grouped ? rest.slice(1) : rest);
    case 'wrapped':
      return into([base.inner]);
    case 'invalid':
      return into(base.parts);
    case 'conditional':
      return into([base.whenTrue, base.whenFalse]);
    case 'call': {
      const [first, key] = base.args;
      const name = base.name.text;
      if (name === 'one' || name === 'element') return into([first], [ANY_KEY, ...path]);
      if (name === 'lookup') return into([first], [key?.kind === 'string' ? key.value : ANY_KEY, ...path]);
      if (name === 'values') return into([first], [ANY_KEY, ...rest]);
      if (name === 'flatten') return [...into([first]), ...into([first], [ANY_KEY, ...path])];
      if (!MEMBER_KEEPING_FUNCTIONS.has(name)) return [];
      // In a merge the last argument wins.
      return into(name === 'merge' ? base.args.toReversed() : base.args, base.expandsLast ? [ANY_KEY, ...path] : path);
    }
    case 'traversal':
    case 'index':
    case 'splat': {
      const inner = accessOf(base);
      return into([inner.base], [...inner.path, ...path]);
    }
    case 'reference':
      return followReference(project, module, base, [...pathOfSteps(base.steps), ...path]);
    default:
      return [];
  }
}

/** `path` starts right after the root. */
function followReference(project: Project, module: Module, base: ReferenceExpression, path: PathStep[]): Outcome {
  const into = (next: Expression | undefined, rest: readonly PathStep[], where = module): Lead[] =>
    next ? [{ module: where, base: next, path: rest }] : [];
  const element = (collection: Expression | undefined, rest: readonly PathStep[]) =>
    rest.length === 0 ? [] : into(collection, [ANY_KEY, ...rest]);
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
  const declaration = reference.kind === 'self' ? own : module.declarations.get(reference.address);
  switch (declaration?.kind) {
    case 'local':
      return into(declaration.attribute.value, rest);
    case 'variable':
      return keyInType(declaration, rest) ?? into(declaration.default, rest);
    case 'call': {
      const [name, ...inside] = afterInstance(declaration.repetition, rest);
      const child = calledModule(project, module, declaration);
      return child && typeof name === 'string' ? into(child.outputs.get(name)?.value, inside, child) : [];
    }
    case 'resource':
      return inBody(
        module,
        declaration.config,
        reference.kind === 'self' ? rest : afterInstance(declaration.repetition, rest),
      );
    default:
      return [];
  }
}

const afterInstance = (repetition: Repetition | undefined, path: readonly PathStep[]): readonly PathStep[] =>
  (repetition && repetition.kind !== 'enabled') || path[0] === SPLAT ? path.slice(1) : path;

function inBody(module: Module, body: Body, [name, ...rest]: readonly PathStep[]): Outcome {
  if (typeof name !== 'string') return [];
  const attribute = attributeNamed(body, name);
  if (attribute) return rest.length === 0 ? attribute.name : [{ module, base: attribute.value, path: rest }];
  const block = blocksOfType(body, name)[typeof rest[0] === 'number' ? rest[0] : 0];
  if (!block) return [];
  return rest.length === 0
    ? block.type
    : inBody(module, block.body, typeof rest[0] === 'string' ? rest : rest.slice(1));
}

/** The attribute of an `object(…)` in a variable's type that a path ends at. */
export function keyInType({ type }: Variable, path: readonly PathStep[]): Span | undefined {
  let [at, index] = [type, 0];
  while (at?.kind === 'call' && index < path.length) {
    const step = path[index];
    const [inner] = at.args;
    if (at.name.text === 'optional') {
      at = inner;
      continue;
    }
    index++;
    if (inner?.kind === 'tuple') at = inner.items[typeof step === 'number' ? step : 0];
    else if (inner?.kind !== 'object') at = inner;
    else if (step !== SPLAT) {
      const [item] = typeof step === 'string' ? itemsNamed(inner, step) : [];
      if (index === path.length) return item?.key;
      at = item?.value;
    }
  }
  return undefined;
}
