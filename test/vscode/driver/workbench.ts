import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { Editor } from './editor';
import { GraphView } from './graph-view';
import type { Project } from './project';

/** A VS Code window. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly project: Project,
    private readonly screenshots: string,
  ) {}

  async load(url: string): Promise<void> {
    await this.page.goto(`${url}/?folder=${encodeURIComponent(this.project.folder)}`);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  /** Runs a command by its title in the palette. */
  async run(title: string): Promise<void> {
    await this.quickOpen(`>${title}`);
    await this.pick(title);
  }

  /** Picks a row of the quick pick that is open. */
  async pick(text: string): Promise<void> {
    await this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: text }).first().click();
  }

  async quickOpen(text: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-widget input:visible').fill(text);
  }

  async open(file: string): Promise<Editor> {
    await this.quickOpen(path.join(this.project.folder, file));
    await this.pick(path.basename(file));
    const editor = this.editor(file);
    await editor.element.waitFor();
    return editor;
  }

  editor(file: string): Editor {
    const element = this.page.locator(`.monaco-editor[data-uri$="${path.join(this.project.folder, file)}"]`);
    return new Editor(this, element, file);
  }

  status(text: string | RegExp): Locator {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  /** A row of the Problems panel, which must be open. */
  problem(text: string): Locator {
    return this.page.locator('.markers-panel .monaco-list-row', { hasText: text }).first();
  }

  /** A line of the predicted plan. */
  planLine(text: string): Locator {
    return this.page.locator('.monaco-editor[data-uri^="plansight-plan:"] .view-line', { hasText: text }).first();
  }

  async showGraph(): Promise<GraphView> {
    await this.run('Plansight: Show Dependency Graph');
    return new GraphView(this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame'));
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(this.screenshots, `${name}.png`) });
  }

  /** `show` brings back what a change of theme closes, such as a hover. */
  async screenshotInBothThemes(name: string, show?: () => Promise<unknown>): Promise<void> {
    await this.page.mouse.move(0, 0);
    for (const colorScheme of ['light', 'dark'] as const) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.locator(`.monaco-workbench.${colorScheme === 'dark' ? 'vs-dark' : 'vs'}`).waitFor();
      await show?.();
      // Tokens and webviews are repainted a moment after the workbench, with nothing to wait on.
      await this.page.waitForTimeout(700);
      await this.screenshot(`${name}-${colorScheme}`);
    }
  }
}
