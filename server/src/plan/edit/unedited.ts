import type { Declaration, Module } from '../../config/declarations';
import { freeReferences, readReference } from '../../config/references';
import type { Block, Expression } from '../../syntax/tree';
import type { Graph } from '../graph';
import { joinAddress, type ModuleNode, type Node } from '../node';
import type { Plan } from '../plan';
import { settingFor } from '../variable';
import { referenceText } from '../wording';
import { formerNames } from './former-names';
import { changesInBody, changesInExpression, type TextChange } from './text-changes';

/**
 * Tells which declarations, with all that they take values from, read as they do in the baseline, but for renames. Those
 * give what they gave then, even where we cannot work out what that is.
 */
export class Unedited {
  private readonly verdicts = new Map<Node, boolean>();
  private revision = -1;

  constructor(
    private readonly graph: Graph,
    private readonly baseline: Plan,
  ) {}

  has(start: Node): boolean {
    if (this.revision !== this.graph.revision) this.verdicts.clear();
    this.revision = this.graph.revision;
    const reached = new Set([start]);
    for (const node of reached) {
      const verdict = this.verdicts.get(node);
      if (verdict) continue;
      if (verdict === false || !this.readsAsBefore(node)) {
        this.verdicts.set(node, false).set(start, false);
        return false;
      }
      this.graph.dependenciesOf(node);
      for (const source of [...node.inputs, ...unseenCallsOf(node)]) reached.add(source);
    }
    for (const node of reached) this.verdicts.set(node, true);
    return true;
  }

  /** A declaration's address in the baseline, without instance keys. */
  formerAddress({ parent, name, address }: Node): string {
    const old = this.counterpart(parent);
    return old ? joinAddress(old.address, formerName(old, parent, name)) : address;
  }

  private readsAsBefore(node: Node): boolean {
    const [place, name] = [this.counterpart(node.parent), this.formerName(node.parent, node.name)];
    if (place && !place.module.declarations.has(name)) return !node.declaration;
    const old = place?.node(name);
    if (!old?.declaration || !node.declaration) return old !== undefined && old.declaration === node.declaration;
    const [before, now] = [expressionsOf(this.baseline.graph, old), expressionsOf(this.graph, node)];
    // A variable's argument is written in the caller.
    const writer = node.declaration.kind === 'variable' ? (node.parent.caller ?? node.parent) : node.parent;
    const isSame = now.every((text, i) =>
      text && before[i]
        ? changesInExpression(before[i], text).every((it) => this.isRename(writer, it))
        : text === before[i],
    );
    const hasSameBlock = changesInBlock(old, node)?.every((it) => this.isRename(node.parent, it)) ?? false;
    return isSame && hasSameBlock && this.readsSameFiles(old);
  }

  private formerName(place: ModuleNode, address: string): string {
    return formerName(this.counterpart(place), place, address);
  }

  /** Whether a reference only follows what it names, or the output that it takes, to a new name. */
  private isRename(place: ModuleNode, { references }: TextChange): boolean {
    const reference = references && readReference(references[1]);
    if (!references || !reference || reference.kind === 'problem') return false;
    const [before, now] = references.map(referenceText);
    const { address, output } = reference;
    if (!now?.startsWith(address)) return false;
    const call = place.module.declarations.get(address);
    const child = call?.kind === 'call' ? place.child(call) : undefined;
    const formerOutput = child && output && this.formerName(child, `output.${output}`).slice('output'.length);
    const rest = now.slice(address.length);
    return (
      before === this.formerName(place, address) + (formerOutput ? rest.replace(`.${output}`, formerOutput) : rest)
    );
  }

  private counterpart({ call }: ModuleNode): ModuleNode | undefined {
    if (!call) return this.baseline.graph.root;
    const caller = this.counterpart(call.parent);
    const old = caller?.module.declarations.get(formerName(caller, call.parent, call.name));
    return old?.kind === 'call' ? caller?.child(old) : undefined;
  }

  private readsSameFiles(old: Node): boolean {
    return this.baseline.resultsOf(old).every(({ fileReads }) =>
      fileReads.every(({ path }) => {
        const [before, now] = [this.baseline.graph.sources.readFile(path), this.graph.sources.readFile(path)];
        return typeof before === 'string' || typeof now === 'string'
          ? before === now
          : Buffer.compare(before, now) === 0;
      }),
    );
  }
}

function formerName(old: ModuleNode | undefined, now: ModuleNode, address: string): string {
  if (!old || old.module.declarations.has(address)) return address;
  return formerNames(old.module, now.module).get(address) ?? address;
}

/** A call of a module that is not downloaded, or not there. */
export const isUnseenCall = ({ parent, declaration }: Node): boolean =>
  declaration?.kind === 'call' && !parent.child(declaration);

function argumentOf({ parent, declaration }: Node): Expression | undefined {
  const call = parent.call?.declaration;
  return declaration?.kind === 'variable' && call?.kind === 'call'
    ? call.inputs.get(declaration.name.text)?.value
    : undefined;
}

/** The graph has no edges to these. */
function unseenCallsOf(node: Node): Node[] {
  const { parent, declaration } = node;
  const argument = argumentOf(node);
  const named = [
    ...(declaration?.references ?? []).map(({ address }) => parent.node(address)),
    ...(argument ? freeReferences(argument) : []).flatMap(({ address }) => parent.caller?.node(address) ?? []),
  ];
  return named.filter(isUnseenCall);
}

/** What gives a declaration its value, apart from its block. */
function expressionsOf(graph: Graph, node: Node): (Expression | undefined)[] {
  const { declaration, parent } = node;
  switch (declaration?.kind) {
    case 'local':
      return [declaration.attribute.value];
    case 'variable':
      return [parent.call ? argumentOf(node) : settingFor(declaration, graph.variableFiles)?.value];
    case 'call':
      return [declaration.source, declaration.repetition?.attribute.value];
    default:
      return [];
  }
}

/** Undefined if only one of the two has a block. */
function changesInBlock(old: Node, node: Node): TextChange[] | undefined {
  const kind = node.declaration?.kind;
  // The arguments of a module that we can see belong to its variables.
  if (kind === 'local' || (kind === 'call' && !isUnseenCall(node))) return [];
  const [before, now] = [old, node].map(({ parent, declaration }) => blocksOf(parent.module).get(declaration));
  if (before === now || !before || !now) return before === now ? [] : undefined;
  const isProse = kind === 'variable' || kind === 'output';
  return changesInBody(before.body, now.body, now).filter(
    ({ trail: [name] }) => !isProse || (name !== 'description' && name !== 'validation'),
  );
}

const merged = new WeakMap<Module, ReadonlyMap<Declaration | undefined, Block>>();

/** With overrides merged. */
function blocksOf(module: Module): ReadonlyMap<Declaration | undefined, Block> {
  let blocks = merged.get(module);
  if (!blocks)
    merged.set(module, (blocks = new Map(module.sections.map(({ declaration, block }) => [declaration, block]))));
  return blocks;
}
