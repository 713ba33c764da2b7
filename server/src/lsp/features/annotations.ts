import { CodeLensRequest, HoverRequest, InlayHintRequest } from 'vscode-languageserver';
import { codeLenses as lensesOf } from '../../ide/code-lenses';
import { hoverAt } from '../../ide/hover';
import { inlayHints as hintsIn } from '../../ide/inlay-hints';
import type { Work } from '../../plan/graph';
import { predict, type Prediction } from '../../plan/prediction';
import type { Root } from '../../plan/root';
import type { Span } from '../../syntax/span';
import { markup } from '../client';
import { type BlastRadiusParams, SHOW_BLAST_RADIUS } from '../protocol';
import { ownFeature } from './feature';

export const hover = ownFeature(HoverRequest.type, { capability: 'hoverProvider' }, (session, params, token) => {
  const { workspace, locations, client, preferences } = session;
  const linkTo = (span: Span): string => {
    const { uri, range } = locations.locationOf(span);
    return `${uri}#L${range.start.line + 1}`;
  };
  function* editOf(root: Root): Work<Prediction | undefined> {
    const baseline = session.baselines.of(root.directory);
    if (!baseline) return undefined;
    yield* root.walk.run();
    const isBroken = root.graph.modules().some(({ module }) => module.damaged);
    return !isBroken && (yield* baseline.differs(root)) ? yield* predict(yield* baseline.plan(root)) : undefined;
  }
  function* explain() {
    const cursor = locations.cursorAt(params);
    const found =
      cursor && (yield* hoverAt(workspace, cursor, linkTo, { documentation: !preferences.predictionsOnly, editOf }));
    return found && { range: locations.rangeOf(found.span), contents: markup(found.markdown, client.hoverFormats) };
  }
  return session.work(explain, { token, about: params.textDocument.uri, urgent: true });
});

export const inlayHints = ownFeature(
  InlayHintRequest.type,
  { capability: 'inlayHintProvider' },
  (session, { textDocument: { uri }, range }, token) => {
    const { workspace, locations, preferences } = session;
    function* find() {
      const found = locations.fileAt(uri);
      if (!found) return undefined;
      const { file, text } = found;
      const mode = preferences.settings.inlayHints;
      const hints = yield* hintsIn(workspace, file, text.offsetAt(range.start), text.offsetAt(range.end), mode);
      return hints.map(({ offset, label, tooltip }) => ({
        position: text.positionAt(offset),
        label,
        tooltip,
        paddingLeft: true,
      }));
    }
    return session.afterAnalysis(find, token, uri);
  },
);

export const codeLenses = ownFeature(
  CodeLensRequest.type,
  { capability: 'codeLensProvider', options: () => ({}) },
  (session, { textDocument: { uri } }, token) => {
    const { workspace, locations, preferences } = session;
    function* find() {
      const found = preferences.settings.codeLens ? locations.fileAt(uri) : undefined;
      return (found ? yield* lensesOf(workspace, found.file) : []).map(({ span, title, root, node }) => {
        const params: BlastRadiusParams = { uri: locations.uriOf(root), node };
        const action = preferences.environment.clientCommands
          ? { command: SHOW_BLAST_RADIUS, arguments: [params] }
          : { command: '' };
        return { range: locations.rangeOf(span), command: { title, ...action } };
      });
    }
    return session.afterAnalysis(find, token, uri);
  },
);
