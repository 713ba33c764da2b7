import type { FrameLocator, Locator } from 'playwright-core';
import type { Effect } from '../../../server/src/lsp/protocol';

/** The webview with the dependency graph. */
export class GraphView {
  constructor(private readonly frame: FrameLocator) {}

  card(id: string, effect?: Effect): Locator {
    return this.frame.locator(`.card[data-id="${id}"]${effect ? `[data-effect="${effect}"]` : ''}`);
  }

  selected(id: string): Locator {
    return this.card(id).and(this.frame.locator('.selected'));
  }

  /** An entry in the list of what the selected node sets off. */
  consequence(id: string): Locator {
    return this.frame.locator('aside .row', { hasText: id }).first();
  }

  async search(query: string): Promise<void> {
    const box = this.frame.getByRole('combobox');
    await box.fill(query);
    await box.press('Enter');
  }
}
