import { commandMentions, fileMakers, writerOf } from '../plan/file-makers';
import type { ResourceNode } from '../plan/node';
import type { Change, Site } from '../plan/results';
import type { Root } from '../plan/root';

export interface FileMaker {
  readonly node: ResourceNode;
  /** The instance whose arguments name the file. Undefined for a provisioner. */
  readonly writer: Change | undefined;
}

/** What makes a file that is not there: a block that names it, else a command that does, else a command that the reader waits for. */
export function makerOf({ graph, first }: Root, reader: Site, path: string): FileMaker | undefined {
  const candidates = fileMakers(graph).filter((node) => node !== reader.node);
  for (const node of candidates) {
    const writer = writerOf(first, node, path);
    if (writer) return { node, writer };
  }
  const commands = candidates.filter((node) =>
    node.declaration.provisioners.some(({ labels }) => labels[0]?.text === 'local-exec'),
  );
  const waited = reader.node.dependencies ?? [];
  const node =
    commands.find((command) => commandMentions(graph, command, path)) ??
    commands.find((command) => waited.includes(command));
  return node && { node, writer: undefined };
}
