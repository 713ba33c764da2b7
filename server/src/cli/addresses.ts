import { nearestName } from '../config/nearest-name';
import { addressCovers, withoutKeys } from '../plan/address';
import type { Work } from '../plan/graph';
import { isManaged } from '../plan/node';
import type { Root } from '../plan/root';
import { UsageError } from './outcome';

/** What is left of `["key"]` when a shell has taken its quotes. */
const BARE_KEY = /\[(?!\d+\]|\*\]|")/;

/** Refuses an address of `--change` or `--replace` that names no instance of a managed resource. */
export function* checkAddress(root: Root, flag: string, address: string): Work {
  const refuse = (reason: string): UsageError => new UsageError(`${flag} ${address}: ${reason}`);
  const name = withoutKeys(address);
  if (BARE_KEY.test(name)) throw refuse(`A key needs its quotes, so quote the address: 'aws_instance.web["a"]'.`);
  yield* root.graph.complete();
  const nodes = root.graph.nodes();
  const managed = nodes.filter(isManaged);
  const named = managed.filter(
    (node) =>
      node.address === name || node.parent.address === name || node.parent.address.startsWith(`${name}.module.`),
  );
  if (named.length === 0 || name === '') {
    if (nodes.some((node) => node.address === name && node.declaration)) {
      throw refuse('That is no managed resource, and no module with one that Plansight can see.');
    }
    const nearest = nearestName(
      name,
      managed.map((node) => node.address),
    );
    throw refuse(`There is no such resource or module.${nearest === undefined ? '' : ` Did you mean ${nearest}?`}`);
  }
  yield* root.first.evaluateAll(named);
  const instances = named.flatMap((node) => root.first.changesOf(node).map((change) => change.address));
  if (instances.some((instance) => addressCovers(address, instance))) return;
  throw refuse(
    instances.length > 0 ? `There is no such instance. One that exists is ${instances[0]}.` : 'It has no instances.',
  );
}
