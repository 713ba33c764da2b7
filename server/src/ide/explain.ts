import { keyOfStep } from '../config/references';
import { nearestName } from '../config/nearest-name';
import { evaluateConstant } from '../eval/constant';
import { ANY_KEY, type Key, keyText } from '../plan/address';
import type { Work } from '../plan/graph';
import { isResource, joinAddress, type ModuleNode, type Node } from '../plan/node';
import type { Member, ModuleInstance, Site } from '../plan/results';
import type { Root } from '../plan/root';
import { parseExpression } from '../syntax/parse';
import type { Span } from '../syntax/span';
import type { Step } from '../syntax/tree';
import { getAttribute, getIndex } from '../values/access';
import type { Failure } from '../values/failure';
import type { Value } from '../values/value';
import { explainBlock } from './explanation/block';
import { ofDeclaration, ofPart } from './explanation/question';
import { type Explanation, line, type Row, rowOf, textOfLine } from './explanation/rows';
import { explainValue } from './explanation/value';

const MAX_PREVIEW_LINES = 200;

export interface AddressExplanation {
  readonly kind: 'explanation';
  readonly address: string;
  readonly type?: string;
  /** The header of its declaration. */
  readonly span: Span;
  readonly rows: readonly {
    readonly label: string;
    readonly lines: readonly { readonly text: string; readonly span?: Span }[];
  }[];
}

export interface AddressError {
  readonly kind: 'error';
  readonly message: string;
}

const error = (message: string): AddressError => ({ kind: 'error', message });

/** What the hover says, for an address such as `module.eks.aws_iam_role.this[0].arn` or `output.url`. */
export function* explainAddress(root: Root, address: string): Work<AddressExplanation | AddressError> {
  yield* root.graph.complete();
  // `[*]`, which a prediction prints for keys that we cannot see, means any instance.
  const { expression } = parseExpression('', address.replace(/("(?:[^"\\]|\\.)*")|\[\*\]/g, '$1'));
  if (expression.kind !== 'reference') {
    return error('That is not an address. Give one such as aws_vpc.main.id, local.name or module.app.var.size.');
  }
  const subject = locate(
    root.graph.root,
    [{ ...expression, kind: 'attribute', name: expression.root }, ...expression.steps],
    new Map(),
  );
  if ('kind' in subject) return subject;
  const explanation = yield* explainSubject(root, subject);
  if ('kind' in explanation) return explanation;
  const { type, answer, reason, preview } = explanation;
  const rows: Row[] = [...answer, ...reason, ...(preview ? [{ label: 'Preview', lines: [], listing: preview }] : [])];
  return {
    kind: 'explanation',
    address,
    type,
    span: bare(subject.header),
    rows: rows.map(({ label, lines, listing }) => ({
      label,
      lines: [
        ...lines.map((it) => ({ text: textOfLine(it), span: it.span && bare(it.span) })),
        ...(listing?.split('\n') ?? []).map((text) => ({ text })),
      ],
    })),
  };
}

/** A span is often a node of the tree, whose text may be secret. */
const bare = ({ anchor, start, end }: Span): Span => ({ anchor, start, end });

interface Subject {
  readonly node: Node;
  readonly header: Span;
  /** The instance keys that the address gives to this node and to the calls around it. */
  readonly keys: ReadonlyMap<Node, Key>;
  /** The way from its value to the part in question. */
  readonly path: readonly Step[];
}

const THREE_WORDS = new Set(['data', 'ephemeral']);

function locate(place: ModuleNode, steps: readonly Step[], keys: Map<Node, Key>): Subject | AddressError {
  const words = steps.slice(0, 3).map((step) => (step.kind === 'attribute' ? step.name : undefined));
  const length = THREE_WORDS.has(words[0] ?? '') ? 3 : 2;
  const written = words.slice(0, length).filter(Boolean).join('.');
  const { declarations } = place.module;
  // After a module call, an output goes by its bare name too.
  const declaration = declarations.get(written) ?? (place.call && declarations.get(`output.${words[0]}`));
  if (!declaration || !['variable', 'local', 'output', 'resource', 'call'].includes(declaration.kind))
    return undeclared(place, written);
  const node = place.node(declaration.address);
  const rest = steps.slice(declaration.address === written ? length : 1);
  const key = declaration.kind === 'call' || declaration.kind === 'resource' ? keyOfStep(rest[0]) : undefined;
  if (key !== undefined) keys.set(node, key);
  const path = key === undefined ? rest : rest.slice(1);
  if (declaration.kind !== 'call' || path.length === 0) return { node, header: declaration.header, keys, path };
  const child = place.child(declaration);
  return child
    ? locate(child, path, keys)
    : error(`The source of ${node.address} is missing, or has not been downloaded.`);
}

function undeclared(place: ModuleNode, written: string): AddressError {
  const { declarations, outputs } = place.module;
  const names = [...declarations.keys(), ...(place.call ? outputs.keys() : [])];
  const nearest = nearestName(written, names) ?? names.find((name) => name.endsWith(`.${written}`));
  const hint = nearest ? ` Did you mean ${joinAddress(place.address, nearest)}?` : '';
  return error(`${place.address || 'The root module'} declares no ${written}.${hint}`);
}

function* explainSubject(root: Root, { node, keys, path }: Subject): Work<Explanation | AddressError> {
  const fits = (owner: Node | undefined, { key }: Member): boolean =>
    !owner || !keys.has(owner) || key === ANY_KEY || key === keys.get(owner);
  const isChosen = ({ caller, place, member }: ModuleInstance): boolean =>
    !caller || (fits(place.call, member) && isChosen(caller));
  const accepts = ({ instance, member }: Site): boolean => fits(node, member) && isChosen(instance);

  yield* root.first.evaluateAll([node]);
  const modules = root.first.instancesOf(node.parent).filter(isChosen);
  if (modules.length === 0)
    return error(`${node.parent.address} has no ${keys.size > 0 ? 'such instance' : 'instances'}.`);
  const members = modules.flatMap((instance) => root.first.result(node, instance).expansion?.members ?? []);
  if (keys.has(node) && !members.some((member) => fits(node, member))) {
    const [example] = members;
    const hint =
      example?.key === undefined ? '' : ` It has ${keyText(example.key)}${members.length > 1 ? ', among others' : ''}.`;
    return error(`${node.address} has no instance ${keyText(keys.get(node))}.${hint}`);
  }
  if (path.length === 0 && (isResource(node) || node.declaration?.kind === 'call')) {
    return yield* explainBlock({ root, node, accepts }, MAX_PREVIEW_LINES);
  }
  let failure: Failure | undefined;
  const partOf = (whole: Value): Value | undefined => {
    const part = path.reduce(takeStep, whole);
    if (part.kind !== 'failure') return part;
    failure ??= part;
    return undefined;
  };
  const explanation = yield* explainValue([ofPart(ofDeclaration(root, node, accepts), partOf)]);
  if (explanation) return explanation;
  if (failure) return error(describeFailure(node, failure));
  return {
    answer: rowOf('Value', [line('cannot be predicted: it rests on an error, or on a module that is not downloaded')]),
    reason: [],
  };
}

function takeStep(value: Value | Failure, step: Step): Value | Failure {
  if (value.kind === 'failure') return value;
  return step.kind === 'attribute' ? getAttribute(value, step.name) : getIndex(value, evaluateConstant(step.key));
}

function describeFailure({ address }: Node, { missingName, message }: Failure): string {
  if (!missingName) return `${address} has no such part: ${message.replace(/\.$/, '')}.`;
  const nearest = nearestName(missingName.name, missingName.candidates);
  return `There is no "${missingName.name}" in ${address}.${nearest ? ` Did you mean "${nearest}"?` : ''}`;
}
