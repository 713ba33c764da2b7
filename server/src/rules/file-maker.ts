import { posix } from 'node:path';
import { fileMakers, writerOf } from '../plan/file-makers';
import { isResource, type ResourceNode } from '../plan/node';
import { probe } from '../plan/probe';
import type { Change, Site } from '../plan/results';
import type { Root } from '../plan/root';
import { memberOf } from '../providers/planning/draft';
import { fileInputs } from '../providers/planning/files';
import { fileOf } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { Block } from '../syntax/tree';

/** The instances whose commands are looked at. */
const MAX_COMMANDS = 32;
/** Shorter names turn up in any command. */
const MIN_MENTION = 4;

export interface FileMaker {
  readonly node: ResourceNode;
  /** The instance whose arguments name the file. Undefined for a provisioner. */
  readonly writer: Change | undefined;
}

const commandsOf = ({ declaration }: ResourceNode): Block[] =>
  declaration.provisioners.filter(({ labels }) => labels[0]?.text === 'local-exec');

export const runsCommand = (node: ResourceNode): boolean => commandsOf(node).length > 0;

/** A command is not ours to understand, but one that names a file very likely makes it. */
export function commandMentions({ graph, first }: Root, node: ResourceNode, path: string): boolean {
  const name = posix.basename(path);
  if (name.length < MIN_MENTION) return false;
  const settings = commandsOf(node).flatMap(({ body }) => body.attributes);
  return settings.some(({ value: expression }) => {
    const file = graph.sources.file(fileOf(expression));
    if (file && textOf(file, expression).includes(name)) return true;
    return probe(first, node, expression, MAX_COMMANDS).some(
      ({ value }) => value.kind === 'string' && value.value.includes(name),
    );
  });
}

/** The one among some blocks whose arguments name a file, else whose command does. */
export function evidentMaker(root: Root, candidates: readonly ResourceNode[], path: string): FileMaker | undefined {
  for (const node of candidates) {
    const writer = writerOf(root.first, node, path);
    if (writer) return { node, writer };
  }
  const node = candidates.find((candidate) => commandMentions(root, candidate, path));
  return node && { node, writer: undefined };
}

/** What makes a file that is not there: a block that names it, else a command that the reader waits for. */
export function makerOf(root: Root, reader: Site, path: string): FileMaker | undefined {
  const candidates = fileMakers(root.graph).filter((node) => node !== reader.node);
  const evident = evidentMaker(root, candidates, path);
  if (evident || !candidates.some(runsCommand)) return evident;
  const upstream = root.graph.upstreamOf([reader.node]);
  const node = candidates.find((candidate) => runsCommand(candidate) && upstream.has(candidate));
  return node && { node, writer: undefined };
}

export interface FileInput {
  readonly argument: string;
  readonly path: string;
  readonly isMissing: boolean;
}

/** The file or folder that a data source reads, if its path is known. */
export function inputOf({ graph, directory }: Root, { site: { node }, config }: Change): FileInput | undefined {
  for (const argument of isResource(node) ? fileInputs(node.declaration.type.text) : []) {
    const written = memberOf(config, argument);
    if (written?.kind !== 'string' || written.marks) continue;
    const path = posix.resolve(directory, written.value);
    return { argument, path, isMissing: graph.sources.readFile(path) === 'missing' };
  }
  return undefined;
}
