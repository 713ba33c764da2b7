import type { Attribute, Block, Expression, ObjectExpression } from '../syntax/tree';
import { asTraversal } from './addresses';
import { blockOfType, blocksOfType, literalString, valueNamed } from './body';
import type { Declaration, Dialect, ProviderReference, Reference } from './declarations';
import { iteratorOf } from './dynamic';
import { type ArgumentForm, type BlockKind, DYNAMIC_BLOCK } from './language';
import { visitNames } from './names';
import { readReference } from './references';
import type { ArgumentUse, CallUse, ConfigProblem, Place, ReferenceUse, Section } from './sections';
import { checkStructure, formOf, nestedKind } from './structure';

/** Places whose references make no edge in the dependency graph. */
const WITHOUT_EDGES: ReadonlySet<Place> = new Set(['idle', 'constant', 'action-trigger', 'destroy-provisioner']);

/** Gathers what one section holds while it is read. */
export class SectionReader {
  readonly arguments: ArgumentUse[] = [];
  private readonly calls: CallUse[] = [];
  private readonly problems: ConfigProblem[] = [];
  private readonly uses: ReferenceUse[] = [];
  readonly providerUses: ProviderReference[] = [];
  private repeatedBy: readonly Expression[] = [];

  constructor(
    readonly block: Block,
    readonly dialect: Dialect,
  ) {}

  readonly report = (problem: ConfigProblem): void => void this.problems.push(problem);

  /** Goes through a block by the language's table. Static arguments are left to whoever knows their meaning. */
  visitBlock(block: Block, kind: BlockKind, place: Place = 'argument', bound: readonly string[] = []): void {
    if (place !== 'idle') checkStructure(block, kind, this.report);
    for (const attribute of block.body.attributes) this.visitArgument(attribute, block, kind, place, bound);
    for (const nested of block.body.blocks) {
      // The data source of a check is a section of its own.
      if (nested.type.text === 'data' && block === this.block && block.type.text === 'check') continue;
      const general = nestedKind(kind, nested.type.text);
      const inner = general?.variants?.get(nested.labels[0]?.text ?? '') ?? general;
      if (!inner) this.visitIdle(nested);
      else if (kind === DYNAMIC_BLOCK) this.visitContent(block, nested, inner, place, bound);
      else
        this.visitBlock(
          nested,
          inner,
          kind.blocks.has(nested.type.text) ? placeIn(nested, block, place) : place,
          bound,
        );
    }
  }

  private visitContent(dynamic: Block, content: Block, kind: BlockKind, place: Place, bound: readonly string[]): void {
    const iterator = iteratorOf(dynamic);
    const forEach = valueNamed(dynamic.body, 'for_each');
    if (iterator === undefined || !forEach) return this.visitIdle(content);
    const outer = this.repeatedBy;
    this.repeatedBy = [...outer, forEach];
    this.visitBlock(content, kind, place, [...bound, iterator]);
    this.repeatedBy = outer;
  }

  visitArgument(attribute: Attribute, block: Block, kind: BlockKind, place: Place, bound: readonly string[]): void {
    const name = attribute.name.text;
    const known = kind.arguments.get(name);
    const form = formOf(kind, name);
    if (!form || place === 'idle') return this.visitExpression(attribute.value, attribute, 'idle', bound);
    this.arguments.push({ attribute, kind: known, form, block });
    if (form === 'static' && !known) return this.visitStatic(attribute, block);
    if (form === 'static' || form === 'type') return;
    const inDynamic = kind === DYNAMIC_BLOCK;
    const repeats = known && !inDynamic && (name === 'count' || name === 'for_each' || name === 'enabled');
    const names = inDynamic && name === 'labels' ? [...bound, iteratorOf(block) ?? ''] : bound;
    const own = repeats && form === 'expression' ? 'repetition' : placeOf(form, place);
    const iterators = block.body.json && kind.rest?.blocks ? jsonIterators(attribute.value) : [];
    this.visitExpression(attribute.value, attribute, own, iterators.length > 0 ? [...names, ...iterators] : names);
  }

  /** OpenTofu's `encryption` block has references of its own kinds, and among them variables and locals. */
  private visitStatic(attribute: Attribute, block: Block): void {
    const before = this.uses.length;
    this.visitExpression(attribute.value, attribute, 'idle');
    if (block.type.text === 'required_providers') return;
    for (const use of this.uses.splice(before)) {
      const isValue = ['var', 'local'].includes(use.expression.root) && use.guard !== 'broken';
      this.uses.push(isValue ? { ...use, place: 'early' } : use);
    }
  }

  visitExpression(expression: Expression, attribute: Attribute, place: Place, bound: readonly string[] = []): void {
    const { repeatedBy } = this;
    visitNames(expression, bound, (node, guard, picked) => {
      const at = guard === 'broken' ? 'idle' : place;
      if (node.kind === 'call') this.calls.push({ call: node, place: at, guard, repeatedBy, attribute });
      else
        this.uses.push({
          reference: readReference(node),
          expression: node,
          place: at,
          guard,
          repeatedBy,
          picked,
          attribute,
        });
    });
  }

  /** Notes the names in a block that is not understood, so that what it refers to is not called unused. */
  visitIdle({ body }: Block): void {
    for (const attribute of body.attributes) this.visitExpression(attribute.value, attribute, 'idle');
    for (const nested of body.blocks) this.visitIdle(nested);
  }

  /** The edges of the declaration at `address`, from all that has been visited. */
  references(address: string): Reference[] {
    const found: Reference[] = [];
    for (const { reference, place } of this.uses) {
      if (reference.kind === 'problem' || WITHOUT_EDGES.has(place)) continue;
      if (place !== 'provisioner' || reference.address !== address) found.push(reference);
    }
    return found;
  }

  finish(declaration?: Declaration): Section {
    const { block, uses, calls, providerUses, problems } = this;
    return { block, declaration, arguments: this.arguments, uses, calls, providerUses, problems };
  }
}

const placeOf = (form: ArgumentForm, around: Place): Place => (form === 'constant' || form === 'early' ? form : around);

export function runsOnDestroy(provisioner: Block): boolean {
  const when = valueNamed(provisioner.body, 'when');
  return when !== undefined && asTraversal(when)?.root === 'destroy';
}

function placeIn(block: Block, parent: Block, around: Place): Place {
  if (around !== 'argument') return around;
  switch (block.type.text) {
    case 'postcondition':
      return 'postcondition';
    case 'action_trigger':
      return 'action-trigger';
    case 'provisioner':
      return runsOnDestroy(block) ? 'destroy-provisioner' : 'provisioner';
    case 'connection':
      if (!blockOfType(parent.body, 'provisioner')) return 'idle';
      return blocksOfType(parent.body, 'provisioner').some(runsOnDestroy) ? 'destroy-provisioner' : 'provisioner';
    default:
      return around;
  }
}

const itemsOf = (value: Expression): ObjectExpression['items'] =>
  value.kind === 'object' ? value.items : value.kind === 'tuple' ? value.items.flatMap(itemsOf) : [];

/** In JSON a provider's nested block reads as an object, so a `dynamic` block inside it is only a key. */
function jsonIterators(value: Expression): string[] {
  return itemsOf(value).flatMap((item) => {
    if (literalString(item.key) !== 'dynamic') return jsonIterators(item.value);
    return itemsOf(item.value).flatMap((dynamic) => {
      const iterator = itemsOf(dynamic.value).find(({ key }) => literalString(key) === 'iterator');
      return [literalString(iterator?.value ?? dynamic.key) ?? '', ...jsonIterators(dynamic.value)];
    });
  });
}
