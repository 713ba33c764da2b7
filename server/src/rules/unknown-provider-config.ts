import { providerSource } from '../config/providers';
import { causesOf } from '../plan/cause';
import { inOrder, isResource, type Node, type ResourceNode } from '../plan/node';
import { probe } from '../plan/probe';
import { existenceOf } from '../plan/results';
import type { Root } from '../plan/root';
import { traceCause } from '../plan/trace';
import { addressFrom } from '../plan/wording';
import { type Connection, CONNECTIONS } from '../providers/planning/connections';
import type { Attribute, Body } from '../syntax/tree';
import { containsUnknown } from '../values/value';
import { relatedOf } from './chain';
import { standingOfChain } from './placement';
import type { Rule } from './rule';
import { sourceOf, whenItHappens } from './unknown-text';

const example = (cluster: string, host: string) => ({
  'main.tf': `${cluster}

provider "kubernetes" {
  host = ${host}
}

resource "kubernetes_manifest" "space" {
  manifest = { apiVersion = "v1", kind = "Namespace", metadata = { name = "app" } }
}
`,
});

export const unknownProviderConfig: Rule = {
  code: 'unknown-provider-config',
  severity: 'warning',
  manual: {
    summary: "A provider's setting is known only after apply, where that breaks the plan or its apply.",
    trap: '`kubernetes_manifest`, and the data sources of the kubernetes and helm providers, must reach the cluster during plan, so its address and credentials cannot come from a cluster that is still to be made. For any provider, a setting that takes `timestamp()` or `uuid()` differs between plan and apply, which ends in "Provider produced inconsistent final plan".',
    failing: example(
      'resource "aws_eks_cluster" "main" {\n  name     = "main"\n  role_arn = "arn:aws:iam::111111111111:role/eks"\n  vpc_config {\n    subnet_ids = ["subnet-1", "subnet-2"]\n  }\n}',
      'aws_eks_cluster.main.endpoint',
    ),
    cure: 'Make the cluster in one root module, and what runs on it in another that looks it up. For a time, use a variable.',
    cured: example('data "aws_eks_cluster" "main" {\n  name = "main"\n}', 'data.aws_eks_cluster.main.endpoint'),
  },
  checkRoot(context, report) {
    const { root } = context;
    const nodes = root.graph
      .modules()
      .flatMap((place) =>
        [...place.module.providers.values()].map((block) => ({ block, node: place.node(block.address) })),
      );
    for (const { block, node } of nodes) {
      if (!root.first.resultsOf(node).some(({ value }) => containsUnknown(value)) || !node.users.some(isResource))
        continue;
      const connection = CONNECTIONS.get(providerSource(node.parent.module, block.name.text));
      const user = connection && needingServer(root, node, connection);
      for (const { top, attribute } of settingsIn(block.config)) {
        const [sample] = probe(root.first, node, attribute.value, 1);
        const causes = sample && containsUnknown(sample.value) ? causesOf(sample.value) : [];
        const volatile = causes.find(({ kind }) => kind === 'volatile');
        const cause = volatile ?? (user && connection.settings.test(top) ? causes[0] : undefined);
        if (!sample || !cause) continue;
        const links = traceCause(root.first, sample.site, attribute.value, cause);
        const { span, place } = standingOfChain(context, sample.site, attribute.value, links);
        const outcome =
          user && !volatile
            ? `${addressFrom(place, user)} must reach the cluster during plan, so the plan fails ${whenItHappens(place, links)}.`
            : 'The provider is then set up differently for plan and apply, which can end in "Provider produced inconsistent final plan".';
        const setting = `The ${block.name.text} provider's setting "${attribute.name.text}"`;
        report(
          span,
          `${setting} depends on ${sourceOf(context.sources, place, links)}, which is known only after apply. ${outcome}`,
          {
            related: relatedOf(place, links),
          },
        );
      }
    }
  },
};

function needingServer({ first }: Root, provider: Node, connection: Connection): ResourceNode | undefined {
  return inOrder(provider.users.filter(isResource)).find((node) => {
    const { mode, type } = node.declaration;
    const changes = first.changesOf(node).filter(({ site }) => existenceOf(site) !== 'doubtful');
    return mode === 'data'
      ? type.text !== 'helm_template' && changes.some(({ action }) => action === 'no-op')
      : changes.length > 0 && connection.resources.includes(type.text);
  });
}

/** Every argument at any depth, with the name of the top-level setting that it belongs to. */
function settingsIn(body: Body, above?: string): { top: string; attribute: Attribute }[] {
  return [
    ...body.attributes.map((attribute) => ({ top: above ?? attribute.name.text, attribute })),
    ...body.blocks.flatMap((block) => settingsIn(block.body, above ?? block.labels[0]?.text ?? block.type.text)),
  ];
}
