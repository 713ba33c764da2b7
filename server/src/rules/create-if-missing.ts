import type { Repetition } from '../config/declarations';
import { freeReferences } from '../config/references';
import { writerOf } from '../plan/file-makers';
import { targetsOf } from '../plan/links';
import { questionOf, sharesProvider } from '../plan/lookups';
import { inOrder, isData, isManaged, isResource, type Node, type ResourceNode } from '../plan/node';
import { probeChanges } from '../plan/probe';
import { SINGLE } from '../plan/results';
import type { Root } from '../plan/root';
import { addressFrom, asSentence } from '../plan/wording';
import { fileWriter } from '../providers/planning/files';
import { askedBy, finds, findsMany, searchesAll } from '../providers/planning/identity';
import { encloses } from '../syntax/span';
import { standing, standingOfInput } from './placement';
import type { Report, RootContext, Rule } from './rule';

const example = (lookup: string, condition: string) => ({
  'main.tf': `${lookup}\n\nresource "aws_vpc" "shared" {\n  count      = ${condition} ? 1 : 0\n  cidr_block = "10.0.0.0/16"\n  tags       = { Name = "shared" }\n}\n`,
});

export const createIfMissing: Rule = {
  code: 'create-if-missing',
  severity: 'warning',
  manual: {
    summary: '`count` or `for_each` comes from a lookup of the very thing that it counts.',
    trap: 'The first apply creates the object. The next plan finds it, sets the count to 0, and destroys it. With a data source that must find exactly one object, it never gets that far: a failed read stops the plan, and neither `try` nor `can` catches it. The same goes for a `count` on a call around the resource, and for `fileexists` on the file that it writes.',
    failing: example(
      'data "aws_vpcs" "existing" {\n  tags = { Name = "shared" }\n}',
      'length(data.aws_vpcs.existing.ids) == 0',
    ),
    cure: 'Say in a variable whether this configuration owns the object, and adopt an existing one with an `import` block.',
    cured: example('variable "create_vpc" {\n  type = bool\n}', 'var.create_vpc'),
  },
  checkRoot(context, report) {
    const { root, survey } = context;
    const types = [...new Set(survey.reads.map(({ declaration }) => declaration.type.text))];
    const isLookedUp = (type: string): boolean => types.some((data) => finds(data, type) || searchesAll(data, type));
    const answers = new Map<string, boolean>();
    const candidates = [...root.walk.resources].filter((node) => {
      const type = node.declaration.type.text;
      if (!answers.has(type)) answers.set(type, isLookedUp(type));
      return isManaged(node) && answers.get(type);
    });
    for (const node of inOrder(candidates)) {
      for (const counter of countersOf(node)) checkLookups(context, node, counter, report);
    }
    checkFiles(context, report);
  },
};

/** A resource, or a call around it, with a `count` or `for_each`. */
interface Counter {
  readonly node: Node;
  readonly repetition: Repetition;
}

function countersOf(node: Node | undefined): Counter[] {
  const declaration = node?.declaration;
  const repetition = declaration && 'repetition' in declaration ? declaration.repetition : undefined;
  return node ? [...(repetition ? [{ node, repetition }] : []), ...countersOf(node.parent.call)] : [];
}

const DESTROYS = 'Once it exists the lookup finds it, so the next apply destroys it.';
const FAILS =
  'While it is missing the read fails the plan, which try and can do not catch; once it exists, the next apply destroys it.';

function checkLookups(context: RootContext, node: ResourceNode, counter: Counter, report: Report): void {
  const { root } = context;
  const type = node.declaration.type.text;
  const { kind, attribute } = counter.repetition;
  for (const data of readsBehind(root, counter)) {
    const dataType = data.declaration.type.text;
    const isList = findsMany(dataType, type) || searchesAll(dataType, type);
    if (!(isList || finds(dataType, type)) || !sharesProvider(data, node)) continue;
    const objects = probeChanges(root.first, node);
    const questions = root.first.changesOf(data).map((read) => questionOf(root.first, data, read));
    const [instance] = root.first.instancesOf(counter.node.parent);
    if (!instance || !questions.some((question) => objects.some(({ config }) => askedBy(question, config)))) continue;
    const { span, place } = data.parent.isInside(counter.node.parent)
      ? standing(context, counter.node.parent, attribute.value)
      : standingOfInput(context, { node: counter.node, instance, member: SINGLE }, attribute.value);
    const lookup = addressFrom(place, data);
    const object = counter.node === node ? 'that same object' : addressFrom(place, node);
    report(
      span,
      `The ${kind} of ${addressFrom(place, counter.node)} depends on ${lookup}, which looks up ${object}. ${isList ? DESTROYS : FAILS}`,
      { related: [{ span: data.declaration.header, message: asSentence(`${lookup} looks it up`) }] },
    );
  }
}

/** The data sources that a `count` or `for_each` names, itself or through locals, variables and outputs. */
function readsBehind({ graph }: Root, { node, repetition }: Counter): ResourceNode[] {
  const found = new Set(freeReferences(repetition.attribute.value).flatMap((it) => targetsOf(node.parent, it)));
  for (const each of found) {
    if (!each.declaration || isResource(each) || each.declaration.kind === 'call') continue;
    graph.dependenciesOf(each);
    for (const input of each.inputs) found.add(input);
  }
  return [...found].filter(isData);
}

function checkFiles(context: RootContext, report: Report): void {
  for (const { site, call, path } of context.root.walk.fileReads()) {
    const { node } = site;
    if (call.name.text !== 'fileexists' || !isManaged(node)) continue;
    const { repetition, mode, type } = node.declaration;
    if (!repetition || !encloses(repetition.attribute, call) || !fileWriter(mode, type.text)) continue;
    if (!writerOf(context.root.first, node, path)) continue;
    const { span, place } = standing(context, node.parent, repetition.attribute.value);
    report(
      span,
      `The ${repetition.kind} of ${addressFrom(place, node)} depends on fileexists(), which looks up that same file. ${DESTROYS}`,
    );
  }
}
