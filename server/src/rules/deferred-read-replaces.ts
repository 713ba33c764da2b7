import { addToLifecycleList } from '../config/edits';
import { pathText, valueSpan, writtenAt } from '../plan/arguments';
import type { PlanCause } from '../plan/cause';
import { forcing } from '../plan/effects';
import { traceCause } from '../plan/trace';
import { addressFrom } from '../plan/wording';
import { relatedOf } from './chain';
import { editFile } from './fixes';
import { standing } from './placement';
import type { Rule } from './rule';
import { whenItHappens } from './unknown-text';
import { causeFixes } from './wait-fixes';

const example = (data: string, location: string) => ({
  'main.tf': `resource "azurerm_resource_group" "main" {
  name     = "main"
  location = "westeurope"
}
${data}
resource "azurerm_virtual_network" "main" {
  name                = "main"
  resource_group_name = "main"
  location            = ${location}.location
  address_space       = ["10.0.0.0/16"]
}
`,
});

export const deferredReadReplaces: Rule = {
  code: 'deferred-read-replaces',
  severity: 'warning',
  manual: {
    summary: 'An argument that forces replacement takes the result of a read that a mere update can defer.',
    trap: 'While the read is deferred its result is `(known after apply)`. Terraform must assume that the value will differ, so it plans to destroy the resource and make it again, even though the value turns out the same.',
    failing: example(
      '\ndata "azurerm_resource_group" "main" {\n  name = azurerm_resource_group.main.name\n}\n',
      'data.azurerm_resource_group.main',
    ),
    cure: 'Mend what defers the read, or take the value from the resource itself. As a last resort, `ignore_changes` stops the replacement, but hides real changes too.',
    cured: example('', 'azurerm_resource_group.main'),
  },
  checkRoot(context, report) {
    const { root, survey, sources } = context;
    const seen = new Set<string>();
    for (const change of survey.deferrals.changes) {
      const { site } = change;
      const resource = site.node.declaration;
      if (resource?.kind !== 'resource') continue;
      for (const { path, causes } of forcing(change)) {
        const reads = (causes as readonly PlanCause[]).filter(({ kind }) => kind === 'read');
        const [cause] = reads;
        const written = cause && writtenAt(resource, path);
        const argument = pathText(path);
        if (!cause || !written || seen.size === seen.add(`${site.node.address} ${argument}`).size) continue;
        const trace = (read: PlanCause) => traceCause(root.touched, site, valueSpan(written), read);
        const links = trace(cause);
        // A read that waits for timestamp() is deferred on every plan, which is perpetual-diff's to say.
        if (links.at(-1)?.kind !== 'wait') continue;
        const { span, place, isMoved } = standing(context, site.instance.place, valueSpan(written));
        const message =
          `${addressFrom(place, site.node)} is replaced ${whenItHappens(place, links)}: ` +
          `${addressFrom(place, cause.node)} is then read during apply, so ${argument} is (known after apply), which forces replacement.`;
        const ignore = () =>
          editFile(sources, resource.block, `Ignore changes to ${path[0]} (hides real changes too)`, (file) =>
            isMoved ? [] : addToLifecycleList(file, resource, 'ignore_changes', String(path[0])),
          );
        report(span, message, {
          related: relatedOf(place, links),
          fixes: () => [...causeFixes(context, reads.map(trace)), ...ignore()],
        });
      }
    }
  },
};
