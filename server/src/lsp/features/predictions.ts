import { posix } from 'node:path';
import { blastRadius as radiusOf } from '../../ide/blast-radius';
import { dependencyGraph, nodeAtCursor } from '../../ide/dependency-graph';
import { gapsOf } from '../../ide/plan/gaps';
import { summarize } from '../../ide/plan/summary';
import { renderPlan } from '../../ide/plan/text';
import type { Work } from '../../plan/graph';
import type { Prediction } from '../../plan/prediction';
import { fileOf, type Span } from '../../syntax/span';
import { forecast } from '../../workspace/forecast';
import { rangeIn, textWith } from '../locations';
import type { Requests } from '../protocol';
import type { Session } from '../session';
import { customFeature, type Feature } from './feature';
import { chosenVariableFile, named, rootAt } from './roots';

/** A request about the root module that its URI is seen through. */
const aboutRoot = <Method extends keyof Requests>(
  method: Method,
  answer: (session: Session, root: string, params: Requests[Method]['params']) => Work<Requests[Method]['result']>,
): Feature =>
  customFeature(method, (session, params, token) =>
    session.afterAnalysis(function* () {
      const root = yield* rootAt(session, params.uri);
      return root === undefined ? undefined : yield* answer(session, root, params);
    }, token),
  );

interface Forecast {
  readonly prediction: Prediction;
  readonly baseline: string | undefined;
  readonly variableFile: string | undefined;
}

function* forecastOf(session: Session, root: string): Work<Forecast> {
  const baseline = session.baselines.of(root);
  const variableFile = chosenVariableFile(session, root);
  return {
    prediction: yield* forecast(session.workspace, root, { baseline }),
    baseline: baseline && session.preferences.baselineRef,
    variableFile: variableFile && posix.relative(root, variableFile),
  };
}

export const planSummary = aboutRoot('plansight/planSummary', function* (session, root) {
  const { prediction, ...assumed } = yield* forecastOf(session, root);
  const gaps = gapsOf(prediction).map(({ summary }) => summary);
  return { root: named(session, root), ...assumed, ...summarize(prediction), gaps };
});

export const planDocument = aboutRoot('plansight/planDocument', function* (session, root) {
  const { prediction, baseline, variableFile } = yield* forecastOf(session, root);
  const assumptions = [
    baseline === undefined
      ? 'It assumes that nothing has been applied yet.'
      : `It assumes that ${baseline} is applied, with no changes outside Terraform.`,
    ...(variableFile === undefined ? [] : [`Variables come from ${variableFile}.`]),
  ];
  const { text, links } = renderPlan(prediction, assumptions.join('\n'));
  const lines = textWith(text);
  return {
    text,
    links: links
      .filter(({ span }) => isInTodaysText(session, span))
      .map((link) => ({ range: rangeIn(lines, link), target: session.locations.locationOf(link.span) })),
  };
});

/** A block that has been deleted is in the baseline's text alone, which the client cannot open. */
function isInTodaysText({ workspace }: Session, span: Span): boolean {
  const file = workspace.files.get(fileOf(span));
  const items = file ? [...file.body.blocks, ...file.body.attributes, ...file.errors.map((error) => error.span)] : [];
  return items.some(({ anchor }) => anchor === span.anchor);
}

export const graph = aboutRoot('plansight/graph', function* (session, root, { uri, position }) {
  const { workspace, locations, baselines } = session;
  const edit = baselines.of(root) && (yield* forecastOf(session, root)).prediction;
  const found = yield* dependencyGraph(workspace.root(root), edit);
  const cursor = position && locations.cursorAt({ textDocument: { uri }, position });
  return {
    root: named(session, root),
    nodes: found.nodes.map(({ span, ...node }) => ({ ...node, location: locations.locationOf(span) })),
    edges: found.edges,
    cursor: cursor && nodeAtCursor(found, cursor),
  };
});

export const blastRadius = aboutRoot('plansight/blastRadius', function* ({ workspace, locations }, root, params) {
  const affected = yield* radiusOf(workspace.root(root), params.node);
  if (!affected) return null;
  return {
    affected: affected.map(({ node, effect, reason, span }) => ({
      node,
      effect,
      reason,
      location: locations.locationOf(span),
    })),
  };
});
