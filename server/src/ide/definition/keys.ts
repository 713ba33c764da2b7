import { attributeNamed, blocksOfType } from '../../config/body';
import type { Module, Variable } from '../../config/declarations';
import type { Span } from '../../syntax/span';
import type { Body, Expression, ObjectExpression } from '../../syntax/tree';
import { type Access, type PathStep, SPLAT } from '../access';
import { calledModule } from '../modules';
import { type Origin, originsOf } from '../origins';
import type { Project } from '../project';

/** Where a key of a value is written: in an object, a type constraint, a resource's block or as an output. */
export function findKey(project: Project, module: Module, access: Access, name: string): Span | undefined {
  for (const origin of originsOf(project, module, access)) {
    const key = keyIn(project, origin, name);
    if (key) return key;
  }
  return undefined;
}

function keyIn(project: Project, origin: Origin, name: string): Span | undefined {
  switch (origin.kind) {
    case 'object':
      return itemNamed(origin.object, name)?.key;
    case 'variable':
      return keyInType(origin.variable, [...origin.path, name]);
    case 'resource':
      return keyInBody(origin.resource.config, [...origin.path, name]);
    case 'call':
      return calledModule(project, origin.module, origin.call)?.outputs.get(name)?.name;
  }
}

const itemNamed = ({ items }: ObjectExpression, name: PathStep | undefined) =>
  items.findLast(({ key }) => key.kind === 'string' && key.value === name);

function keyInBody(body: Body, [name, ...rest]: readonly PathStep[]): Span | undefined {
  if (typeof name !== 'string') return undefined;
  const attribute = attributeNamed(body, name);
  if (attribute) return rest.length === 0 ? attribute.name : keyInObject(attribute.value, rest);
  const block = blocksOfType(body, name)[typeof rest[0] === 'number' ? rest[0] : 0];
  if (!block || rest.length === 0) return block?.type;
  return keyInBody(block.body, typeof rest[0] === 'string' ? rest : rest.slice(1));
}

function keyInObject(value: Expression, [name, ...rest]: readonly PathStep[]): Span | undefined {
  const item = value.kind === 'object' ? itemNamed(value, name) : undefined;
  return !item || rest.length === 0 ? item?.key : keyInObject(item.value, rest);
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
      const item = itemNamed(inner, step);
      if (index === path.length) return item?.key;
      at = item?.value;
    }
  }
  return undefined;
}
