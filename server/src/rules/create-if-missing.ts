import { freeReferences } from '../config/references';
import { sharesProvider } from '../plan/lookups';
import { inOrder, isData, isManaged, type ResourceNode } from '../plan/node';
import { probeChanges } from '../plan/probe';
import { addressFrom } from '../plan/wording';
import { askedBy, findsMany, findsOne } from '../providers/planning/identity';
import { standing } from './placement';
import type { Rule } from './rule';

const example = (lookup: string, condition: string) => ({
  'main.tf': `${lookup}\n\nresource "aws_vpc" "shared" {\n  count      = ${condition} ? 1 : 0\n  cidr_block = "10.0.0.0/16"\n  tags       = { Name = "shared" }\n}\n`,
});

export const createIfMissing: Rule = {
  code: 'create-if-missing',
  severity: 'warning',
  manual: {
    summary: '`count` or `for_each` comes from a lookup of the very thing that it counts.',
    trap: 'The first apply creates the object. The next plan finds it, sets the count to 0, and destroys it. With a data source that must find exactly one object, it never gets that far: a failed read stops the plan, and neither `try` nor `can` catches it.',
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
    const isLookedUp = (type: string): boolean => types.some((data) => data.startsWith(type.slice(0, -1)));
    const counted = [...root.walk.resources].filter(
      (node) => isManaged(node) && node.declaration.repetition && isLookedUp(node.declaration.type.text),
    );
    for (const node of inOrder(counted)) {
      const { repetition, type } = node.declaration;
      for (const data of readsBehindCount(node)) {
        const isList = findsMany(data.declaration.type.text, type.text);
        if (!repetition || !(isList || findsOne(data.declaration.type.text, type.text)) || !sharesProvider(data, node))
          continue;
        const objects = probeChanges(root.first, node);
        if (!root.first.changesOf(data).some((read) => objects.some(({ config }) => askedBy(read.config, config))))
          continue;
        const { span, place } = standing(context, node.parent, repetition.attribute.value);
        const [resource, lookup] = [addressFrom(place, node), addressFrom(place, data)];
        const outcome = isList
          ? 'Once it exists the lookup finds it, so the next apply destroys it.'
          : 'While it is missing the read fails the plan, which try and can do not catch; once it exists, the next apply destroys it.';
        report(
          span,
          `The ${repetition.kind} of ${resource} depends on ${lookup}, which looks up that same object. ${outcome}`,
          {
            related: [{ span: data.declaration.header, message: `${lookup} looks it up.` }],
          },
        );
      }
    }
  },
};

/** The data sources that a `count` or `for_each` names, itself or through locals. */
function readsBehindCount({ parent: place, declaration: { repetition } }: ResourceNode): ResourceNode[] {
  const addresses = new Set(repetition ? freeReferences(repetition.attribute.value).map(({ address }) => address) : []);
  for (const address of addresses) {
    const declaration = place.module.declarations.get(address);
    if (declaration?.kind === 'local') for (const reference of declaration.references) addresses.add(reference.address);
  }
  return [...addresses]
    .filter((address) => place.module.resources.has(address))
    .map((address) => place.node(address))
    .filter(isData);
}
