import { memberOf, type PlanError, type RecordedChange, type RecordedPlan, type Tree } from './plans';

/** Each fact of a real plan is predicted exactly, left open in one of two ways, or wrong. */
export interface Tally {
  readonly exact: number;
  readonly opaque: number;
  readonly maybe: number;
  readonly wrong: readonly string[];
}

const NOTHING: Tally = { exact: 0, opaque: 0, maybe: 0, wrong: [] };
const EXACT: Tally = { ...NOTHING, exact: 1 };
const OPEN: Tally = { ...NOTHING, maybe: 1 };
const wrong = (how: string): Tally => ({ ...NOTHING, wrong: [how] });

export const sum = (tallies: readonly Tally[]): Tally => ({
  exact: tallies.reduce((total, { exact }) => total + exact, 0),
  opaque: tallies.reduce((total, { opaque }) => total + opaque, 0),
  maybe: tallies.reduce((total, { maybe }) => total + maybe, 0),
  wrong: tallies.flatMap((tally) => tally.wrong),
});

export const openShare = ({ exact, opaque, maybe, wrong }: Tally): number =>
  maybe / (exact + opaque + maybe + wrong.length || 1);

const markerOf = (tree: Tree): string | undefined => memberOf(tree, '$');
const isBranch = (tree: Tree): tree is Tree[] | Record<string, Tree> =>
  typeof tree === 'object' && tree !== null && !markerOf(tree);
const isBlank = (tree: Tree): boolean =>
  tree === null || tree === '' || (isBranch(tree) && Object.keys(tree).length === 0);
const leavesOf = (tree: Tree): Tree[] =>
  isBranch(tree) ? Object.values(tree).flatMap(leavesOf) : isBlank(tree) ? [] : [tree];
const shown = (tree: Tree): string => (markerOf(tree) ? `(${markerOf(tree)})` : JSON.stringify(tree).slice(0, 120));

/** Providers blur null, "" and empty collections, and order their sets freely, so neither counts. */
export function compareValues(real: Tree, predicted: Tree, at: string): Tally {
  const differs = () => wrong(`${at}: Terraform has ${shown(real)}, predicted ${shown(predicted)}`);
  if (markerOf(predicted) === 'maybe') return { ...NOTHING, maybe: leavesOf(real).length };
  if (markerOf(predicted) === 'opaque') {
    return leavesOf(real).some(markerOf) ? differs() : { ...NOTHING, opaque: leavesOf(real).length };
  }
  if (isBlank(real) && isBlank(predicted)) return NOTHING;
  if (!isBranch(real) || !isBranch(predicted))
    return JSON.stringify(real) === JSON.stringify(predicted) ? EXACT : differs();
  if (Array.isArray(real) && Array.isArray(predicted)) {
    return real.length === predicted.length ? compareItems(real, predicted, at) : differs();
  }
  if (Array.isArray(real) || Array.isArray(predicted)) return differs();
  const keys = [...new Set([...Object.keys(real), ...Object.keys(predicted)])];
  return sum(
    keys.map((key) => compareValues(memberOf(real, key) ?? null, memberOf(predicted, key) ?? null, `${at}.${key}`)),
  );
}

function compareItems(real: readonly Tree[], predicted: readonly Tree[], at: string): Tally {
  const inOrder = sum(real.map((item, i) => compareValues(item, predicted[i], `${at}[${i}]`)));
  if (inOrder.wrong.length === 0) return inOrder;
  const left = [...predicted];
  const takeBest = (item: Tree, i: number): Tally => {
    const tries = left.map((candidate) => compareValues(item, candidate, `${at}[${i}]`));
    const [best] = tries.toSorted((a, b) => a.wrong.length - b.wrong.length || b.exact - a.exact);
    left.splice(tries.indexOf(best), 1);
    return best;
  };
  const paired = sum(real.map(takeBest));
  return paired.wrong.length < inOrder.wrong.length ? paired : inOrder;
}

export interface Comparison {
  /** Errors count here too. */
  readonly actions: Tally;
  readonly values: Tally;
}

export function comparePlans(real: RecordedPlan, predicted: RecordedPlan): Comparison {
  if ('errors' in real)
    return { actions: compareErrors(real.errors, 'errors' in predicted ? predicted.errors : []), values: NOTHING };
  if ('errors' in predicted) {
    return {
      actions: wrong(`Terraform plans this, predicted ${JSON.stringify(predicted.errors[0])}`),
      values: NOTHING,
    };
  }
  const [actions, values]: Tally[][] = [[], []];
  const symbolic = Object.keys(predicted.changes)
    .filter((address) => address.includes('[*]'))
    .map(patternOf);
  for (const address of new Set([...Object.keys(real.changes), ...Object.keys(predicted.changes)])) {
    const [actual, guess]: (RecordedChange | undefined)[] = [real, predicted].map(({ changes }) =>
      memberOf(changes, address),
    );
    const isOpen = guess ? guess.maybe || address.includes('[*]') : symbolic.some((pattern) => pattern.test(address));
    if (isOpen) actions.push(OPEN);
    else if (actual && guess && actionOf(actual) === actionOf(guess)) {
      actions.push(EXACT);
      values.push(compareValues(actual.after, guess.after, address));
    } else actions.push(wrong(`${address}: Terraform has "${actionOf(actual)}", predicted "${actionOf(guess)}"`));
  }
  for (const [name, value] of Object.entries(real.outputs)) {
    values.push(compareValues(value, memberOf(predicted.outputs, name) ?? null, `output.${name}`));
  }
  return { actions: sum(actions), values: sum(values) };
}

function actionOf(change: RecordedChange | undefined): string {
  if (!change) return 'no change';
  const forcing = [...new Set(change.replacePaths?.map(([name]) => name))].sort();
  return [change.actions.join(), change.reason, forcing.join()].filter(Boolean).join(' ');
}

function patternOf(address: string): RegExp {
  const parts = address.split('[*]').map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(`^${parts.join('\\[(\\d+|".*?")\\]')}$`);
}

/** Terraform stops early, so a prediction may list more errors than it does, but not fewer. */
function compareErrors(real: readonly PlanError[], predicted: readonly PlanError[]): Tally {
  return sum(
    real.map(({ summary, file, line }) =>
      predicted.some((error) => !line || (error.file === file && error.line === line))
        ? EXACT
        : wrong(`Terraform fails at ${file}:${line} (${summary}), which is not predicted`),
    ),
  );
}
