/** The server's layers, top to bottom. A folder may import from the rows below its own. */
const LAYERS = [
  ['lsp', 'cli'],
  ['workspace'],
  ['ide'],
  ['rules'],
  ['plan'],
  ['providers'],
  ['eval'],
  ['config'],
  ['values'],
  ['syntax'],
];

const inside = (folders) => `^server/src/(${folders.join('|')})/`;
const library = (names) => `(^|node_modules/)(${names})(/|$)`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const oneWay = LAYERS.flatMap((row, index) =>
  row.map((folder) => {
    const barred = LAYERS.slice(0, index + 1)
      .flat()
      .filter((other) => other !== folder);
    return forbid(`${folder}-imports-only-lower-layers`, { path: inside([folder]) }, { path: inside(barred) });
  }),
);

module.exports = {
  forbidden: [
    ...oneWay,
    forbid('every-folder-is-a-layer', { path: '^server/src/', pathNot: inside(LAYERS.flat()) }, {}),
    forbid(
      'no-input-or-output-below-workspace',
      { path: '^server/src/', pathNot: inside(['lsp', 'cli', 'workspace']) },
      {
        dependencyTypes: ['core'],
        path: '^(node:)?(fs|child_process|worker_threads|process|os|timers|perf_hooks)(/|$)',
      },
    ),
    forbid('no-network', {}, { dependencyTypes: ['core'], path: '^(node:)?(net|tls|dgram|dns|https?|http2)(/|$)' }),
    forbid(
      'only-syntax-knows-tree-sitter',
      { pathNot: inside(['syntax']) },
      { path: library('web-tree-sitter|tree-sitter-wasm') },
    ),
    forbid(
      'only-lsp-knows-the-protocol',
      { path: '^server/src/', pathNot: inside(['lsp']) },
      { path: library('vscode-(languageserver[^/]*|languageclient|jsonrpc)') },
    ),
    forbid(
      'client-shares-only-the-protocol',
      { path: '^client/' },
      { path: '^server/', pathNot: '^server/src/lsp/protocol\\.ts$' },
    ),
    forbid('server-does-not-know-the-client', { path: '^server/' }, { path: '^client/' }),
    forbid(
      'no-cycles-across-folders',
      { path: '^(.+)/[^/]+$' },
      { circular: true, pathNot: '^$1/[^/]+$', viaOnly: { dependencyTypesNot: ['type-only'] } },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['types', 'node', 'require', 'default'] },
  },
};
