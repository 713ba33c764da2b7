import type { Endpoint, ModuleCall, Move, Resource } from '../../config/declarations';
import { encloses, replaceSpan, type TextEdit } from '../../syntax/span';
import { addMovedBlocks } from '../../config/moved-blocks';
import type { Occurrence } from '../symbols/occurrences';
import type { NamedSymbol } from '../symbols/resolve';
import { placeText, type Refusal, refuse } from './refusal';

export const isInMove = ({ role }: Occurrence): boolean => role === 'moved-from' || role === 'moved-to';

/** The address of a whole resource or call of the module itself. */
function ownAddress({ calls, resource }: Endpoint): string | undefined {
  if (resource) return calls.length === 0 && resource.key === undefined ? resource.address : undefined;
  const [call, deeper] = calls;
  return call && !deeper && call.key === undefined ? `module.${call.name}` : undefined;
}

const lastName = (address: string): string => address.slice(address.lastIndexOf('.') + 1);

/** The move away from an address, if a chain of moves leads from there to another. */
function firstMoveOfChain(moves: readonly Move[], from: string, to: string): Move | undefined {
  const bySource = new Map(moves.filter((it) => ownAddress(it.to)).map((it) => [ownAddress(it.from), it]));
  let move = bySource.get(from);
  for (let length = 0; move && length < moves.length; length++) {
    if (ownAddress(move.to) === to) return bySource.get(from);
    move = bySource.get(ownAddress(move.to) ?? '');
  }
  return undefined;
}

/**
 * Records that an object has a new address. Earlier moves keep the old name, and so form a chain with the new one.
 * `earlier` are the places in `moved` blocks that already hold the new address.
 */
export function recordMove(
  { module, address }: NamedSymbol,
  declaration: Resource | ModuleCall,
  newAddress: string,
  earlier: readonly Occurrence[],
): TextEdit[] | Refusal {
  const [first] = earlier;
  if (!first) return addMovedBlocks(module, declaration.block, [{ from: address, to: newAddress }]);

  const undone = firstMoveOfChain(module.moves, newAddress, address);
  const successor = undone && ownAddress(undone.to);
  if (!undone || !successor) {
    return refuse(`${newAddress} is taken by the moved block at ${placeText(first.file, first.span)}.`);
  }
  // A name that comes back must go from its place in the chain to the end, or the moves would form a cycle. A state may
  // be at any link, so the chain keeps all the other names.
  return [
    ...earlier
      .filter(({ span }) => !encloses(undone.block, span))
      .map(({ span }) => replaceSpan(span, lastName(successor))),
    ...[
      { endpoint: undone.from, text: address },
      { endpoint: undone.to, text: newAddress },
    ].map(({ endpoint: { span }, text }) => {
      const edit = replaceSpan(span, text);
      // The JSON reader gives `from` as a string, and `to` as the expression inside its quotes.
      const quoted = module.files.find(({ path }) => path === edit.file)?.text[edit.start] === '"';
      return quoted ? { ...edit, text: `"${text}"` } : edit;
    }),
  ];
}
