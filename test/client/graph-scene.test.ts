import assert from 'node:assert/strict';
import fc from 'fast-check';
import { layOut, nearestCard, type Box } from '../../client/webview/layout';
import { Outline } from '../../client/webview/outline';
import { buildScene, MAX_NODES, NEIGHBOURHOOD_SIZE, type SceneOptions } from '../../client/webview/scene';
import type { GraphNode } from '../../server/src/lsp/protocol';

/** `a>b` is a reference and `a~b` a depends_on, `m/a` lies in module m, and `a!` is replaced. */
function outlineOf(...chains: string[]): Outline {
  const nodes = new Map<string, GraphNode>();
  const start = { line: 0, character: 0 };
  const location = { uri: 'file:///main.tf', range: { start, end: start } };
  const add = (name: string, kind: GraphNode['kind']): string => {
    const id = name.replace('!', '');
    const parent = id.includes('/') ? add(id.slice(0, id.lastIndexOf('/')), 'module') : undefined;
    const marks = name.endsWith('!') ? (['replaced'] as const) : [];
    if (!nodes.has(id)) nodes.set(id, { id, kind, label: id.split('/').at(-1)!, parent, location, marks });
    return id;
  };
  const edges = chains.flatMap((chain) => {
    const ids = chain.split(/[>~]/).map((name) => add(name, 'resource'));
    const kind = chain.includes('~') ? ('depends_on' as const) : ('reference' as const);
    return ids.slice(1).map((to, index) => ({ from: ids[index]!, to, kind }));
  });
  return new Outline({ root: { uri: 'file:///', label: 'root' }, nodes: [...nodes.values()], edges });
}

const sceneOf = (outline: Outline, options: Partial<SceneOptions> = {}) =>
  buildScene(outline, { scope: 'nearby', focus: undefined, folds: new Map(), ...options });
const shown = (...args: Parameters<typeof sceneOf>) => sceneOf(...args).nodes.map(({ node }) => node.id);
const many = (length: number, make: (index: number) => string) => Array.from({ length }, (_, index) => make(index));
const crowd = many(NEIGHBOURHOOD_SIZE * 2, (n) => `hub>sibling${n}`);

describe('the scene of the graph view', () => {
  it('shows a small graph whole and unfolded', () => {
    assert.deepEqual(shown(outlineOf('a>m/b', 'c')), ['a', 'm', 'm/b', 'c']);
  });

  it('starts a large graph from what is upstream and downstream of the focus', () => {
    const scene = sceneOf(outlineOf('hub>a>b>c', ...crowd), { focus: 'a' });
    const hidden = scene.nodes.map(({ node, hidden }) => `${node.id}+${hidden}`);
    assert.deepEqual(hidden, [`hub+${crowd.length}`, 'a+0', 'b+0', 'c+0']);
    assert.equal(scene.omitted, crowd.length);
  });

  it('keeps marked nodes and both directions when the neighbourhood is full', () => {
    const ids = shown(outlineOf(...crowd, 'hub>late!', 'source>hub'), { focus: 'hub' });
    assert.equal(ids.length, NEIGHBOURHOOD_SIZE);
    assert.ok(ids.includes('late') && ids.includes('source'));
  });

  it('falls back on a marked node when the focus is gone', () => {
    assert.equal(sceneOf(outlineOf(...crowd, 'a>b!'), { focus: 'deleted' }).focus, 'b');
  });

  it('opens only the modules around the focus, and follows their depends_on', () => {
    const outline = outlineOf('m/a', 'n/b', 'm~n', ...crowd);
    assert.deepEqual(shown(outline, { focus: 'n/b' }), ['m', 'n', 'n/b']);
  });

  it('gives a folded module the edges and marks of its contents', () => {
    const scene = sceneOf(outlineOf('a>m/b>m/n/c!', 'a~m/n/c'), { folds: new Map([['m', false]]) });
    assert.deepEqual(scene.edges, [{ from: 'a', to: 'm', kind: 'depends_on' }]);
    const { fold, size, marks } = scene.nodes[1]!;
    assert.deepEqual({ fold, size, marks }, { fold: 'folded', size: 2, marks: ['replaced'] });
  });

  it('stops at a limit even when all is asked for', () => {
    const outline = outlineOf(...many(MAX_NODES * 2, (n) => `alone${n}`));
    assert.equal(shown(outline, { scope: 'all' }).length, MAX_NODES);
  });

  it('finds nodes by every word, those that match by their own label first', () => {
    const outline = outlineOf('role/policy', 'eks/iam_ROLE');
    const found = (query: string) => outline.search(query).map(({ id }) => id);
    assert.deepEqual(found('role'), ['role', 'eks/iam_ROLE', 'role/policy']);
    assert.deepEqual(found('role eks'), ['eks/iam_ROLE']);
    assert.deepEqual(found(' '), []);
  });
});

describe('the layout of the graph view', () => {
  const layoutOf = (...chains: string[]) => layOut(sceneOf(outlineOf(...chains)), () => ({ width: 100, height: 40 }));
  const holds = (outer: Box, inner: Box) =>
    outer.x <= inner.x &&
    outer.y <= inner.y &&
    outer.x + outer.width >= inner.x + inner.width &&
    outer.y + outer.height >= inner.y + inner.height;

  it('frames a module with its contents and nothing else', () => {
    const { cards, frames } = layoutOf('a>m/b>m/n/c>d', 'a~m');
    const inside = [...cards].filter(([, box]) => holds(frames.get('m')!, box)).map(([id]) => id);
    assert.deepEqual(inside, ['m', 'm/b', 'm/n', 'm/n/c']);
  });

  it('copes with cycles, awkward names and no nodes', () => {
    assert.equal(layoutOf('__proto__>constructor>__proto__').routes.length, 2);
    assert.equal(layoutOf().cards.size, 0);
  });

  it('runs no edge through a card, whatever the modules and cycles', () => {
    const name = fc.constantFrom('a', 'b', 'c', 'm', 'm/a', 'm/b', 'm/n', 'm/n/a', 'o', 'o/a');
    const chains = fc.array(
      fc.tuple(name, name).map((ends) => ends.join('>')),
      { maxLength: 14 },
    );
    const property = fc.property(chains, (each) => {
      const { cards, routes } = layOut(sceneOf(outlineOf(...each)), ({ node }) => ({
        width: 60 * node.id.length,
        height: 40,
      }));
      const steps = routes.flatMap(({ points }) => points.slice(1).map((to, index) => [points[index]!, to] as const));
      for (const [p, q] of steps) {
        for (const { x, y, width, height } of cards.values()) {
          const across = Math.min(p.x, q.x) < x + width - 1 && Math.max(p.x, q.x) > x + 1;
          assert.ok(!across || Math.min(p.y, q.y) >= y + height || Math.max(p.y, q.y) <= y);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('finds the next card for an arrow key', () => {
    const layout = layoutOf('a>b>c');
    assert.equal(nearestCard(layout, 'a', { x: 1, y: 0 }), 'b');
    assert.equal(nearestCard(layout, 'a', { x: -1, y: 0 }), undefined);
  });
});
