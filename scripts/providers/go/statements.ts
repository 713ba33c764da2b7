import { writeEntry } from './built-ins';
import { declaringScope, evaluate, evaluateAll, evaluateChecked } from './expressions';
import type { Machine } from './machine';
import { applyOperator, either, equal } from './operators';
import { child, childrenAt, type Node } from './syntax';
import { hasType, zero } from './types';
import { field, first, is, itemsOf, truth, tuple, UNKNOWN, type Scope, type Value } from './values';

/** How a statement ends, if not by going on to the next. */
type Exit = 'return' | 'break' | 'continue' | 'fallthrough' | undefined;

interface Frame {
  readonly machine: Machine;
  readonly namedResults: () => Value[];
  /** Every value that the call may return. */
  readonly results: Value[];
}

const MAX_LOOP_ROUNDS = 200;

export function runBody(machine: Machine, declaration: Node, scope: Scope): Value {
  const named = child(declaration, 'result')?.children.flatMap((result) => childrenAt(result, 'name')) ?? [];
  const names = named.filter(({ type }) => type === 'identifier').map(({ text }) => text);
  for (const name of names) scope.variables.set(name, null);
  const frame: Frame = {
    machine,
    namedResults: () => names.map((name) => scope.variables.get(name) ?? null),
    results: [],
  };
  runAll(frame, child(declaration, 'body')?.children ?? [], scope);
  // Providers build their schemas without error, so `return nil, err` is not the way that this call ended.
  const results = frame.results.filter((result) => !isFailure(result));
  return results.length > 0 ? results.reduce((left, right) => eitherResult(left, right)) : (frame.results[0] ?? null);
}

function isFailure(result: Value): boolean {
  return is(result, 'tuple') && result.items[0] === null && result.items.at(-1) !== null;
}

function eitherResult(left: Value, right: Value): Value {
  if (!is(left, 'tuple') || !is(right, 'tuple')) return either(left, right);
  return tuple(...left.items.map((item, position) => either(item, right.items[position] ?? null)));
}

function runAll(frame: Frame, statements: readonly Node[], scope: Scope): Exit {
  for (const statement of statements) {
    const exit = run(frame, statement, scope);
    if (exit) return exit;
  }
  return undefined;
}

function run(frame: Frame, node: Node | undefined, scope: Scope): Exit {
  const { machine } = frame;
  machine.step();
  switch (node?.type) {
    case 'block':
    case 'labeled_statement':
      return runAll(frame, node.children, machine.innerScope(scope));
    case 'expression_statement':
      evaluate(machine, node.children[0], scope);
      return undefined;
    case 'var_declaration':
    case 'const_declaration':
      for (const spec of node.children) declare(machine, spec, scope);
      return undefined;
    case 'short_var_declaration':
    case 'assignment_statement':
      assignAll(machine, node, scope);
      return undefined;
    case 'inc_statement':
    case 'dec_statement': {
      const before = evaluate(machine, node.children[0], scope);
      assign(machine, node.children[0], applyOperator('+', before, node.type === 'inc_statement' ? 1 : -1), scope);
      return undefined;
    }
    case 'return_statement': {
      const values = node.children.length > 0 ? evaluateAll(machine, node.children, scope) : frame.namedResults();
      frame.results.push(values.length > 1 ? tuple(...values) : (values[0] ?? null));
      return 'return';
    }
    case 'break_statement':
      return 'break';
    case 'continue_statement':
      return 'continue';
    case 'fallthrough_statement':
      return 'fallthrough';
    case 'if_statement':
      return runIf(frame, node, machine.innerScope(scope));
    case 'expression_switch_statement':
    case 'type_switch_statement':
      return runSwitch(frame, node, machine.innerScope(scope));
    case 'for_statement':
      return runFor(frame, node, machine.innerScope(scope));
    default:
      return undefined;
  }
}

function valuesFor(machine: Machine, count: number, sources: readonly Node[], scope: Scope): readonly Value[] {
  if (sources[0] === undefined || sources.length === count) return evaluateAll(machine, sources, scope).map(first);
  const value = evaluateChecked(machine, sources[0], scope);
  return is(value, 'tuple') ? value.items : [value];
}

function valueAt(values: readonly Value[], position: number): Value {
  return values[position] === undefined ? UNKNOWN : values[position];
}

function declare(machine: Machine, spec: Node, scope: Scope): void {
  const names = childrenAt(spec, 'name');
  const values = valuesFor(machine, names.length, childrenAt(spec, 'value'), scope);
  for (const [position, { text }] of names.entries()) {
    const value =
      values.length > 0 ? valueAt(values, position) : zero(machine, evaluate(machine, child(spec, 'type'), scope));
    scope.variables.set(text, machine.copy(value));
  }
}

function assignAll(machine: Machine, node: Node, scope: Scope): void {
  const targets = childrenAt(node, 'left');
  const values = valuesFor(machine, targets.length, childrenAt(node, 'right'), scope);
  for (const [position, target] of targets.entries()) {
    const value = valueAt(values, position);
    if (node.operator === ':=') scope.variables.set(target.text, machine.copy(value));
    else if (node.operator === '=') assign(machine, target, value, scope);
    else {
      const updated = applyOperator(node.operator?.slice(0, -1) ?? '', evaluate(machine, target, scope), value);
      assign(machine, target, updated, scope);
    }
  }
}

function assign(machine: Machine, target: Node | undefined, value: Value, scope: Scope): void {
  if (target === undefined || target.text === '_') return;
  if (target.type === 'identifier') {
    const owner = declaringScope(target.text, scope);
    if (owner)
      owner.variables.set(target.text, machine.written(owner, owner.variables.get(target.text) ?? null, value));
    else machine.setGlobal(scope.file.package.path, target.text, value);
    return;
  }
  const container = evaluate(machine, child(target, 'operand'), scope);
  const name = child(target, 'field')?.text;
  if (is(container, 'probe')) {
    container.observer.assigned([container.path, name].filter(Boolean).join('.'), value);
  } else if (target.type === 'index_expression') {
    const key = evaluate(machine, child(target, 'index'), scope);
    if (is(container, 'map')) writeEntry(machine, container, key, value);
    else if (is(container, 'slice') && typeof key === 'number') container.items[key] = value;
  } else if (is(container, 'struct')) {
    // Without a field's name, the target is `*pointer`.
    const names = name ? [name] : [...container.fields.keys(), ...(is(value, 'struct') ? value.fields.keys() : [])];
    for (const each of names) {
      container.fields.set(each, machine.written(container, field(container, each), name ? value : field(value, each)));
    }
  }
}

interface Branch {
  /** Undefined if we cannot tell. */
  readonly taken: () => boolean | undefined;
  readonly run: () => Exit;
}

/** Runs the first branch that is taken, and each before it that may be. The last branch must always be taken. */
function runBranches(machine: Machine, branches: readonly Branch[]): Exit {
  const exits: Exit[] = [];
  for (const branch of branches) {
    const taken = branch.taken();
    if (taken === false) continue;
    if (taken && exits.length === 0) return branch.run();
    exits.push(machine.doubtfully(branch.run));
    if (taken) break;
  }
  return exits.every((exit) => exit === exits[0]) ? exits[0] : undefined;
}

function runIf(frame: Frame, node: Node, scope: Scope): Exit {
  run(frame, child(node, 'initializer'), scope);
  return runBranches(frame.machine, [
    {
      taken: () => truth(evaluate(frame.machine, child(node, 'condition'), scope)),
      run: () => run(frame, child(node, 'consequence'), scope),
    },
    { taken: () => true, run: () => run(frame, child(node, 'alternative'), scope) },
  ]);
}

function runSwitch(frame: Frame, node: Node, scope: Scope): Exit {
  const { machine } = frame;
  run(frame, child(node, 'initializer'), scope);
  const subject = child(node, 'value') ? evaluate(machine, child(node, 'value'), scope) : true;
  const alias = child(node, 'alias');
  if (alias) scope.variables.set(alias.text, machine.copy(subject));

  const clauses = childrenAt(node, undefined);
  const body = (clause: Node | undefined) => (): Exit => {
    const exit = runAll(frame, childrenAt(clause, undefined), machine.innerScope(scope));
    if (exit === 'fallthrough' && clause) return body(clauses[clauses.indexOf(clause) + 1])();
    return exit === 'break' ? undefined : exit;
  };
  const taken = (clause: Node) => () => {
    const labels = evaluateAll(
      machine,
      clause.children.filter((label) => label.field !== undefined),
      scope,
    );
    const answers = labels.map((label) =>
      clause.type === 'type_case' ? hasType(machine, subject, label) : equal(subject, label),
    );
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  };
  const cases = clauses.filter(({ type }) => type !== 'default_case');
  return runBranches(machine, [
    ...cases.map((clause) => ({ taken: taken(clause), run: body(clause) })),
    { taken: () => true, run: body(clauses.find(({ type }) => type === 'default_case')) },
  ]);
}

function runFor(frame: Frame, node: Node, scope: Scope): Exit {
  const { machine } = frame;
  const [header] = childrenAt(node, undefined);
  const body = child(node, 'body');
  if (header?.type === 'range_clause') return runRange(frame, header, body, scope);

  const clause = header?.type === 'for_clause' ? header : undefined;
  run(frame, child(clause, 'initializer'), scope);
  for (let round = 0; round < MAX_LOOP_ROUNDS; round++) {
    const goesOn = truth(evaluate(machine, clause ? child(clause, 'condition') : header, scope));
    if (goesOn === false) return undefined;
    if (goesOn === undefined) break;
    const exit = run(frame, body, scope);
    if (exit === 'return' || exit === 'break') return exit === 'return' ? exit : undefined;
    run(frame, child(clause, 'update'), scope);
  }
  machine.doubtfully(() => run(frame, body, scope));
  return undefined;
}

function runRange(frame: Frame, clause: Node, body: Node | undefined, scope: Scope): Exit {
  const { machine } = frame;
  const round = (pair: readonly Value[]) => {
    const inner = machine.innerScope(scope);
    for (const [position, { text }] of childrenAt(clause, 'left').entries()) {
      inner.variables.set(text, machine.copy(valueAt(pair, position)));
    }
    return run(frame, body, inner);
  };
  const { pairs, more } = rangeOf(evaluate(machine, child(clause, 'right'), scope));
  for (const pair of pairs) {
    const exit = round(pair);
    if (exit === 'return' || exit === 'break') return exit === 'return' ? exit : undefined;
  }
  if (more) machine.doubtfully(() => round([]));
  return undefined;
}

function rangeOf(subject: Value): { pairs: readonly (readonly Value[])[]; more: boolean } {
  if (is(subject, 'map')) return { pairs: [...subject.entries], more: subject.partial };
  if (is(subject, 'slice')) return { pairs: [...subject.items.entries()], more: subject.partial };
  if (typeof subject === 'number')
    return { pairs: Array.from({ length: subject }, (_, index) => [index]), more: false };
  return { pairs: [], more: itemsOf(subject).length > 0 };
}
