import type { Node } from './node';

type Upstream = ReadonlySet<Node>;

/** Which nodes depend on what lies upstream of them in order alone. Many share one set, such as all the reads in a module. */
export class Watches {
  private readonly byWatcher = new Map<Node, readonly Upstream[]>();
  private readonly watchers = new Map<Upstream, Set<Node>>();
  private readonly setsWith = new Map<Node, Set<Upstream>>();

  set(watcher: Node, sets: readonly Upstream[]): void {
    this.delete(watcher);
    if (sets.length > 0) this.byWatcher.set(watcher, sets);
    for (const upstream of sets) {
      if (this.watchers.get(upstream)?.add(watcher)) continue;
      this.watchers.set(upstream, new Set([watcher]));
      for (const node of upstream)
        if (!this.setsWith.get(node)?.add(upstream)) this.setsWith.set(node, new Set([upstream]));
    }
  }

  delete(watcher: Node): void {
    for (const upstream of this.byWatcher.get(watcher) ?? NONE) {
      const others = this.watchers.get(upstream);
      if (!others?.delete(watcher) || others.size > 0) continue;
      this.watchers.delete(upstream);
      for (const node of upstream) this.setsWith.get(node)?.delete(upstream);
    }
    this.byWatcher.delete(watcher);
  }

  of(node: Node): readonly Node[] {
    const sets = this.setsWith.get(node);
    return sets ? [...sets].flatMap((upstream) => [...(this.watchers.get(upstream) ?? [])]) : NONE;
  }
}

const NONE: readonly never[] = [];
