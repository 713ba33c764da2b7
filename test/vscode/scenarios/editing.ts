import assert from 'node:assert/strict';
import { SERVICE, type Scenario } from '../scenario';

export const completion: Scenario = {
  name: 'completion',
  project: SERVICE,
  async run(workbench) {
    const main = await workbench.open('main.tf');
    await workbench.status('Plan:').waitFor();
    await main.goTo('"10.0.1.0/24"‸');
    // Nothing in the project has these words, so they cannot be the editor's own suggestions.
    await main.type('\nipv6_ci');
    await main.complete('ipv6_cidr_block');
    await main.line('ipv6_cidr_block =').waitFor();
    await main.type('aws_vpc.main.ipv6_');
    await main.complete('ipv6_cidr_block');
    assert.match(await main.save(), /ipv6_cidr_block = "?aws_vpc\.main\.ipv6_cidr_block/);
  },
};

export const rename: Scenario = {
  name: 'rename',
  project: SERVICE,
  async run(workbench) {
    const main = await workbench.open('main.tf');
    await workbench.status('Plan:').waitFor();
    await main.goTo('"aws_subnet" "pri‸vate"');
    await main.rename('internal');
    await main.line('aws_subnet.internal.id').waitFor();
    assert.match(await main.save(), /moved \{\s+from = aws_subnet\.private\s+to += aws_subnet\.internal\s+\}/);

    await workbench.run('Plansight: Show Predicted Plan');
    await workbench.planLine('has moved to aws_subnet.internal').waitFor();
    await workbench.status('Plan: no changes').waitFor();
  },
};
