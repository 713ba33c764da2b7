import { spanOfSteps } from '../../config/addresses';
import type { Module } from '../../config/declarations';
import { keyOfStep, nameOfStep } from '../../config/references';
import type { Span } from '../../syntax/span';
import type { Block, Call, Expression, For, ReferenceExpression, Splat, Step } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { addressOfBlock, insideQuotes, type Mention, namesIn, nameSpanOf, type Root } from './names';

/** Where the outputs of a module's calls are read. */
export interface OutputFlow {
  readonly mentions: readonly Mention[];
  /** Places where a whole module object goes somewhere that we cannot follow, so that any output may be read. */
  readonly escapes: readonly { readonly call: string; readonly span: Span }[];
}

/** A value that is a module object, or collections of them, the outermost first. */
interface Shape {
  readonly call: string;
  readonly layers: readonly ('list' | 'map')[];
}

/** What passes a shape on to its readers: a local's address, a block's `for_each`, or a loop's collection. */
type Slot = string | Expression;

interface Unit extends Root {
  readonly top: Block;
}

const cache = new WeakMap<Module, OutputFlow>();

/** Follows module objects through indexes, splats, loops, locals and the functions that only rearrange them. */
export function outputFlowOf(module: Module): OutputFlow {
  let flow = cache.get(module);
  if (!flow) cache.set(module, (flow = follow(module)));
  return flow;
}

function follow(module: Module): OutputFlow {
  const blocks = module.calls.size === 0 ? [] : module.files.flatMap(({ body }) => body.blocks);
  const pending = new Set<Unit>(blocks.flatMap((top) => namesIn(top).roots.map((root) => ({ ...root, top }))));
  const writers = new Map<Slot | undefined, number>();
  for (const unit of pending) writers.set(slotOf(unit), (writers.get(slotOf(unit)) ?? 0) + 1);

  const shapes = new Map<Slot, Shape>();
  const readers = new Map<Slot, Set<Unit>>();
  const results = new Map<Unit, OutputFlow>();
  // A unit is read again when a slot that it reads gets its shape, so a long chain of locals needs no recursion.
  for (const unit of pending) {
    pending.delete(unit);
    const tracer = new Tracer(module, unit.top, (slot) => {
      readers.set(slot, (readers.get(slot) ?? new Set<Unit>()).add(unit));
      return shapes.get(slot);
    });
    const shape = tracer.shapeOf(unit.expression);
    const slot = slotOf(unit);
    results.set(unit, tracer);
    if (!shape || unit.attribute.name.text === 'depends_on') continue;
    const overridden = writers.get(slot) !== 1;
    if (slot === undefined || overridden || (isLoop(unit) && shape.layers.length === 0)) {
      tracer.escape(shape, unit.expression);
    } else if (!shapes.has(slot)) {
      shapes.set(slot, shape);
      for (const reader of readers.get(slot) ?? []) pending.add(reader);
    }
  }
  const all = [...results.values()];
  return { mentions: all.flatMap((it) => it.mentions), escapes: all.flatMap((it) => it.escapes) };
}

const isLoop = ({ holder, attribute }: Unit): boolean =>
  attribute.name.text === 'for_each' && holder.type.text !== 'locals';

const eachSlot = (top: Block): string => `each.${addressOfBlock(top) ?? `${top.anchor.file}:${top.anchor.offset}`}`;

function slotOf(unit: Unit): Slot | undefined {
  const { top, holder, attribute, expression } = unit;
  if (!isLoop(unit)) return top.type.text === 'locals' ? `local.${attribute.name.text}` : undefined;
  return holder === top ? eachSlot(top) : holder.type.text === 'dynamic' ? expression : undefined;
}

const elementOf = (shape: Shape | undefined): Shape | undefined =>
  shape?.layers.length ? { ...shape, layers: shape.layers.slice(1) } : undefined;

const within = (shape: Shape | undefined, ...layers: Shape['layers']): Shape | undefined =>
  shape && { ...shape, layers: [...layers, ...shape.layers] };

/** Null, `[]` and `{}` may stand in for module objects, and hold nothing to read. */
const isEmpty = (expression: Expression): boolean =>
  expression.kind === 'keyword'
    ? expression.value === null
    : (expression.kind === 'tuple' || expression.kind === 'object') && expression.items.length === 0;

/** What a function makes of a collection of module objects in its first argument. */
const COLLECTION_FUNCTIONS = new Map<string, (shape: Shape) => Shape | undefined>([
  ['keys', () => undefined],
  ['values', (shape) => within(elementOf(shape), 'list')],
  ['one', elementOf],
  ['element', elementOf],
  ['flatten', (shape) => ({ ...shape, layers: ['list', ...withoutLists(shape.layers)] })],
  ...['tolist', 'tomap', 'reverse', 'slice', 'distinct'].map((name) => [name, (shape: Shape) => shape] as const),
]);

const withoutLists = (layers: Shape['layers']) => (layers.includes('map') ? layers.slice(layers.indexOf('map')) : []);

/** These give one of their arguments, or all of them joined. */
const CHOOSING_FUNCTIONS = new Set(['try', 'coalesce', 'coalescelist', 'concat', 'merge', 'sensitive', 'nonsensitive']);
const INDIFFERENT_FUNCTIONS = new Set(['length', 'can']);

/** Reads one expression, and collects what it finds on the way. */
class Tracer implements OutputFlow {
  readonly mentions: Mention[] = [];
  readonly escapes: { call: string; span: Span }[] = [];
  private readonly loops = new Map<Slot, Shape | undefined>();
  private splatItem: Shape | undefined;

  constructor(
    private readonly module: Module,
    private readonly top: Block,
    private readonly read: (slot: Slot) => Shape | undefined,
  ) {}

  escape(shape: Shape | undefined, span: Span): undefined {
    if (shape) this.escapes.push({ call: shape.call, span });
    return undefined;
  }

  shapeOf(expression: Expression): Shape | undefined {
    switch (expression.kind) {
      case 'reference':
        return this.ofReference(expression);
      case 'traversal':
        return this.afterSteps(this.shapeOf(expression.source), expression.steps);
      case 'index':
        this.consume([expression.key]);
        return this.anyElement(expression.source);
      case 'splat':
        return this.ofSplat(expression);
      case 'splat-item':
        return this.splatItem;
      case 'wrapped':
        return this.shapeOf(expression.inner);
      case 'conditional':
        this.consume([expression.condition]);
        return this.shared([expression.whenTrue, expression.whenFalse]);
      case 'tuple':
        return within(this.shared(expression.items), 'list');
      case 'object':
        this.consume(expression.items.map(({ key }) => key));
        return within(this.shared(expression.items.map(({ value }) => value)), 'map');
      case 'for':
        return this.ofLoop(expression);
      case 'call':
        return this.ofCall(expression);
      case 'binary':
        return isEmpty(expression.left) || isEmpty(expression.right)
          ? this.ignore(childrenOf(expression))
          : this.consume(childrenOf(expression));
      default:
        return this.consume(childrenOf(expression));
    }
  }

  private consume(expressions: readonly (Expression | undefined)[]): undefined {
    for (const expression of expressions) if (expression) this.escape(this.shapeOf(expression), expression);
    return undefined;
  }

  private ignore(expressions: readonly Expression[]): undefined {
    for (const expression of expressions) this.shapeOf(expression);
    return undefined;
  }

  /** The one shape that all of them have. A mixture with anything else cannot be followed. */
  private shared(expressions: readonly Expression[]): Shape | undefined {
    const parts = expressions.filter((it) => !isEmpty(it)).map((it) => ({ span: it, shape: this.shapeOf(it) }));
    const first = parts[0]?.shape;
    if (first && parts.every(({ shape }) => shape && this.same(shape, first))) return first;
    for (const { shape, span } of parts) this.escape(shape, span);
    return undefined;
  }

  private same(a: Shape, b: Shape): boolean {
    const sourceOf = ({ call }: Shape) => this.module.calls.get(call)?.sourceText ?? call;
    return sourceOf(a) === sourceOf(b) && a.layers.join() === b.layers.join();
  }

  private anyElement(collection: Expression): Shape | undefined {
    const shape = this.shapeOf(collection);
    return elementOf(shape) ?? this.escape(shape, collection);
  }

  private ofReference(expression: ReferenceExpression): Shape | undefined {
    const { root, steps } = expression;
    const binding = namesIn(this.top).references.get(expression);
    const name = nameOfStep(steps[0]);
    if (binding && binding.role !== 'iterator') {
      const element = binding.role === 'value' ? this.loops.get(binding.collection ?? '') : undefined;
      return this.afterSteps(element, steps);
    }
    if (binding || root === 'each') {
      const element = elementOf(this.read(binding ? (binding.collection ?? '') : eachSlot(this.top)));
      if (name === 'value') return this.afterSteps(element, steps.slice(1));
      return name === 'key' ? undefined : this.escape(element, spanOfSteps(expression, 0));
    }
    if (name === undefined) return undefined;
    if (root === 'local') return this.afterSteps(this.read(`local.${name}`), steps.slice(1));
    const call = root === 'module' ? this.module.calls.get(name) : undefined;
    if (!call) return undefined;
    const repeated = call.repetition?.kind;
    const layers: Shape['layers'] = repeated === 'count' ? ['list'] : repeated === 'for_each' ? ['map'] : [];
    return this.afterSteps({ call: name, layers }, steps.slice(1));
  }

  private afterSteps(source: Shape | undefined, steps: readonly Step[]): Shape | undefined {
    if (!source) return undefined;
    const step = steps[source.layers.length];
    if (!step) return { ...source, layers: source.layers.slice(steps.length) };
    const name = nameOfStep(step) ?? keyOfStep(step);
    return typeof name === 'string' ? this.mention(source, name, nameSpanOf(step)) : undefined;
  }

  private mention({ call }: Shape, name: string, span: Span): undefined {
    this.mentions.push({ role: 'read', calls: [call], address: `output.${name}`, span, whole: span });
    return undefined;
  }

  private ofSplat({ source, each }: Splat): Shape | undefined {
    const shape = this.shapeOf(source);
    const outer = this.splatItem;
    // A splat takes anything but a list for a list of one.
    this.splatItem = shape?.layers[0] === 'list' ? elementOf(shape) : shape;
    const result = within(this.shapeOf(each), 'list');
    this.splatItem = outer;
    return result;
  }

  private ofLoop({ collection, key, value, condition, grouped }: For): Shape | undefined {
    this.loops.set(collection, this.anyElement(collection));
    this.consume([key, condition]);
    const shape = this.shapeOf(value);
    return key ? within(grouped ? within(shape, 'list') : shape, 'map') : within(shape, 'list');
  }

  private ofCall(call: Call): Shape | undefined {
    const name = call.name.text;
    const [first, ...rest] = call.args;
    if (INDIFFERENT_FUNCTIONS.has(name)) return this.ignore(call.args);
    if (!first) return undefined;
    if (CHOOSING_FUNCTIONS.has(name)) {
      const joined = this.shared(call.args);
      if (call.expandsLast) return (rest.length === 0 ? elementOf(joined) : undefined) ?? this.escape(joined, call);
      return joined;
    }
    const shape = this.shapeOf(first);
    this.consume(rest);
    if (!shape) return undefined;
    const [key, fallback] = rest;
    if (name === 'lookup' && shape.layers.length === 0 && key?.kind === 'string' && key.form === 'quoted') {
      return this.mention(shape, key.value, insideQuotes(key));
    }
    const rearrange =
      name === 'lookup' && (!fallback || isEmpty(fallback)) ? elementOf : COLLECTION_FUNCTIONS.get(name);
    return rearrange && shape.layers.length > 0 && !call.expandsLast ? rearrange(shape) : this.escape(shape, call);
  }
}
