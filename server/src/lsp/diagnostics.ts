import { dirname, join } from 'node:path';
import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { RULES } from '../rules/all';
import type { Finding, Severity } from '../rules/rule';
import { endOf, fileOf, startOf } from '../syntax/span';
import { fromNativePath } from '../workspace/disk';
import { installation } from '../workspace/installation';
import type { Client } from './client';
import type { Documents, OpenDocument } from './documents';
import type { Locations } from './locations';
import { uriOfPath } from './uris';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

const SHARED_CODES = new Set(['syntax-error', 'missing-argument', 'unsupported-argument']);

/** Whether terraform-ls reports it too. Of undeclared names, it checks only variables and locals. */
export function isReportedElsewhere({ code, span }: Finding, locations: Locations): boolean {
  if (code !== 'undeclared-reference') return SHARED_CODES.has(code);
  return /^(?:var|local)\b(?!-)/.test(locations.textOf(fileOf(span))?.text.slice(startOf(span), endOf(span)) ?? '');
}

let pages: ReadonlyMap<string, string> | undefined;

function pageOf(code: string): string | undefined {
  const folder = (): string => fromNativePath(join(dirname(installation.manifest), 'docs', 'rules'));
  pages ??= new Map(RULES.map((rule) => [rule.code, uriOfPath(`${folder()}/${rule.code}.md`)]));
  return pages.get(code);
}

export function diagnosticOf(finding: Finding, locations: Locations, client: Client): Diagnostic {
  const { code, severity, span, message, unnecessary } = finding;
  const href = client.codeDescription ? pageOf(code) : undefined;
  const related = client.relatedInformation ? (finding.related ?? []).filter((each) => !each.span.anchor.retired) : [];
  return {
    range: locations.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: 'plansight',
    message,
    ...(href !== undefined && { codeDescription: { href } }),
    ...(unnecessary &&
      client.diagnosticTags.includes(DiagnosticTag.Unnecessary) && { tags: [DiagnosticTag.Unnecessary] }),
    ...(related.length > 0 && {
      relatedInformation: related.map((each) => ({ location: locations.locationOf(each.span), message: each.message })),
    }),
  };
}

/** Of one file. VS Code shows no more either. */
export const MAX_DIAGNOSTICS = 1000;

function gravest(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_DIAGNOSTICS) return findings;
  const note = `(${findings.length - MAX_DIAGNOSTICS} more problems in this file are not shown.)`;
  return findings
    .toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity])
    .slice(0, MAX_DIAGNOSTICS)
    .map((finding, i) => (i === MAX_DIAGNOSTICS - 1 ? { ...finding, message: `${finding.message} ${note}` } : finding));
}

/** Sends the client what differs from what it was last sent. */
export class Publisher {
  /** By URI. A closed file with no diagnostics has no entry. */
  private readonly sent = new Map<string, { readonly json: string; readonly document: OpenDocument | undefined }>();

  constructor(
    private readonly documents: Documents,
    private readonly locations: Locations,
    private readonly client: Client,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  /** `findings` are all that there are. A new version of an open file is answered even if nothing differs. */
  publish(findings: ReadonlyMap<string, readonly Finding[]>, isAnalysed: (path: string) => boolean): void {
    const { documents, locations, client, sent } = this;
    // The file that was touched last goes first.
    const open = documents.all().reverse();
    const wanted = new Map<string, readonly Finding[]>(open.map(({ uri }) => [uri, []]));
    for (const [path, found] of findings) wanted.set(locations.uriOf(path), found);

    // These go first: the client may take a URI that we have given up for another spelling of one that follows.
    for (const uri of [...sent.keys()].filter((each) => !wanted.has(each))) {
      if (sent.get(uri)?.json !== '[]') this.send({ uri, diagnostics: [] });
      sent.delete(uri);
    }
    for (const [uri, found] of wanted) {
      const document = documents.get(uri);
      if (document && !isAnalysed(document.path)) continue;
      const diagnostics = gravest(found).map((finding) => diagnosticOf(finding, locations, client));
      const json = JSON.stringify(diagnostics);
      const before = sent.get(uri);
      if (before?.json === json && (!document || before.document === document)) continue;
      sent.set(uri, { json, document });
      this.send({ uri, version: document?.version, diagnostics });
    }
  }
}
