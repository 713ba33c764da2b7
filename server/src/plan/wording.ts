import type { Span } from '../syntax/span';
import { quote } from '../syntax/text';
import type { ReferenceExpression } from '../syntax/tree';
import { pathText } from './arguments';
import { forcing } from './effects';
import type { ModuleNode, Node } from './node';
import type { Change, PendingWait } from './results';
import type { Link } from './trace';

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

/** `a`, `a and b`, `a, b and c`. */
export const listed = (items: readonly string[], word = 'and'): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;

/** A node's address as it reads from inside a module. One that is not in there is given from the root. */
export function addressFrom(place: ModuleNode, node: Node): string {
  if (!place.call) return node.address;
  if (node.parent.isInside(place)) return node.address.slice(place.address.length + 1);
  const outermost = node.address.startsWith('module.') ? node.address.split('.', 2).join('.') : node.address;
  return place.module.declarations.has(outermost) ? `the root's ${node.address}` : node.address;
}

/** An address at the start keeps its case. */
export const asSentence = (text: string): string =>
  `${text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase())}.`;

export function referenceText({ root, steps }: ReferenceExpression): string {
  const texts = steps.map((step) => {
    if (step.kind === 'attribute') return `.${step.name}`;
    const { key } = step;
    return `[${key.kind === 'string' ? quote(key.value) : key.kind === 'number' ? key.text : String(key.value)}]`;
  });
  return root + texts.join('');
}

/** Some instances: by name if they are of one block, else counted, with an example. */
export function someResources(place: ModuleNode, changes: readonly Change[], noun = 'resource'): string {
  const names = [...new Set(changes.map(({ site }) => addressFrom(place, site.node)))];
  if (changes.length <= 2 && names.length === changes.length) return listed(names);
  if (names.length === 1) return `${changes.length} instances of ${names[0]}`;
  return `${counted(changes.length, noun)}, such as ${names[0]}`;
}

/** What must have changes for a wait to defer a read. */
export function waitedFor(place: ModuleNode, { wait, pending }: PendingWait): string {
  if ('entry' in wait && wait.entry.reference.kind === 'call' && wait.entry.reference.output === undefined) {
    return addressFrom(place, wait.owner.parent.node(wait.entry.reference.address));
  }
  const [first] = pending;
  if (!first) return 'something upstream';
  const named =
    'entry' in wait && wait.entry.reference.kind === 'resource'
      ? wait.owner.parent.node(wait.entry.reference.address)
      : undefined;
  if (named && pending.includes(named)) return addressFrom(place, named);
  return pending.length > 1 ? `${addressFrom(place, first)} or anything else upstream` : addressFrom(place, first);
}

export function spanOfLink(link: Link): Span | undefined {
  switch (link.kind) {
    case 'reference':
      return link.reference.expression;
    case 'argument':
      return link.input.name;
    case 'volatile':
      return link.call;
    case 'change':
      return link.site.node.declaration?.header;
    case 'wait':
      return link.wait.span;
  }
}

/** One link of a chain, as a sentence without its full stop. */
export function describeLink(place: ModuleNode, link: Link): string {
  const name = addressFrom(place, link.site.node);
  switch (link.kind) {
    case 'reference':
      return `${referenceText(link.reference.expression)} is known only after apply`;
    case 'argument':
      return `${name} takes it as "${link.input.name.text}"`;
    case 'volatile':
      return `${link.call.name.text}() gives a new value on every apply`;
    case 'change':
      return `${name} ${describeChange(link.change)}`;
    case 'wait':
      return describeWait(place, link);
  }
}

function describeChange(change: Change): string {
  const paths = [...new Set(forcing(change).map(({ path }) => pathText(path)))];
  switch (change.action) {
    case 'read':
      return change.reason === 'read_because_config_unknown'
        ? 'is read during apply, since its arguments are not known'
        : 'is read during apply';
    case 'replace':
      return paths.length > 0 ? `is replaced (${listed(paths)})` : 'is replaced';
    case 'create':
      return 'is created';
    case 'update':
      return 'is updated';
    case 'no-op':
      return 'is unchanged';
  }
}

function describeWait(place: ModuleNode, link: Link & { kind: 'wait' }): string {
  const waited = waitedFor(place, link);
  switch (link.wait.kind) {
    case 'depends_on':
      return `depends_on makes the read wait whenever ${waited} has changes`;
    case 'module':
      return `depends_on makes every read in ${addressFrom(place, link.wait.owner)} wait whenever ${waited} has changes`;
    case 'reference':
      return `naming ${waited} directly makes the read wait whenever that has changes`;
    case 'condition':
      return `this condition makes the read wait whenever ${waited} has changes`;
  }
}
