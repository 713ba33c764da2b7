import { addToListAttribute } from '../config/edits';
import { spanOfSteps } from '../config/addresses';
import { subjectLength } from '../config/references';
import { keyText } from '../plan/address';
import { isAttribute, valueSpan, writtenAt } from '../plan/arguments';
import { importsInto, targetsOf } from '../plan/links';
import { type Lookup, lookupOf } from '../plan/lookups';
import { inOrder, isManaged, type ModuleNode, type ResourceNode } from '../plan/node';
import { existenceOf } from '../plan/results';
import { addressFrom } from '../plan/wording';
import { findsOne } from '../providers/planning/identity';
import { replaceSpan } from '../syntax/span';
import { textOf } from '../syntax/text';
import { editFile } from './fixes';
import { useManagedResource } from './managed-resource-fix';
import { type Standing, standingOfInput } from './placement';
import type { Fix, RootContext, Rule } from './rule';

const example = (data: string, arn: string) => ({
  'main.tf': `resource "aws_s3_bucket" "assets" {\n  bucket = "assets"\n}\n${data}\noutput "arn" {\n  value = ${arn}\n}\n`,
});

export const earlyRead: Rule = {
  code: 'early-read',
  severity: 'warning',
  manual: {
    summary: 'A data source looks up something that this configuration creates, and nothing makes it wait.',
    trap: 'A name is known before its object exists. If it reaches the data source as a literal, or through a variable or a local, the read happens during plan and finds nothing. It works only where the object was created before the data source was added, so it is usually the next new environment that fails.',
    failing: example('\ndata "aws_s3_bucket" "assets" {\n  bucket = "assets"\n}\n', 'data.aws_s3_bucket.assets.arn'),
    cure: 'Use the resource instead of looking it up. Failing that, make the read wait: name the resource directly, or add `depends_on`.',
    cured: example('', 'aws_s3_bucket.assets.arn'),
  },
  checkRoot(context, report) {
    const { root, survey } = context;
    const byType = new Map<string, ResourceNode[]>();
    for (const node of survey.reads) {
      const type = node.declaration.type.text;
      for (const read of node.declaration.check ? [] : root.first.changesOf(node)) {
        if (read.action !== 'no-op' || existenceOf(read.site) !== 'certain') continue;
        if (!byType.has(type))
          byType.set(
            type,
            inOrder([...root.walk.resources].filter((r) => isManaged(r) && findsOne(type, r.declaration.type.text))),
          );
        const lookup = lookupOf(root.first, read, byType.get(type) ?? []);
        const written = lookup && writtenAt(node.declaration, [lookup.argument]);
        if (!lookup || !written || !isMadeLater(context, node, lookup)) continue;
        const at = standingOfInput(context, read.site, valueSpan(written));
        const [data, maker] = [addressFrom(at.place, node), addressFrom(at.place, lookup.found.site.node)];
        report(
          at.span,
          `${data} looks up what ${maker} creates, but nothing makes it wait. It is read during plan, which fails until that exists.`,
          {
            related: [
              {
                span: lookup.found.site.node.declaration?.header ?? at.span,
                message: `${maker} is created during apply.`,
              },
              { span: valueSpan(written), message: `${data} has its ${lookup.argument} during plan.` },
            ],
            fixes: () => [
              ...useManagedResource(context.sources, node, lookup.found),
              ...makeItWait(context, node, lookup, at),
            ],
          },
        );
      }
    }
  },
};

/** Not if the resource adopts what exists, or itself rests on the lookup. */
function isMadeLater({ root }: RootContext, data: ResourceNode, { found: { site } }: Lookup): boolean {
  return (
    existenceOf(site) === 'certain' &&
    importsInto(site.node).length === 0 &&
    !root.graph.upstreamOf([site.node]).has(data)
  );
}

function makeItWait(context: RootContext, data: ResourceNode, { found, argument }: Lookup, at: Standing): Fix[] {
  const { sources, root } = context;
  const { declaration, parent: place } = data;
  const maker = found.site.node;
  if (!context.isOwn(place)) return [];
  const wait = (entry: string): Fix[] =>
    editFile(
      sources,
      declaration.block,
      `Make the read wait for ${entry} (defers it whenever that has changes)`,
      (file) => addToListAttribute(file, declaration.block, 'depends_on', entry),
    );
  const carrier = declaration.references.find(
    (reference) => reference.kind !== 'resource' && root.graph.upstreamOf(targetsOf(place, reference)).has(maker),
  );
  const file = sources.file(declaration.block.anchor.file);
  if (maker.parent === place) return wait(maker.name);
  if (carrier && file) return wait(textOf(file, spanOfSteps(carrier.expression, subjectLength(carrier))));
  const call = callBelow(place, maker.parent);
  if (call) return wait(call);
  // The name is passed in as a literal: the caller names the resource instead, and the read waits for that variable.
  const written = writtenAt(declaration, [argument]);
  const variable =
    written &&
    isAttribute(written) &&
    written.value.kind === 'reference' &&
    written.value.root === 'var' &&
    written.value.steps.length === 1;
  if (!variable || !file || at.place !== maker.parent || at.place !== place.caller || argument === 'metadata')
    return [];
  const reference = replaceSpan(at.span, `${maker.name}${keyText(found.site.member.key)}.${argument}`);
  return wait(textOf(file, written.value)).map((fix) => ({ ...fix, edits: [reference, ...fix.edits] }));
}

/** The call in one module that leads to another below it. */
function callBelow(outer: ModuleNode, inner: ModuleNode): string | undefined {
  return inner.caller && (inner.caller === outer ? inner.call?.name : callBelow(outer, inner.caller));
}
