import { pathToFileURL } from 'node:url';
import { RULES } from '../../rules/all';
import type { Finding, Fix, Rule, Severity } from '../../rules/rule';
import { toNativePath } from '../../workspace/disk';
import { SETTINGS_CODE, SETTINGS_FILE } from '../../workspace/settings';
import type { Place, Places } from '../places';
import { version } from '../version';
import { fixJson } from './json';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const BASE = 'SRCROOT';

const LEVELS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
};

interface Described {
  readonly code: string;
  readonly severity: Severity;
  readonly manual: Pick<Rule['manual'], 'summary' | 'trap' | 'cure'>;
}

const INVALID_SETTINGS: Described = {
  code: SETTINGS_CODE,
  severity: 'error',
  manual: {
    summary: `A \`${SETTINGS_FILE}\` file has a mistake.`,
    trap: 'A setting that cannot be read has no effect. The other settings still hold.',
    cure: 'Correct or remove the setting.',
  },
};

/** In a SARIF message, braces are placeholders and `[text](target)` is a link. */
const messageOf = (text: string) => ({
  text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]'),
});

const artifactOf = (file: string) => ({ uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE });

const regionOf = ({ start, end }: Place['range']) => ({
  startLine: start.line,
  startColumn: start.column,
  endLine: end.line,
  endColumn: end.column,
});

const locationOf = ({ file, range }: Place) => ({
  physicalLocation: { artifactLocation: artifactOf(file), region: regionOf(range) },
});

/** SARIF 2.1.0. `places` names files from the folder `top`. */
export function sarifReport(findings: readonly Finding[], places: Places, top: string): string {
  const rules = [...RULES, INVALID_SETTINGS];
  const codes = rules.map(({ code }) => code);
  const run = {
    tool: { driver: { name: 'Plansight', semanticVersion: version(), rules: rules.map(ruleOf) } },
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(toNativePath(top)).href.replace(/\/?$/, '/') } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    results: findings.map((finding) => resultOf(finding, codes.indexOf(finding.code), places)),
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: '2.1.0', runs: [run] })}\n`;
}

/** GitHub wants all three texts of every rule. The manual's links lead to pages that it does not have. */
function ruleOf({ code, severity, manual }: Described) {
  const prose = (markdown: string) => messageOf(markdown.replace(/\[([^[\]]*)\]\([^)]*\.md[^)]*\)/g, '$1'));
  const { text } = prose(`${manual.trap}\n\n${manual.cure}`);
  return {
    id: code,
    shortDescription: prose(manual.summary),
    fullDescription: prose(manual.trap),
    help: { text, markdown: text },
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

function resultOf({ code, severity, span, message, related = [], fixes }: Finding, ruleIndex: number, places: Places) {
  const proposed = (fixes?.() ?? []).filter(({ edits }) => edits.length > 0).map((fix) => fixOf(fix, places));
  const steps = related.map((step, id) => ({
    id,
    ...locationOf(places.of(step.span)),
    message: messageOf(step.message),
  }));
  return {
    ruleId: code,
    ruleIndex,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(places.of(span))],
    relatedLocations: steps.length > 0 ? steps : undefined,
    fixes: proposed.length > 0 ? proposed : undefined,
  };
}

function fixOf(fix: Fix, places: Places) {
  const { title, edits } = fixJson(fix, places);
  return {
    description: messageOf(title),
    artifactChanges: [...new Set(edits.map(({ file }) => file))].map((file) => ({
      artifactLocation: artifactOf(file),
      replacements: edits
        .filter((edit) => edit.file === file)
        .map(({ range, text }) => ({ deletedRegion: regionOf(range), insertedContent: { text } })),
    })),
  };
}
