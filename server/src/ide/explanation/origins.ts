import type { Reference, Variable } from '../../config/declarations';
import { isAttribute, writtenAt } from '../../plan/arguments';
import { isData, type ModuleNode, type Node } from '../../plan/node';
import type { ModuleInstance } from '../../plan/results';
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

/** Why Terraform will have a value at plan time, and we do not. */
export function opaqueOrigins(question: Question, value: Value): Line[] {
  const { root, node } = question;
  const lines: Line[] = [];
  const values = new Set([value]);
  let reads: Node[] | undefined;
  const ofRead = ({ operation, inputs }: Term): Line[] => {
    reads ??= [...root.graph.upstreamOf([node])].filter((it) => it.name.includes('.') && isData(it));
    const alike = reads.filter((it) => isData(it) && operation.startsWith(`read ${it.declaration.type.text}.`));
    const asks = (it: Node): boolean => root.first.changesOf(it).some(({ config }) => config === inputs[0]);
    const read = alike.length === 1 ? alike[0] : alike.find(asks);
    return [
      read
        ? line(`${addressFrom(node.parent, read)} is read during plan`, read.declaration?.header)
        : line('it is read during plan'),
    ];
  };
  for (const it of values) {
    const origin =
      it.kind !== 'opaque'
        ? []
        : it.term.operation.startsWith('read ')
          ? ofRead(it.term)
          : ofInput(root.graph.root, it.term);
    lines.push(...origin);
    for (const part of origin.length > 0 ? [] : partsOf(it)) {
      if (values.size >= MAX_VISITS) break;
      if (containsOpaque(part)) values.add(part);
    }
  }
  return distinctLines(lines);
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
