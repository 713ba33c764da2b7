import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import type { BlastRadiusParams } from '../../server/src/lsp/protocol';
import { reveal } from './documents';
import type { Server } from './server';
import { EFFECT_WORDING, groupByEffect, literal } from './wording';

interface Item extends vscode.QuickPickItem {
  readonly location?: Location;
}

/** The list behind a code lens: what a change to a block sets off. Picking an entry goes to its source. */
export async function showBlastRadius(server: Server, params: BlastRadiusParams): Promise<void> {
  const radius = await server.request('plansight/blastRadius', params);
  if (!radius || radius.affected.length === 0) {
    void vscode.window.showInformationMessage(`Nothing is known to follow from a change to ${literal(params.node)}.`);
    return;
  }
  const items = groupByEffect(radius).flatMap(({ effect, members }): Item[] => [
    { label: EFFECT_WORDING[effect].label, kind: vscode.QuickPickItemKind.Separator },
    ...members.map(({ node, reason, location }) => ({
      label: `${EFFECT_WORDING[effect].sign} ${literal(node)}`,
      description: literal(reason ?? ''),
      location,
    })),
  ]);
  const picked = await vscode.window.showQuickPick(items, {
    title: `What a change to ${params.node} sets off`,
    placeHolder: 'Go to a block',
    matchOnDescription: true,
  });
  if (picked?.location) await reveal(picked.location);
}
