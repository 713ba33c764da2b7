import { asOpenAddress, asTraversal, spanOfSteps } from '../../config/addresses';
import { valueNamed } from '../../config/body';
import { type BlockKind, languageOf } from '../../config/language';
import { nameOfStep, readReference } from '../../config/references';
import { formOf, nestedKind } from '../../config/structure';
import { type Span, spanBetween } from '../../syntax/span';
import type { Attribute, Block, Expression, For, Name, ReferenceExpression, Step } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';

/** `argument` gives a variable its value. The last four are parts of an address in a block of that kind. */
export type Role = 'declaration' | 'read' | 'argument' | 'import' | 'moved-from' | 'moved-to' | 'removed';

/** One place where something that a module declares is named. */
export interface Mention {
  readonly role: Role;
  /** The module calls that lead from the module of the mention to that of the declaration. */
  readonly calls: readonly string[];
  readonly address: string;
  /** The name alone, without quotes. */
  readonly span: Span;
  /** Where a cursor counts as on it: all of `var.region`. */
  readonly whole: Span;
  /** Set if it is the name of this argument. */
  readonly attribute?: Attribute;
  /** A literal instance key right after it. */
  readonly key?: Step;
}

/** A name that a `for` or a `dynamic` block introduces. */
export interface Binding {
  readonly role: 'key' | 'value' | 'iterator';
  readonly name: string;
  readonly span: Span;
  readonly collection: Expression | undefined;
  readonly owner: For | Block;
  /** Where the name can be used. */
  readonly scope: Span;
  readonly uses: readonly ReferenceExpression[];
}

/** An expression that no other holds. */
export interface Root {
  readonly expression: Expression;
  readonly attribute: Attribute;
  /** The block directly around the argument. */
  readonly holder: Block;
}

/** What one top-level block says, whatever the rest of its module declares. Half-typed code counts too. */
export interface BlockNames {
  readonly mentions: readonly Mention[];
  readonly bindings: readonly Binding[];
  /** Every name that is read, with what binds it if anything does. */
  readonly references: ReadonlyMap<ReferenceExpression, Binding | undefined>;
  readonly roots: readonly Root[];
}

const ADDRESS_PREFIXES = new Map([
  ['variable', { prefix: 'var.', labels: 1 }],
  ['output', { prefix: 'output.', labels: 1 }],
  ['module', { prefix: 'module.', labels: 1 }],
  ['check', { prefix: 'check.', labels: 1 }],
  ['resource', { prefix: '', labels: 2 }],
  ['data', { prefix: 'data.', labels: 2 }],
  ['ephemeral', { prefix: 'ephemeral.', labels: 2 }],
  ['action', { prefix: 'action.', labels: 2 }],
]);

const ADDRESS_ROLES = new Map<string, Role>([
  ['import.to', 'import'],
  ['moved.from', 'moved-from'],
  ['moved.to', 'moved-to'],
  ['removed.from', 'removed'],
]);

const REFERENCE_LISTS = new Set(['depends_on', 'replace_triggered_by', 'actions']);
const DECLARED_KINDS = new Set(['variable', 'local', 'resource', 'call', 'action']);
const HERE: readonly string[] = [];

/** The address that a block declares by its labels. */
export function addressOfBlock({ type, labels }: Block): string | undefined {
  const form = ADDRESS_PREFIXES.get(type.text);
  return form?.labels === labels.length ? form.prefix + labels.map(({ text }) => text).join('.') : undefined;
}

export const insideQuotes = ({ anchor, start, end }: Span): Span => ({ anchor, start: start + 1, end: end - 1 });

export const bareName = (name: Name): Span => (name.quoted ? insideQuotes(name) : name);

/** The name in `.name` or `["name"]`. */
export function nameSpanOf(step: Step): Span {
  if (step.kind === 'attribute') return { anchor: step.anchor, start: step.end - step.name.length, end: step.end };
  return step.key.kind === 'string' ? insideQuotes(step.key) : step.key;
}

/** The expression as far as it could be read. */
export const salvaged = (expression: Expression): Expression =>
  expression.kind === 'invalid' && expression.parts[0] ? salvaged(expression.parts[0]) : expression;

export const argumentMention = (attribute: Attribute, calls: readonly string[]): Mention => ({
  role: 'argument',
  calls,
  address: `var.${attribute.name.text}`,
  span: bareName(attribute.name),
  whole: attribute.name,
  attribute,
});

const cache = new WeakMap<Block, BlockNames>();

export function namesIn(block: Block): BlockNames {
  let names = cache.get(block);
  if (!names) cache.set(block, (names = new NameCollector(block)));
  return names;
}

type OpenBinding = Binding & { readonly uses: ReferenceExpression[] };
type Bound = readonly OpenBinding[];

class NameCollector implements BlockNames {
  readonly mentions: Mention[] = [];
  readonly bindings: Binding[] = [];
  readonly references = new Map<ReferenceExpression, Binding | undefined>();
  readonly roots: Root[] = [];

  constructor(private readonly top: Block) {
    this.declare(top);
    // Only OpenTofu's table has everything that may hold a name, but for actions.
    const usesActions = top.type.text === 'action' || top.type.text === 'resource';
    this.visitBlock(top, languageOf(usesActions ? 'terraform' : 'opentofu').blocks.get(top.type.text), []);
  }

  private declare(block: Block): void {
    const { type, labels, body } = block;
    const add = (address: string, span: Span, whole: Span, attribute?: Attribute) =>
      this.mentions.push({ role: 'declaration', calls: HERE, address, span, whole, attribute });
    const address = addressOfBlock(block);
    const label = labels.at(-1);
    if (address !== undefined && label) add(address, bareName(label), label);
    if (type.text === 'locals') {
      for (const it of body.attributes) add(`local.${it.name.text}`, bareName(it.name), it.name, it);
    } else if (type.text === 'check') {
      for (const nested of body.blocks) if (nested.type.text === 'data') this.declare(nested);
    } else if (type.text === 'provider' && label) {
      const alias = valueNamed(body, 'alias');
      if (alias?.kind === 'string') add(`provider.${label.text}.${alias.value}`, insideQuotes(alias), alias);
      else add(`provider.${label.text}`, bareName(label), label);
    }
  }

  private visitBlock(block: Block, kind: BlockKind | undefined, bound: Bound): void {
    const iterator = block.type.text === 'dynamic' ? this.bindIterator(block) : undefined;
    const inner = iterator ? [...bound, iterator] : bound;
    for (const attribute of block.body.attributes) {
      this.visitAttribute(block, kind, attribute, attribute.name.text === 'for_each' ? bound : inner);
    }
    for (const nested of block.body.blocks) this.visitBlock(nested, kind && nestedKind(kind, nested.type.text), inner);
  }

  private bindIterator(block: Block): OpenBinding | undefined {
    const written = valueNamed(block.body, 'iterator');
    const head = written && asTraversal(salvaged(written));
    const [label] = block.labels;
    const name = head?.root ?? label?.text;
    const span = head ? spanOfSteps(head, 0) : label && bareName(label);
    if (name === undefined || !span) return undefined;
    const collection = valueNamed(block.body, 'for_each');
    const scope = { ...block.braces, start: (block.body.blocks[0] ?? block.braces).start };
    return this.bind({ role: 'iterator', name, span, collection, owner: block, scope, uses: [] });
  }

  private bind(binding: OpenBinding): OpenBinding {
    this.bindings.push(binding);
    return binding;
  }

  private visitAttribute(holder: Block, kind: BlockKind | undefined, attribute: Attribute, bound: Bound): void {
    const name = attribute.name.text;
    const form = kind && formOf(kind, name);
    const call = this.top.type.text === 'module' ? this.top.labels[0]?.text : undefined;
    const isInput = holder.type.text === '_' || (holder === this.top && !kind?.arguments.has(name));
    if (call !== undefined && isInput) this.mentions.push(argumentMention(attribute, [call]));
    const read = (expression: Expression) => {
      this.roots.push({ expression, attribute, holder });
      this.visitExpression(expression, bound);
    };
    if (form === 'type') return;
    if (form !== 'static') return read(attribute.value);

    const value = salvaged(attribute.value);
    const role = ADDRESS_ROLES.get(`${holder.type.text}.${name}`);
    if (role) this.visitAddress(value, role, read);
    else if (name === 'provider') this.visitProvider(value, HERE, 'read', read);
    else if (name === 'providers' && call !== undefined && value.kind === 'object') {
      for (const item of value.items) {
        this.visitProvider(item.key, [call], 'read', read);
        this.visitProvider(item.value, HERE, 'read', read);
      }
    } else if (REFERENCE_LISTS.has(name)) {
      for (const item of value.kind === 'tuple' ? value.items : [value]) read(asTraversal(item) ?? item);
    } else if (holder.type.text === 'required_providers') {
      const aliases = childrenOf(value).flatMap((member) => (member.kind === 'tuple' ? member.items : []));
      for (const alias of aliases) this.visitProvider(alias, HERE, 'declaration', read);
    } else if (this.top.type.text === 'terraform') read(value);
  }

  private visitProvider(expression: Expression, calls: readonly string[], role: Role, read: (key: Expression) => void) {
    const written = asOpenAddress(asTraversal(expression) ?? expression);
    if (!written) return;
    const { head, parts } = written;
    const [step] = head.steps;
    const alias = nameOfStep(step);
    const address = `provider.${head.root}${alias === undefined ? '' : `.${alias}`}`;
    const span = step && alias !== undefined ? nameSpanOf(step) : spanOfSteps(head, 0);
    this.mentions.push({ role, calls, address, span, whole: spanOfSteps(head, 1) });
    for (const part of parts) if (part.kind === 'computed') read(part.key);
  }

  /** `module.a["k"].aws_vpc.main` mentions the call, and the resource in the module that it leads to. */
  private visitAddress(expression: Expression, role: Role, read: (key: Expression) => void): void {
    const written = asOpenAddress(asTraversal(expression) ?? expression);
    if (!written) return;
    let calls = HERE;
    let words = [written.head.root];
    let first = spanOfSteps(written.head, 0);
    for (const [index, part] of written.parts.entries()) {
      if (part.kind === 'computed') read(part.key);
      if (part.kind !== 'attribute') continue;
      if (words.length === 0) first = nameSpanOf(part);
      words.push(part.name);
      if (words.length < (words[0] === 'data' || words[0] === 'resource' ? 3 : 2)) continue;
      const next = written.parts[index + 1];
      const address = words.slice(words[0] === 'resource' ? 1 : 0).join('.');
      const key = next?.kind === 'key' ? next : undefined;
      this.mentions.push({ role, calls, address, span: nameSpanOf(part), whole: spanBetween(first, part), key });
      calls = [...calls, part.name];
      words = [];
    }
  }

  private visitExpression(expression: Expression, bound: Bound): void {
    if (expression.kind === 'reference') return this.visitReference(expression, bound);
    const inner = expression.kind === 'for' ? [...bound, ...this.bindLoop(expression)] : bound;
    for (const child of childrenOf(expression)) {
      this.visitExpression(child, expression.kind === 'for' && child === expression.collection ? bound : inner);
    }
  }

  private bindLoop(owner: For): OpenBinding[] {
    const { collection, keyName, valueName } = owner;
    const scope = { anchor: owner.anchor, start: collection.end + 1, end: owner.end };
    const bind = (role: Binding['role'], name: Name) =>
      this.bind({ role, name: name.text, span: name, collection, owner, scope, uses: [] });
    return [...(keyName ? [bind('key', keyName)] : []), bind('value', valueName)];
  }

  private visitReference(expression: ReferenceExpression, bound: Bound): void {
    const binding = bound.findLast(({ name }) => name === expression.root);
    this.references.set(expression, binding);
    if (binding) return void binding.uses.push(expression);
    // The steps after the name may be half-typed or wrong, and it is still a mention.
    let reference = readReference(expression);
    for (let count = 2; reference.kind === 'problem' && count > 0; count--) {
      reference = readReference({ ...expression, steps: expression.steps.slice(0, count) });
    }
    if (reference.kind === 'problem' || !DECLARED_KINDS.has(reference.kind)) return;
    const { address, consumed } = reference;
    const [step, next] = expression.steps.slice(consumed - 1);
    if (!step) return;
    const whole = spanOfSteps(expression, consumed);
    const key = next?.kind === 'key' ? next : undefined;
    this.mentions.push({ role: 'read', calls: HERE, address, span: nameSpanOf(step), whole, key });
  }
}
