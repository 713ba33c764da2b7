import type { Finding, Fix } from '../../rules/rule';
import { lineEndOf } from '../../syntax/text';
import type { Places } from '../places';

export function fixJson({ title, safe, edits }: Fix, places: Places) {
  return {
    title,
    safe,
    edits: edits.map(({ file, start, end, text }) => ({
      ...places.between(file, start, end),
      text: text.replace(/\r?\n/g, lineEndOf(places.source(file).text)),
    })),
  };
}

export function diagnosticJson({ code, severity, message, span, related = [], fixes }: Finding, places: Places) {
  return {
    code,
    severity,
    message,
    ...places.of(span),
    related: related.map((step) => ({ ...places.of(step.span), message: step.message })),
    fixes: (fixes?.() ?? []).map((fix) => fixJson(fix, places)),
  };
}

export const jsonReport = (findings: readonly Finding[], places: Places): string =>
  `${JSON.stringify({ diagnostics: findings.map((finding) => diagnosticJson(finding, places)) })}\n`;
