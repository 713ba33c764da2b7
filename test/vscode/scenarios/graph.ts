import { SERVICE, type Scenario } from '../scenario';

const SERVER = 'module.web.aws_instance.server';

export const graph: Scenario = {
  name: 'graph',
  project: SERVICE,
  async run(workbench) {
    const main = await workbench.open('main.tf');
    await workbench.run('View: Toggle Primary Side Bar Visibility');
    await main.codeLens(/defers 1 read/).click();
    await workbench.pick(SERVER);
    await workbench.editor('modules/web/main.tf').element.waitFor();

    await workbench.open('main.tf');
    await main.goTo('"10.0.0.0/16"‸');
    const view = await workbench.showGraph();
    await view.selected('aws_vpc.main').waitFor();
    await view.consequence(SERVER).waitFor();
    await view.card('module.web.data.aws_ami.base', 'deferred').waitFor();
    await view.card(SERVER, 'replaced').waitFor();
    await workbench.screenshotInBothThemes('graph');

    await view.card('module.web').press('Space');
    await view.card(SERVER).waitFor({ state: 'detached' });
    await view.search('instance serv');
    await view.selected(SERVER).click();
    await workbench.editor('modules/web/main.tf').element.waitFor();

    await workbench.run('View: Focus First Editor Group');
    await workbench.open('main.tf');
    await main.goTo('‸output "vpc_id"');
    await workbench.page.keyboard.insertText('resource "terraform_data" "note" { input = aws_vpc.main.id }\n');
    await view.card('terraform_data.note').waitFor();
  },
};
