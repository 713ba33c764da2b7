import assert from 'node:assert/strict';
import type { Locator } from 'playwright-core';
import type { Workbench } from './workbench';

const MAX_FIX_REQUESTS = 3;
const FIX_REQUEST_TIMEOUT_MS = 5000;

/** The text editor of one file. */
export class Editor {
  constructor(
    private readonly workbench: Workbench,
    readonly element: Locator,
    private readonly file: string,
  ) {}

  private get page() {
    return this.workbench.page;
  }

  line(text: string): Locator {
    return this.element.locator('.view-line', { hasText: text }).first();
  }

  squiggle(severity: 'error' | 'warning'): Locator {
    return this.element.locator(`.squiggly-${severity}`).first();
  }

  codeLens(text: string | RegExp): Locator {
    return this.element.locator('.codelens-decoration a', { hasText: text }).first();
  }

  /** Puts the cursor at the `‸` in `marked`, whose text is looked up in the file as it was last saved. */
  async goTo(marked: string): Promise<void> {
    const text = this.workbench.project.read(this.file);
    const start = text.indexOf(marked.replace('‸', ''));
    assert.ok(start >= 0 && marked.includes('‸'), `${this.file} has no place ${marked}`);
    const lines = text.slice(0, start + marked.indexOf('‸')).split('\n');
    const [line, column] = [lines.length, lines.at(-1)!.length + 1];
    await this.element.locator('textarea.inputarea').focus();
    await this.workbench.quickOpen(`:${line}:${column}`);
    await this.workbench.pick(`Go to line ${line}`);
    await this.workbench.status(`Ln ${line}, Col ${column}`).waitFor();
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text, { delay: 20 });
  }

  /** Shows the hover at the cursor, and gives its text once that includes `expected`. */
  async hover(expected: string): Promise<string> {
    await this.page.keyboard.press('Escape');
    await this.workbench.run('Show or Focus Hover');
    return this.page.locator('.monaco-hover:visible', { hasText: expected }).first().innerText();
  }

  /** Applies the first quick fix at the cursor, and gives its title. */
  async applyFirstFix(): Promise<string> {
    const fix = this.page.locator('.action-widget .monaco-list-row.action').first();
    // VS Code drops the request if diagnostics arrive while it is under way.
    for (let attempt = 1; attempt <= MAX_FIX_REQUESTS && !(await fix.isVisible()); attempt++) {
      await this.page.keyboard.press('Control+.');
      await fix.waitFor({ timeout: FIX_REQUEST_TIMEOUT_MS }).catch(() => undefined);
    }
    const title = await fix.innerText();
    await this.page.keyboard.press('Enter');
    return title;
  }

  async complete(label: string): Promise<void> {
    await this.page.keyboard.press('Control+Space');
    await this.page.locator('.suggest-widget .monaco-list-row', { hasText: label }).first().click();
  }

  async rename(name: string): Promise<void> {
    await this.page.keyboard.press('F2');
    await this.page.locator('.rename-box input:visible').fill(name);
    await this.page.keyboard.press('Enter');
  }

  /** Saves every file, and gives the text of this one. */
  async save(): Promise<string> {
    await this.workbench.run('File: Save All Files');
    await this.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
    return this.workbench.project.read(this.file);
  }
}
