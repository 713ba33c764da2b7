import type { FromWebview, ToWebview } from '../src/graph/messages';
import { handleKey } from './keyboard';
import { GraphView } from './view';

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const editor = acquireVsCodeApi();
const view = new GraphView((message) => editor.postMessage(message));
view.mount(document.body);

window.addEventListener('keydown', (event) => handleKey(view, event));
window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  switch (data.type) {
    case 'graph':
      return view.setGraph(data.graph, data.moved);
    case 'blastRadius':
      return view.setBlastRadius(data.node, data.radius);
  }
});
editor.postMessage({ type: 'ready' });
