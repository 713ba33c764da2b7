import assert from 'node:assert/strict';
import { SERVICE, type Scenario } from '../scenario';

export const plan: Scenario = {
  name: 'plan',
  project: SERVICE,
  async run(workbench) {
    const main = await workbench.open('main.tf');
    await workbench.status('Plan: no changes').click();
    await workbench.planLine('No changes').waitFor();

    await main.goTo('10.0.1‸.0/24');
    await main.type('0');
    await workbench.status('Plan: +2 ~0 -2').waitFor();
    await workbench.planLine('aws_subnet.private must be replaced').waitFor();
    await workbench.run('Problems: Focus on Problems View');
    await workbench.problem('edit-destroys').waitFor();
    await workbench.run('View: Toggle Panel Visibility');
    await workbench.run('View: Toggle Primary Side Bar Visibility');
    await workbench.screenshotInBothThemes('plan');

    await main.goTo('"aws_subnet" "pri‸vate"');
    assert.match(await main.hover('Next plan'), /must be replaced[^]*forces replacement/);
    await workbench.screenshot('plan-hover');
    await workbench.page.keyboard.press('Escape');

    const link = workbench.planLine('aws_instance.server must be replaced').locator('.detected-link').first();
    await link.click({ modifiers: ['Control'] });
    await workbench.editor('modules/web/main.tf').element.waitFor();
    await link.waitFor();

    await main.save();
    workbench.project.commit();
    await workbench.status('Plan: no changes').waitFor();
  },
};

export const variableFile: Scenario = {
  name: 'variable-file',
  project: SERVICE,
  async run(workbench) {
    const main = await workbench.open('main.tf');
    await workbench.status('Plan: no changes').waitFor();
    await main.goTo('"dev‸"');
    await main.type('2');
    await workbench.status(/Plan: \+\d+ ~1/).waitFor();

    // The file overrides the default that was edited.
    await workbench.run('Plansight: Choose Variable File');
    await workbench.pick('prod.tfvars');
    await workbench.status('Plan: no changes').waitFor();

    // A new server is told of the choice: by the default, this edit too would update the network.
    await workbench.run('Plansight: Restart Server');
    await main.goTo('10.0.1‸.0/24');
    await main.type('0');
    await workbench.status('Plan: +2 ~0 -2').waitFor();
  },
};
