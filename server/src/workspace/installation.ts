import path from 'node:path';

/** The way from the bundle's folder to the package's, which the build fills in. Not defined when run from source. */
declare const BUNDLE_TO_ROOT: string | undefined;

const bundleToRoot = typeof BUNDLE_TO_ROOT === 'string' ? BUNDLE_TO_ROOT : undefined;
const root = path.resolve(__dirname, bundleToRoot ?? '../../..');

/** The absolute paths of the files that ship with Plansight. */
export const installation = {
  /** Holds tree-sitter-terraform.wasm and web-tree-sitter.wasm, which the build copies there. */
  grammars: path.join(root, 'grammars'),
  /** Holds the tables of provider facts. */
  data: path.join(root, 'server', 'data'),
  /** The package's package.json. */
  manifest: path.join(root, 'package.json'),
  /** The module that exports the command line's `run`. */
  commands: path.join(__dirname, bundleToRoot === undefined ? '../cli/program.ts' : 'commands.js'),
  /** The module that exports the language server's `start`. */
  server: path.join(__dirname, bundleToRoot === undefined ? '../lsp/main.ts' : 'server.js'),
} as const;
