import { addToListAttribute } from '../config/edits';
import { keyText } from '../plan/address';
import { isAttribute, valueSpan, writtenAt } from '../plan/arguments';
import { fileMakers } from '../plan/file-makers';
import { importsInto } from '../plan/links';
import { lookupOf } from '../plan/lookups';
import { CLOSE, inOrder, isManaged, isResource, type ModuleNode, type Node, type ResourceNode } from '../plan/node';
import { type Change, existenceOf } from '../plan/results';
import type { Root } from '../plan/root';
import { addressFrom, asSentence, referenceText } from '../plan/wording';
import { memberOf } from '../providers/planning/draft';
import { finds, findsMany } from '../providers/planning/identity';
import { replaceSpan } from '../syntax/span';
import type { Block } from '../syntax/tree';
import { evidentMaker, inputOf } from './file-maker';
import { editFile } from './fixes';
import { useManagedResource } from './managed-resource-fix';
import { type Standing, standingOfInput } from './placement';
import type { Fix, RootContext, Rule } from './rule';
import { callBelow, entryFor } from './wait-entry';

const example = (data: string, arn: string) => ({
  'main.tf': `resource "aws_s3_bucket" "assets" {\n  bucket = "assets"\n}\n${data}\noutput "arn" {\n  value = ${arn}\n}\n`,
});

export const earlyRead: Rule = {
  code: 'early-read',
  severity: 'warning',
  manual: {
    summary: 'A data source looks up something that this configuration creates, and nothing makes it wait.',
    trap: 'A name is known before its object exists. If it reaches the data source as a literal, or through a variable or a local, the read happens during plan and finds nothing. It works only where the object was created before the data source was added, so it is usually the next new environment that fails.\n\nThe same goes for a file that a resource writes or a command makes. A data source that gives a list, or archives a folder, does not fail: it misses what is not there yet.',
    failing: example('\ndata "aws_s3_bucket" "assets" {\n  bucket = "assets"\n}\n', 'data.aws_s3_bucket.assets.arn'),
    cure: 'Use the resource instead of looking it up. Failing that, make the read wait: name the resource directly, or add `depends_on`.',
    cured: example('', 'aws_s3_bucket.assets.arn'),
  },
  checkRoot(context, report) {
    const { root, survey } = context;
    const byType = new Map<string, ResourceNode[]>();
    const resourcesFor = (type: string): ResourceNode[] => {
      const isFound = (node: ResourceNode) => isManaged(node) && finds(type, node.declaration.type.text);
      if (!byType.has(type)) byType.set(type, inOrder([...root.walk.resources].filter(isFound)));
      return byType.get(type) ?? [];
    };
    for (const node of survey.reads) {
      const reads = node.declaration.check ? [] : root.first.changesOf(node);
      const lookup = (read: Change) => lookupOf(root.first, read, resourcesFor(node.declaration.type.text));
      for (const read of reads) {
        if (read.action !== 'no-op' || existenceOf(read.site) !== 'certain') continue;
        const found = lookup(read);
        const made = found
          ? { maker: found.found.site.node, instance: found.found, argument: found.argument }
          : fileBehind(root, read);
        const written = made && writtenAt(node.declaration, [made.argument]);
        if (!made || !written || !isMadeLater(root, node, made)) continue;
        const at = standingOfInput(context, read.site, valueSpan(written));
        const [data, maker] = [addressFrom(at.place, node), addressFrom(at.place, made.maker)];
        const isMany =
          isResource(made.maker) && findsMany(node.declaration.type.text, made.maker.declaration.type.text);
        const outcome =
          isMany || made.argument === 'source_dir'
            ? 'and misses that until it exists'
            : 'which fails until that exists';
        const message = `${data} looks up what ${maker} creates, but nothing makes it wait. It is read during plan, ${outcome}.`;
        const related = [
          { span: made.maker.declaration?.header ?? at.span, message: asSentence(`${maker} makes it during apply`) },
          { span: valueSpan(written), message: `${data} has its ${made.argument} during plan.` },
        ];
        const fixes = () => [
          ...useManagedResource(context, reads, (it) => lookup(it)?.found),
          ...makeItWait(context, node, made, at),
        ];
        report(at.span, message, { related, fixes });
      }
    }
  },
};

/** What makes the thing that a data source looks up. */
interface Made {
  readonly maker: Node;
  /** Undefined if a provisioner makes it. */
  readonly instance: Change | undefined;
  /** The data source's argument that names it. */
  readonly argument: string;
}

/** A command that names a file which is there may as well be reading it. */
function fileBehind(root: Root, read: Change): Made | undefined {
  const input = inputOf(root, read);
  const candidates = input ? fileMakers(root.graph).filter((node) => node !== read.site.node) : [];
  const found = input && evidentMaker(root, candidates, input.path);
  if (!found || (found.writer ? !found.writer.surelyPending : !input.isMissing)) return undefined;
  return { maker: found.node, instance: found.writer, argument: input.argument };
}

/** Not if the resource adopts what exists, or itself rests on the lookup. */
function isMadeLater({ graph, first }: Root, data: ResourceNode, { maker, instance }: Made): boolean {
  return (
    (instance ? [instance] : first.changesOf(maker)).some(({ site }) => existenceOf(site) === 'certain') &&
    importsInto(maker).length === 0 &&
    !graph.upstreamOf([maker]).has(data)
  );
}

function makeItWait(context: RootContext, data: ResourceNode, made: Made, at: Standing): Fix[] {
  const { declaration, parent: place } = data;
  // An entry that is a data source defers nothing, so the read waits for what that one waits for.
  const [maker] = isManaged(made.maker) ? [made.maker] : (made.instance?.waits?.[0]?.pending ?? []);
  if (!maker) return [];
  const entry = entryFor(context.root.graph, place, declaration.references, maker);
  const own = entry
    ? addEntry(context, place, declaration.block, entry, 'the read')
    : passName(context, data, made, at);
  return own.length > 0 ? own : makeCallWait(context, place, maker);
}

const addEntry = (context: RootContext, place: ModuleNode, block: Block, entry: string, what: string): Fix[] =>
  editFile(context.sources, block, `Make ${what} wait for ${entry} (defers it whenever that has changes)`, (file) =>
    context.isOwn(place) ? addToListAttribute(file, block, 'depends_on', entry) : [],
  );

/** The name is passed in as a literal: the caller names the resource instead, and the read waits for that variable. */
function passName(context: RootContext, data: ResourceNode, { maker, instance, argument }: Made, at: Standing): Fix[] {
  const { declaration, parent: place } = data;
  const written = writtenAt(declaration, [argument]);
  const variable = written && isAttribute(written) ? written.value : undefined;
  if (variable?.kind !== 'reference' || variable.root !== 'var' || variable.steps.length !== 1) return [];
  const isSingle = place.call?.declaration?.kind === 'call' && !place.call.declaration.repetition;
  if (!instance || !memberOf(instance.config, argument) || !isSingle) return [];
  if (at.place !== maker.parent || at.place !== place.caller) return [];
  const reference = replaceSpan(at.span, `${maker.name}${keyText(instance.site.member.key)}.${argument}`);
  return addEntry(context, place, declaration.block, referenceText(variable), 'the read').map((fix) => ({
    ...fix,
    edits: [reference, ...fix.edits],
  }));
}

/** The last resort: the nearest call that can name the resource waits as a whole, unless that would close a cycle. */
function makeCallWait(context: RootContext, inner: ModuleNode, maker: Node): Fix[] {
  const { call, caller } = inner;
  if (!caller || call?.declaration?.kind !== 'call' || maker.parent.isInside(inner)) return [];
  const target = maker.parent === caller ? maker : callBelow(caller, maker.parent);
  if (!target || !context.isOwn(caller)) return makeCallWait(context, caller, maker);
  const callee = caller.children.get(target.name);
  const waited = typeof callee === 'object' ? callee.node(CLOSE) : target;
  if (context.root.graph.upstreamOf([waited]).has(call)) return [];
  return addEntry(context, caller, call.declaration.block, target.name, `every read in ${call.name}`);
}
