import assert from 'node:assert/strict';
import { SERVICE, type Scenario } from '../scenario';

export const hazard: Scenario = {
  name: 'hazard',
  project: SERVICE,
  async run(workbench) {
    const module = await workbench.open('modules/web/main.tf');
    await module.squiggle('warning').waitFor();
    await module.goTo('data.aws_ami.base.i‸d');
    assert.match(await module.hover('First apply'), /known after apply[^]*depends_on/);
    await workbench.screenshotInBothThemes('hazard-hover', () => module.hover('First apply'));
    await workbench.page.keyboard.press('Escape');

    const main = await workbench.open('main.tf');
    await main.squiggle('warning').waitFor();
    await workbench.run('Problems: Focus on Problems View');
    await workbench.problem('module-depends-on').waitFor();
    await main.goTo('depends_on = [a‸');
    await workbench.screenshot('hazard-warning');
    await main.applyFirstFix();
    await workbench.problem('module-depends-on').waitFor({ state: 'detached' });
    await main.squiggle('warning').waitFor({ state: 'detached' });
    assert.doesNotMatch(await main.save(), /\bdepends_on\b/);
  },
};

export const undeclaredReference: Scenario = {
  name: 'undeclared-reference',
  project: SERVICE,
  async run(workbench) {
    const main = await workbench.open('main.tf');
    await main.goTo('"10.0.1.0/24"‸');
    await main.type('\ntags = { Name = var.enviroment');
    await workbench.page.keyboard.press('Escape');
    await main.squiggle('error').waitFor();
    // A half-typed name was an error too.
    await workbench.run('View: Toggle Problems');
    await workbench.problem('var.enviroment').waitFor();
    await workbench.run('View: Focus Active Editor Group');
    assert.match(await main.applyFirstFix(), /environment/);
    await main.squiggle('error').waitFor({ state: 'detached' });
    assert.match(await main.save(), /24"\s+tags = \{ Name = var\.environment/);
  },
};
