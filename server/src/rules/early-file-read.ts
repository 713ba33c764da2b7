import { posix } from 'node:path';
import { addBlockAfter } from '../config/edits';
import { freeReferences } from '../config/references';
import { keyText } from '../plan/address';
import { isManaged } from '../plan/node';
import { probe } from '../plan/probe';
import { existenceOf, type FileRead } from '../plan/results';
import { addressFrom, asSentence } from '../plan/wording';
import { memberOf } from '../providers/planning/draft';
import { fileWriter, READ_RESULTS } from '../providers/planning/files';
import { encloses, fileOf, replaceSpan, startOf, type TextEdit } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { Call, Expression } from '../syntax/tree';
import { pathAt } from '../syntax/walk';
import { type FileMaker, makerOf } from './file-maker';
import { editFile } from './fixes';
import { standing } from './placement';
import type { Fix, RootContext, Rule } from './rule';
import { entryFor } from './wait-entry';

const example = (input: string) => ({
  'main.tf': `resource "local_file" "chart" {\n  filename = "chart.yaml"\n  content  = "name: web"\n}\n\nresource "terraform_data" "push" {\n  input = ${input}\n}\n`,
});

export const earlyFileRead: Rule = {
  code: 'early-file-read',
  severity: 'warning',
  manual: {
    summary: 'A file function reads a file that apply makes.',
    trap: 'A function runs as soon as its arguments are known, during plan, whatever `depends_on` says. On a fresh checkout the file is not there and the plan fails. Later the function reads what the last apply left. With a constant path it runs even before any data source is read.',
    failing: example('filemd5(local_file.chart.filename)'),
    cure: "Use the maker's own attribute. If a command makes the file, read it with a `local_file` data source that depends on that command's resource.",
    cured: example('local_file.chart.content_md5'),
  },
  checkRoot(context, report) {
    const { root } = context;
    const failures = root.walk.failures().filter(({ kind }) => kind === 'missing-file');
    for (const read of root.walk.fileReads()) {
      const { site, call, path } = read;
      if (call.name.text.endsWith('fileexists') || existenceOf(site) !== 'certain') continue;
      const isMissing = failures.some((failure) => failure.path === path && encloses(call, failure.span));
      // A file that is there may be read on purpose, unless the call asks its maker for the path.
      const named = freeReferences(call)
        .filter(({ kind }) => kind === 'resource')
        .map(({ address }) => address);
      const maker = isMissing || named.length > 0 ? makerOf(root, site, path) : undefined;
      const isStale =
        maker?.writer &&
        maker.writer.action !== 'no-op' &&
        maker.writer.surelyPending &&
        named.includes(maker.node.name);
      if (!maker || !(isMissing || (isStale && !isPutOff(context, read)))) continue;
      const { span, place, isMoved } = standing(context, site.instance.place, call);
      const name = addressFrom(place, maker.node);
      const made = `${name} makes "${posix.basename(path)}"`;
      const why = maker.writer?.action === 'no-op' ? `${made} only after that` : `${made} only during apply`;
      const message =
        `${call.name.text}() runs during plan, but ${why}. ` +
        (isMissing
          ? 'The plan fails: no file exists.'
          : 'The plan fails on a fresh checkout, and reads stale content otherwise.');
      report(span, message, {
        related: [{ span: maker.node.declaration.header, message: asSentence(`${name} makes the file`) }],
        fixes: () => (isMoved ? [] : [...useAttribute(context, read, maker), ...useDataSource(context, read, maker)]),
      });
    }
  },
};

/** Whether the call is in a branch that only apply decides on, so that its result during plan is thrown away. */
function isPutOff({ root, sources }: RootContext, { call, site }: FileRead): boolean {
  const file = sources.file(fileOf(call));
  return (file ? pathAt(file, startOf(call)).expressions : []).some(
    (part) =>
      part.kind === 'conditional' &&
      !encloses(part.condition, call) &&
      probe(root.first, site.node, part.condition, 1).some(({ value }) => value.kind === 'unknown'),
  );
}

/** The text of a file that is read as a template is rendered by `templatestring`. */
const resultName = ({ name }: Call): string => (name.text === 'templatefile' ? 'file' : name.text);

const taking = (call: Call, path: Expression, result: string): TextEdit[] =>
  call.name.text === 'templatefile'
    ? [replaceSpan(call.name, 'templatestring'), replaceSpan(path, result)]
    : [replaceSpan(call, result)];

function useAttribute({ sources }: RootContext, { call, site }: FileRead, { node, writer }: FileMaker): Fix[] {
  const facts = fileWriter(node.declaration.mode, node.declaration.type.text);
  const attribute = facts?.results.get(resultName(call));
  const value = writer && attribute ? memberOf(writer.after, attribute) : undefined;
  const [path] = call.args;
  if (!facts || !writer || !path || !value || value.kind === 'null' || node.parent !== site.node.parent) return [];
  return editFile(sources, call, `Use ${node.name}.${attribute}`, (file) => {
    // The path's own reference has the right instance key, even one that differs from instance to instance.
    const text = textOf(file, path);
    const owner = text.endsWith(`.${facts.path}`) ? text.slice(0, -facts.path.length - 1) : '';
    const isKeyed =
      (owner.startsWith(`${node.name}[`) && owner.endsWith(']')) ||
      (owner === 'each.value' && site.member.value === writer.after);
    const isOne =
      writer.site.member.key === undefined ||
      freeReferences(call).every(({ kind }) => kind !== 'each' && kind !== 'count');
    return isKeyed || isOne
      ? taking(call, path, `${isKeyed ? owner : node.name + keyText(writer.site.member.key)}.${attribute}`)
      : [];
  });
}

function useDataSource({ sources, root }: RootContext, { call, site }: FileRead, maker: FileMaker): Fix[] {
  const attribute = READ_RESULTS.get(resultName(call));
  const { declaration, parent: place } = site.node;
  const [path] = call.args;
  const name = maker.node.declaration.name.text;
  if (!attribute || !path || !declaration || place.module.resources.has(`data.local_file.${name}`)) return [];
  const references = freeReferences(path);
  const isFree = references.every(({ expression }) => declaration.references.some((r) => r.expression === expression));
  // An entry that is a data source defers nothing, so the read waits for what that one waits for.
  const [waited] = isManaged(maker.node) ? [maker.node] : (maker.writer?.waits?.[0]?.pending ?? []);
  const entry = waited && entryFor(root.graph, place, references, waited);
  const callWaits = waited && place.call && root.graph.upstreamOf([place.call]).has(waited);
  if (!isFree || !(entry || callWaits)) return [];
  const isPerInstance = references.some(({ kind }) => kind === 'each' || kind === 'count');
  const repetition = isPerInstance && 'repetition' in declaration ? declaration.repetition : undefined;
  return editFile(sources, call, 'Read it with a local_file data source that waits (needs that provider)', (file) => {
    const settings = [
      ...(repetition ? [[repetition.kind, textOf(file, repetition.attribute.value)]] : []),
      ['filename', textOf(file, path)],
      ...(entry ? [['depends_on', `[${entry}]`]] : []),
    ];
    const width = Math.max(...settings.map(([key = '']) => key.length));
    const lines = settings.map(([key = '', text]) => `  ${key.padEnd(width)} = ${text}\n`).join('');
    const added = addBlockAfter(file, declaration.block, `data "local_file" "${name}" {\n${lines}}`);
    const key = repetition ? (repetition.kind === 'count' ? '[count.index]' : '[each.key]') : '';
    return added.length > 0 ? [...taking(call, path, `data.local_file.${name}${key}.${attribute}`), ...added] : [];
  });
}
