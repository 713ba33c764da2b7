import type { Resource } from '../config/declarations';
import { readDynamicBlock } from '../config/dynamic';
import type { Path } from '../providers/planning/difference';
import type { Span } from '../syntax/span';
import type { Attribute, Body, Expression } from '../syntax/tree';

/** Where a path into a resource's configuration is written: the argument, or else the nearest block. */
export function writtenAt(resource: Resource, path: Path): Attribute | Span | undefined {
  return find(resource.config, path);
}

function find(body: Body, [name, index, ...rest]: Path): Attribute | Span | undefined {
  const attribute = body.attributes.find((candidate) => candidate.name.text === name);
  if (attribute) return attribute;
  const blocks = body.blocks.filter(({ type, labels }) => (type.text === 'dynamic' ? labels[0] : type)?.text === name);
  const isCounted = typeof index === 'number' && blocks.every(({ type }) => type.text !== 'dynamic');
  const candidates = isCounted ? blocks.slice(index, index + 1) : blocks;
  for (const block of rest.length > 0 ? candidates : []) {
    const found = find(readDynamicBlock(block)?.content.body ?? block.body, rest);
    if (found) return found;
  }
  return candidates[0] ?? blocks[0];
}

export const isAttribute = (place: Attribute | Span): place is Attribute => 'value' in place && 'name' in place;

/** The expression of an argument, or the whole of a block. */
export const valueSpan = (place: Attribute | Span): Expression | Span => (isAttribute(place) ? place.value : place);

/** As a user would write it: `network_interface.subnet_id`. */
export const pathText = (path: Path): string => path.filter((step) => typeof step === 'string').join('.');
