import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionRequest,
  type Command,
  ExecuteCommandRequest,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { refactoringsAt } from '../../ide/refactorings';
import type { Work } from '../../plan/graph';
import { compatibleFixes } from '../../rules/compatible-fixes';
import { ignoreFix } from '../../rules/ignores';
import type { Finding, Fix } from '../../rules/rule';
import { endOf, startOf, type TextEdit } from '../../syntax/span';
import { diagnosticOf } from '../diagnostics';
import type { Session } from '../session';
import { workspaceEdit } from '../workspace-edits';
import { ownFeature } from './feature';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.plansight`;
const REFACTORINGS = { extract: CodeActionKind.RefactorExtract, rewrite: CodeActionKind.RefactorRewrite } as const;
const KINDS = [CodeActionKind.QuickFix, ...Object.values(REFACTORINGS), FIX_ALL];

/** Stands in for a code action in a client that knows only commands. Its one argument is a `WorkspaceEdit`. */
const APPLY_EDIT = 'plansight.applyEdit';

type Action = Omit<CodeAction, 'edit'> & { readonly kind: string; readonly edits: readonly TextEdit[] };

/** Kinds form a tree. What acts on a whole file is offered only to a client that asks for it. */
const isWanted = ({ context: { only } }: CodeActionParams, kind: string): boolean =>
  only ? only.some((each) => each === '' || `${kind}.`.startsWith(`${each}.`)) : kind !== FIX_ALL;

export const codeActions = ownFeature(
  CodeActionRequest.type,
  { capability: 'codeActionProvider', options: (client) => !client.codeActionLiterals || { codeActionKinds: KINDS } },
  (session, params, token) => {
    const { analysis, locations } = session;
    const about = params.textDocument.uri;
    const path = locations.pathOf(about);
    if (path === undefined) return undefined;
    // A fix that was made for an earlier text would damage this one.
    const ready = (): boolean => !analysis.isRunning || (!isWanted(params, FIX_ALL) && analysis.live.isCurrent(path));
    return session.work(() => actionsFor(session, params), { token, about, ready, urgent: true });
  },
);

export const applyEditCommand = ownFeature(
  ExecuteCommandRequest.type,
  {
    capability: 'executeCommandProvider',
    options: ({ codeActionLiterals }) => (codeActionLiterals ? undefined : { commands: [APPLY_EDIT] }),
  },
  async ({ connection }, params) => {
    const edit: unknown = params.arguments?.[0];
    if (params.command === APPLY_EDIT && WorkspaceEdit.is(edit)) await connection.workspace.applyEdit({ edit });
  },
);

function* actionsFor(session: Session, params: CodeActionParams): Work<(CodeAction | Command)[]> {
  const { workspace, locations, client, analysis, log } = session;
  const found = locations.fileAt(params.textDocument.uri);
  if (!found) return [];
  const { file, text } = found;
  const [start, end] = [text.offsetAt(params.range.start), text.offsetAt(params.range.end)];
  const findings = analysis.live.findingsIn(file.path);
  const touched = findings.filter(({ span }) => startOf(span) <= end && start <= endOf(span));

  const fixesOf = (finding: Finding): readonly Fix[] => {
    let fixes: readonly Fix[] = [];
    log.guard(`the fixes of ${finding.code}`, () => (fixes = finding.fixes?.() ?? []));
    return fixes;
  };
  const quickFix = (finding: Finding, { title, edits }: Fix, isPreferred: boolean): Action => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(finding, locations, client)],
    ...(isPreferred && { isPreferred }),
    edits,
  });

  const actions: Action[] = [];
  const ignores: Action[] = [];
  for (const finding of isWanted(params, CodeActionKind.QuickFix) ? touched : []) {
    actions.push(...fixesOf(finding).map((fix, index) => quickFix(finding, fix, index === 0)));
    const ignore = finding.severity === 'error' ? undefined : ignoreFix(file, finding);
    if (ignore) ignores.push(quickFix(finding, ignore, false));
    yield;
  }
  actions.push(...ignores);
  if (Object.values(REFACTORINGS).some((kind) => isWanted(params, kind))) {
    log.guard('refactorings', () => {
      const refactorings = refactoringsAt(workspace, { file, offset: start }, end);
      actions.push(...refactorings.map(({ kind, title, edits }) => ({ kind: REFACTORINGS[kind], title, edits })));
    });
  }
  if (isWanted(params, FIX_ALL)) {
    const fixes = compatibleFixes(findings.flatMap((finding) => fixesOf(finding).find(({ safe }) => safe) ?? []));
    actions.push({ title: 'Apply all safe fixes', kind: FIX_ALL, edits: fixes.flatMap(({ edits }) => edits) });
  }

  return distinct(actions).flatMap(({ edits, ...action }) => {
    const edit = edits.length > 0 && isWanted(params, action.kind) ? workspaceEdit(session, edits, text) : undefined;
    if (!edit) return [];
    return client.codeActionLiterals
      ? { ...action, edit }
      : { title: action.title, command: APPLY_EDIT, arguments: [edit] };
  });
}

/** A hazard that is marked at both its cause and its effect has the same fix twice. */
function distinct(actions: readonly Action[]): Action[] {
  const keys = actions.map(({ title, edits }) => JSON.stringify([title, edits]));
  return actions.filter((_, index) => keys.indexOf(keys[index] ?? '') === index);
}
