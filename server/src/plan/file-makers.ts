import { posix } from 'node:path';
import type { Module } from '../config/declarations';
import { freeReferences } from '../config/references';
import { memberOf } from '../providers/planning/draft';
import { fileWriter } from '../providers/planning/files';
import type { Evaluation } from './evaluation';
import type { Graph } from './graph';
import { isResource, type Node, type ResourceNode } from './node';
import type { Plan } from './plan';
import type { Change, FileRead } from './results';
import { isKnownEarly } from './static-files';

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

/** The instance of a resource or data source whose arguments say that it writes this file, or into this folder. */
export function writerOf(plan: Plan, node: ResourceNode, path: string): Change | undefined {
  const argument = fileWriter(node.declaration.mode, node.declaration.type.text)?.path;
  if (!argument) return undefined;
  const { directory } = plan.graph.root.module;
  return plan
    .resultsOf(node)
    .flatMap((result) => result.changes ?? [])
    .find(({ config }) => {
      const written = memberOf(config, argument);
      return written?.kind === 'string' && `${posix.resolve(directory, written.value)}/`.startsWith(`${path}/`);
    });
}

/** Whether a file will be there, with content that we cannot see, by the time that a function reads it. */
export function isMadeInTime(evaluation: Evaluation, { site, call, path }: FileRead, isMissing: boolean): boolean {
  const { plan, node } = evaluation;
  const { place } = site.instance;
  const isApplied = plan.scenario.kind !== 'first';
  // Only an archive is rewritten during plan, so other files that exist need no search for a maker that is not named.
  const named = freeReferences(call).filter(({ address }) => NAMES_A_WRITER.test(address));
  const candidates: Node[] =
    isMissing || ARCHIVE.test(path)
      ? [...plan.graph.upstreamOf([node])]
      : named.map(({ address }) => place.node(address));
  if (isMissing) evaluation.pure = false;
  if (isMissing && !isApplied && isKnownEarly(place.module, call)) return false;
  return candidates.filter(isResource).some((maker) => {
    if (maker === node) return false;
    const change = writerOf(plan, maker, path);
    if (change) evaluation.pure = false;
    if (maker.declaration.mode === 'data' && change?.action === 'no-op') return true;
    return isApplied && (change !== undefined || (isMissing && maker.declaration.provisioners.length > 0));
  });
}

const ARCHIVE = /\.(zip|tar|gz|tgz|jar)$/;
const NAMES_A_WRITER = /^local_(sensitive_)?file\./;
