import type { GraphNode } from '../../server/src/lsp/protocol';
import { html, icon } from './elements';

const MAX_RESULTS = 12;

/** The search box and its list of matches, which takes in folded and distant nodes too. */
export class Search {
  private readonly input = html('input', {
    type: 'text',
    role: 'combobox',
    placeholder: 'Search blocks',
    spellcheck: 'false',
    'aria-label': 'Search blocks',
    'aria-controls': 'matches',
    'aria-expanded': 'false',
  });
  private readonly list = html('ul', { id: 'matches', role: 'listbox' });
  readonly element = html('div', { class: 'search' }, this.input, this.list);
  private matches: readonly GraphNode[] = [];
  private active = 0;

  constructor(
    find: (query: string) => readonly GraphNode[],
    private readonly choose: (id: string) => void,
    private readonly leave: () => void,
  ) {
    this.input.addEventListener('input', () => {
      this.matches = find(this.input.value);
      this.render(0);
    });
    this.input.addEventListener('keydown', (event) => this.key(event));
    this.input.addEventListener('blur', () => this.clear());
    // Keeps the focus in the box, whose blur would close the list before the click.
    this.list.addEventListener('mousedown', (event) => event.preventDefault());
  }

  focus(): void {
    this.input.focus();
  }

  private key(event: KeyboardEvent): void {
    const shown = Math.max(1, Math.min(this.matches.length, MAX_RESULTS));
    if (event.key === 'ArrowDown') this.render((this.active + 1) % shown);
    else if (event.key === 'ArrowUp') this.render((this.active + shown - 1) % shown);
    else if (event.key === 'Enter') this.accept(this.matches[this.active]);
    else if (event.key === 'Escape') this.close();
    else return;
    event.preventDefault();
  }

  private accept(node: GraphNode | undefined): void {
    if (!node) return;
    this.choose(node.id);
    this.close();
  }

  private close(): void {
    this.input.blur();
    this.leave();
  }

  private clear(): void {
    this.input.value = '';
    this.matches = [];
    this.render(0);
  }

  private render(active: number): void {
    this.active = active;
    const rows = this.matches.slice(0, MAX_RESULTS).map((node, index) => {
      const attributes = { id: `match${index}`, role: 'option', 'aria-selected': String(index === active) };
      const row = html(
        'li',
        attributes,
        icon(node.kind),
        node.label,
        html('span', { class: 'reason' }, node.parent ?? ''),
      );
      row.addEventListener('click', () => this.accept(node));
      return row;
    });
    const rest = this.matches.length - rows.length;
    if (rest > 0) rows.push(html('li', { class: 'note' }, `${rest} more`));
    if (rows.length === 0 && this.input.value.trim() !== '') rows.push(html('li', { class: 'note' }, 'No matches'));
    this.list.replaceChildren(...rows);
    this.input.ariaExpanded = String(rows.length > 0);
    this.input.setAttribute('aria-activedescendant', this.matches.length > 0 ? `match${active}` : '');
  }
}
