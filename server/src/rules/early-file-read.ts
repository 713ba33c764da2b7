import { posix } from 'node:path';
import { addBlockAfter } from '../config/edits';
import { freeReferences } from '../config/references';
import { keyText } from '../plan/address';
import { existenceOf, type FileRead } from '../plan/results';
import { addressFrom } from '../plan/wording';
import { memberOf } from '../providers/planning/draft';
import { fileWriter, READ_RESULTS } from '../providers/planning/files';
import { encloses, replaceSpan } from '../syntax/span';
import { textOf } from '../syntax/text';
import { type FileMaker, makerOf } from './file-maker';
import { editFile } from './fixes';
import { standing } from './placement';
import type { Fix, RootContext, Rule } from './rule';

const example = (input: string) => ({
  'main.tf': `resource "local_file" "chart" {\n  filename = "chart.yaml"\n  content  = "name: web"\n}\n\nresource "terraform_data" "push" {\n  input = ${input}\n}\n`,
});

export const earlyFileRead: Rule = {
  code: 'early-file-read',
  severity: 'warning',
  manual: {
    summary: 'A file function reads a file that apply makes.',
    trap: 'A function runs as soon as its arguments are known, during plan, whatever `depends_on` says. On a fresh checkout the file is not there and the plan fails. Later the function reads what the last apply left.',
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
      if (!maker || !(isMissing || isStale)) continue;
      const { span, place, isMoved } = standing(context, site.instance.place, call);
      const name = addressFrom(place, maker.node);
      const when = maker.writer?.action === 'no-op' ? 'and nothing makes the call wait for it' : 'only during apply';
      const message =
        `${call.name.text}() runs during plan, but ${name} makes "${posix.basename(path)}" ${when}. ` +
        (isMissing
          ? 'The plan fails: no file exists.'
          : 'The plan fails on a fresh checkout, and reads stale content otherwise.');
      report(span, message, {
        related: [{ span: maker.node.declaration.header, message: `${name} makes the file.` }],
        fixes: () =>
          isMoved || maker.node.parent !== place
            ? []
            : [...useAttribute(context, read, maker), ...useDataSource(context, read, maker)],
      });
    }
  },
};

function useAttribute({ sources }: RootContext, { call }: FileRead, { node, writer }: FileMaker): Fix[] {
  const attribute = fileWriter(node.declaration.mode, node.declaration.type.text)?.results.get(call.name.text);
  const value = writer && attribute ? memberOf(writer.after, attribute) : undefined;
  const [path] = call.args;
  if (!writer || !path || !value || value.kind === 'null') return [];
  return editFile(sources, call, `Use ${node.name}.${attribute}`, (file) => {
    // The path's own reference has the right instance key, even one that differs from instance to instance.
    const owner = /^(.*)\.\w+$/s.exec(textOf(file, path))?.[1];
    const isKeyed = owner?.startsWith(`${node.name}[`) && owner.endsWith(']');
    const isOne =
      writer.site.member.key === undefined ||
      freeReferences(call).every(({ kind }) => kind !== 'each' && kind !== 'count');
    return isKeyed || isOne
      ? [replaceSpan(call, `${isKeyed ? owner : node.name + keyText(writer.site.member.key)}.${attribute}`)]
      : [];
  });
}

function useDataSource({ sources }: RootContext, { call, site }: FileRead, { node }: FileMaker): Fix[] {
  const attribute = READ_RESULTS.get(call.name.text);
  const { declaration } = site.node;
  const [path] = call.args;
  const address = `data.local_file.${node.declaration.name.text}`;
  const references = path ? freeReferences(path) : [];
  const isMovable = references.every(({ expression }) =>
    declaration?.references.some((r) => r.expression === expression && r.kind !== 'each' && r.kind !== 'count'),
  );
  if (
    !attribute ||
    !path ||
    !declaration ||
    !isMovable ||
    node.declaration.mode !== 'managed' ||
    node.parent.module.resources.has(address)
  )
    return [];
  return editFile(sources, call, 'Read it with a local_file data source that waits (needs that provider)', (file) => {
    const block = `data "local_file" "${node.declaration.name.text}" {\n  filename   = ${textOf(file, path)}\n  depends_on = [${node.name}]\n}`;
    const added = addBlockAfter(file, declaration.block, block);
    return added.length > 0 ? [replaceSpan(call, `${address}.${attribute}`), ...added] : [];
  });
}
