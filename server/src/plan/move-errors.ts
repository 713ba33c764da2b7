import type { Span } from '../syntax/span';
import type { Graph } from './graph';
import { addressAt, type Location, type Pattern, statementsOf, stepsOf, type WrittenStatement } from './moves';
import type { ModuleNode } from './node';
import type { Plan } from './plan';
import type { ModuleInstance } from './results';

/** A `moved` block that Terraform refuses. */
export interface MoveError {
  readonly summary: string;
  readonly detail: string;
  readonly span: Span;
  readonly place: ModuleNode;
}

const errorAt = ({ move, place }: WrittenStatement, summary: string, detail: string): MoveError => ({
  summary,
  detail,
  span: move.block.type,
  place,
});

const textOf = (pattern: Pattern): string => addressAt(pattern) + (pattern.at(-1)?.isWhole ? ' (all)' : '');

/** Statements that contradict each other, whatever the state holds. */
export function contradictoryMoves(graph: Graph): MoveError[] {
  const errors: MoveError[] = [];
  const targets = new Map<string, string>();
  const sources = new Map<string, string>();
  for (const statement of statementsOf(graph.modules())) {
    const [from, to] = [textOf(statement.from), textOf(statement.to)];
    const [source, target] = [statement.move.from, statement.move.to].map((end) => addressAt(stepsOf(end)));
    const refuse = (summary: string, detail: string): void => void errors.push(errorAt(statement, summary, detail));
    if (from === to) refuse('Redundant move statement', `It moves ${source} to where it is.`);
    else if ((targets.get(from) ?? to) !== to)
      refuse('Ambiguous move statements', `Another block moves ${source} somewhere else.`);
    else if ((sources.get(to) ?? from) !== from)
      refuse('Ambiguous move statements', `Another block moves something else to ${target}.`);
    else if (endOfChain(to, targets) === from)
      refuse('Cyclic dependency in move statements', `Other blocks move ${target} back to ${source}.`);
    else {
      targets.set(from, to);
      sources.set(to, from);
    }
  }
  return errors;
}

function endOfChain(start: string, targets: ReadonlyMap<string, string>): string {
  let end = start;
  for (let next = targets.get(end); next !== undefined; next = targets.get(end)) end = next;
  return end;
}

/** Statements that move an instance which the plan still has. For a block of their own module, named without a key, that needs no plan. */
export function movesOfLiveInstances(plan: Plan): MoveError[] {
  return statementsOf(plan.graph.modules()).flatMap((statement) => {
    const from = stepsOf(statement.move.from);
    const isEvident = from.length === 1 && from[0]?.key === undefined;
    const isWhole = statement.from.at(-1)?.isWhole ?? false;
    const exists = (instance: ModuleInstance): boolean =>
      instance.existence === 'certain' && has(plan, instance, from, isWhole);
    if (isEvident || !plan.instancesOf(statement.place).some(exists)) return [];
    const detail = `${addressAt(from)} is still declared, so nothing can have moved from it.`;
    return [errorAt(statement, 'Moved object still exists', detail)];
  });
}

function has(plan: Plan, instance: ModuleInstance, [step, ...rest]: Location, isWhole: boolean): boolean {
  if (!step || !instance.place.module.declarations.has(step.name)) return false;
  if (rest.length === 0 && isWhole) return true;
  const { expansion, children } = plan.result(instance.place.node(step.name), instance);
  if (expansion?.state !== 'known') return false;
  if (rest.length === 0) return expansion.members.some(({ key }) => key === step.key);
  const child = children?.find(({ member }) => member.key === step.key);
  return child !== undefined && has(plan, child, rest, isWhole);
}
