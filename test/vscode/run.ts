// Drives the packaged extension in a real VS Code.
// usage: tsx test/vscode/run.ts [--vsix FILE] [--screenshots DIR] [SCENARIO...]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { Browser } from 'playwright-core';
import { launchBrowser } from './driver/browser';
import { startCodeServer } from './driver/code-server';
import { Project } from './driver/project';
import { Workbench } from './driver/workbench';
import type { Scenario } from './scenario';
import { completion, rename } from './scenarios/editing';
import { graph } from './scenarios/graph';
import { hazard, undeclaredReference } from './scenarios/mending';
import { plan, variableFile } from './scenarios/plan';

const SCENARIOS = [hazard, undeclaredReference, plan, variableFile, graph, completion, rename];
const STEP_TIMEOUT_MS = 45_000;

const root = path.resolve(__dirname, '../..');
const { values: options, positionals: names } = parseArgs({
  options: {
    vsix: { type: 'string', default: path.join(root, 'plansight.vsix') },
    screenshots: { type: 'string', default: path.join(root, 'dist', 'screenshots') },
  },
  allowPositionals: true,
});

async function passes(scenario: Scenario, browser: Browser, url: string, scratch: string): Promise<boolean> {
  const folder = path.join(scratch, scenario.name, path.basename(scenario.project));
  const project = new Project(path.resolve(root, scenario.project), folder);
  const page = await browser.newPage({ viewport: { width: 1500, height: 900 }, colorScheme: 'dark' });
  page.setDefaultTimeout(STEP_TIMEOUT_MS);
  const workbench = new Workbench(page, project, options.screenshots);
  try {
    await workbench.load(url);
    await scenario.run(workbench);
    console.log(`ok      ${scenario.name}`);
    return true;
  } catch (error) {
    console.log(`FAILED  ${scenario.name}\n`, error);
    await workbench.screenshot(`${scenario.name}-failed`);
    return false;
  } finally {
    await page.close();
  }
}

async function main(): Promise<void> {
  const unknown = names.find((name) => !SCENARIOS.some((scenario) => scenario.name === name));
  if (unknown) throw new Error(`No scenario is named ${unknown}. There are: ${SCENARIOS.map(({ name }) => name)}.`);
  const scenarios = SCENARIOS.filter(({ name }) => names.length === 0 || names.includes(name));

  fs.mkdirSync(options.screenshots, { recursive: true });
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'plansight-'));
  const server = await startCodeServer(path.resolve(options.vsix), scratch);
  const browser = await launchBrowser();
  let failed = 0;
  for (const scenario of scenarios) if (!(await passes(scenario, browser, server.url, scratch))) failed++;
  await browser.close();
  await server.stop();

  if (failed === 0) fs.rmSync(scratch, { recursive: true, maxRetries: 3 });
  else console.log(`${server.output()}\nThe projects and VS Code's logs are in ${scratch}`);
  console.log(`Screenshots are in ${options.screenshots}\n${scenarios.length - failed} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
}

// Exiting is what stops code-server, which is out of reach of the terminal's signals.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
main().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
