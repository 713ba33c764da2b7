import type { Reference, Variable } from '../../config/declarations';
import { isAttribute, writtenAt } from '../../plan/arguments';
import { isData, type ModuleNode, type Node, type ResourceNode } from '../../plan/node';
import type { ModuleInstance, Result } from '../../plan/results';
import { argumentFor, settingFor } from '../../plan/variable';
import { addressFrom } from '../../plan/wording';
import { encloses, fileOf, type Span } from '../../syntax/span';
import { containsOpaque, isMapping, isSequence, type Term, type Value } from '../../values/value';
import type { Question } from './question';
import { distinctLines, type Line, line } from './rows';

/** How far a search for origins goes. */
const MAX_VISITS = 400;

/** A declaration in one module instance, or only the `text` in it. */
interface Stop {
  readonly node: Node;
  readonly instance: ModuleInstance;
  readonly text?: Span;
}

/** The defaults, variable files and callers that a value rests on, the nearest first. */
export function knownOrigins({ root, node, text }: Question, instance: ModuleInstance): Line[] {
  const lines: Line[] = [];
  const stops: Stop[] = [{ node, instance, text }];
  const seen = new Set<Node | Span>();
  const visit = (stop: Stop): void => {
    if (seen.size < MAX_VISITS && !seen.has(stop.text ?? stop.node)) stops.push(stop);
    seen.add(stop.text ?? stop.node);
  };
  const follow = (reference: Reference, from: Stop): void => {
    const isOwn = reference.kind === 'each' || reference.kind === 'count';
    const target = isOwn ? from.node : from.node.parent.nodes.get(reference.address);
    const declaration = target?.declaration;
    const at = from.instance;
    if (!target || !declaration) return;
    if (isOwn) {
      const repetition = 'repetition' in declaration ? declaration.repetition : undefined;
      if (repetition) visit({ node: target, instance: at, text: repetition.attribute.value });
    } else if (declaration.kind === 'call') {
      const children = root.first.result(target, at).children;
      const child = children?.find(({ member }) => member.key === reference.key);
      if (child && reference.output) visit({ node: child.place.node(`output.${reference.output}`), instance: child });
    } else if (declaration.kind === 'resource') {
      const name = reference.expression.steps.slice(reference.consumed).find((step) => step.kind === 'attribute')?.name;
      const written = name === undefined ? undefined : writtenAt(declaration, [name]);
      if (written && isAttribute(written)) visit({ node: target, instance: at, text: written.value });
    } else visit({ node: target, instance: at });
  };
  for (const stop of stops) {
    const { declaration } = stop.node;
    if (declaration?.kind === 'variable' && !stop.text) {
      lines.push(...originOfVariable(declaration, stop));
      // Of a larger argument, we could not tell which part this value takes.
      const argument = argumentFor(declaration, stop.instance);
      if (argument?.input.value.kind === 'reference') visit({ ...argument.site, text: argument.input.value });
    } else if (stop.text || declaration?.kind !== 'resource') {
      lines.push(...filesRead(root.first.result(stop.node, stop.instance), stop.text));
      for (const reference of declaration?.references ?? []) {
        if (!stop.text || encloses(stop.text, reference.expression)) follow(reference, stop);
      }
    }
  }
  return distinctLines(lines);

  function originOfVariable(variable: Variable, { node: own, instance: at }: Stop): Line[] {
    const name = own.parent === node.parent ? own.name : own.address;
    const argument = argumentFor(variable, at);
    if (argument) return [line(`${argument.site.node.address} sets ${own.name}`, argument.input.name)];
    const setting = at.caller ? undefined : settingFor(variable, root.graph.variableFiles);
    if (setting) return [line(`${fileOf(setting).split('/').at(-1)} sets ${name}`, setting.name)];
    return variable.default ? [line(`the default of ${name}`, variable.default)] : [];
  }
}

/** The path is left out, since it may be made of a secret. */
const filesRead = ({ fileReads }: Result, text: Span | undefined): Line[] =>
  fileReads
    .filter(({ call }) => !text || encloses(text, call))
    .map(({ call }) => line(`what ${call.name.text}() finds on disk`, call));

/** Why Terraform will have a value at plan time, and we do not. */
export function opaqueOrigins({ root, node }: Question, value: Value): Line[] {
  let reads: ResourceNode[] | undefined;
  const ofRead = ({ operation, inputs }: Term): Line => {
    reads ??= [...root.graph.upstreamOf([node])].filter(isData);
    const alike = reads.filter(({ declaration }) => operation.startsWith(`read ${declaration.type.text}.`));
    const asks = (it: Node): boolean => root.first.changesOf(it).some(({ config }) => config === inputs[0]);
    const read = alike.length === 1 ? alike[0] : alike.find(asks);
    return line(`${read ? addressFrom(node.parent, read) : 'it'} is read during plan`, read?.declaration.header);
  };
  return distinctLines(
    sourcesOf(value).flatMap((term) => (isRead(term) ? [ofRead(term)] : ofInput(root.graph.root, term))),
  );
}

/** Whether a value stands in for that of an instance, or of a round of a loop, where there is none. */
export const restsOnStandIn = (value: Value): boolean =>
  sourcesOf(value).some(({ operation, inputs }) => inputs.length === 0 && /^any (instance|member)$/.test(operation));

const isRead = ({ operation }: Term): boolean => operation.startsWith('read ');

/** The identities from which the opaque parts of a value were computed. */
function sourcesOf(value: Value): Term[] {
  const sources: Term[] = [];
  const values = new Set(containsOpaque(value) ? [value] : []);
  for (const it of values) {
    const parts = it.kind === 'opaque' && isRead(it.term) ? [] : [...partsOf(it)].filter(containsOpaque);
    if (it.kind === 'opaque' && parts.length === 0) sources.push(it.term);
    for (const part of parts.slice(0, Math.max(MAX_VISITS - values.size, 0))) values.add(part);
  }
  return sources;
}

function ofInput({ module }: ModuleNode, { operation }: Term): Line[] {
  const variable = operation.startsWith('var.') ? module.declarations.get(operation) : undefined;
  if (variable) return [line(`${operation} is required, and no variable file sets it`, variable.header)];
  return /^(default|rewritten) /.test(operation)
    ? [line(`the provider decides ${operation.replace(/^\w+ /, '')}`)]
    : [];
}

function partsOf(value: Value): Iterable<Value> {
  if (value.kind === 'opaque') return value.term.inputs;
  return isSequence(value) ? value.items : isMapping(value) ? value.entries.values() : [];
}
