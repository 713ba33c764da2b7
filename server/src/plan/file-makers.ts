import { posix } from 'node:path';
import type { Module } from '../config/declarations';
import { memberOf } from '../providers/planning/draft';
import { fileWriter } from '../providers/planning/files';
import { startOf, endOf, fileOf } from '../syntax/span';
import type { Evaluation } from './evaluation';
import type { Graph } from './graph';
import { isResource, type Node, type ResourceNode } from './node';
import type { Plan } from './plan';
import type { Change } from './results';

const writers = new WeakMap<Module, readonly string[]>();

/** The resources and data sources that write a file, and the resources whose provisioners might. */
export function fileMakers(graph: Graph): ResourceNode[] {
  return graph.modules().flatMap((place) => {
    let addresses = writers.get(place.module);
    if (!addresses) {
      const makers = [...place.module.resources.values()].filter(
        ({ mode, type, provisioners }) => provisioners.length > 0 || fileWriter(mode, type.text),
      );
      writers.set(place.module, (addresses = makers.map(({ address }) => address)));
    }
    return addresses.map((address) => place.node(address)).filter(isResource);
  });
}

/** The instance of a resource or data source whose arguments say that it writes this file. */
export function writerOf(plan: Plan, node: ResourceNode, path: string): Change | undefined {
  const argument = fileWriter(node.declaration.mode, node.declaration.type.text)?.path;
  if (!argument) return undefined;
  const { directory } = plan.graph.root.module;
  return plan
    .resultsOf(node)
    .flatMap((result) => result.changes ?? [])
    .find(({ config }) => {
      const written = memberOf(config, argument);
      return written?.kind === 'string' && posix.resolve(directory, written.value) === path;
    });
}

/** A command is not ours to understand, but one that names the file very likely makes it. */
export function commandMentions(graph: Graph, node: ResourceNode, path: string): boolean {
  const name = posix.basename(path);
  return node.declaration.provisioners.some(
    (block) =>
      block.labels[0]?.text === 'local-exec' &&
      graph.sources.file(fileOf(block))?.text.slice(startOf(block), endOf(block)).includes(name),
  );
}

/** Whether a file will be there, with content that we cannot see, by the time that a function reads it. */
export function isMadeInTime(evaluation: Evaluation, path: string, isMissing: boolean): boolean {
  const { plan, node } = evaluation;
  const upstream: Node[] = [...plan.graph.upstreamOf(isMissing || ARCHIVE.test(path) ? [node] : [])];
  const isApplied = plan.scenario.kind !== 'first';
  if (isMissing) evaluation.pure = false;
  return upstream.filter(isResource).some((maker) => {
    if (maker === node) return false;
    const change = writerOf(plan, maker, path);
    if (change) evaluation.pure = false;
    if (maker.declaration.mode === 'data' && change?.action === 'no-op') return true;
    return isMissing && isApplied && (change !== undefined || maker.declaration.provisioners.length > 0);
  });
}

/** Only an archive is rewritten during plan, so other files that exist need no search for their maker. */
const ARCHIVE = /\.(zip|tar|gz|tgz|jar)$/;
