// usage: node scripts/build.mjs [--out DIR] [--dev] [PROGRAM...]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import * as esbuild from 'esbuild';
import { writeNotices } from './build/notices.mjs';
import { warmCaches } from './build/warm.mjs';

const root = path.resolve(import.meta.dirname, '..');

const NODE = { platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };

/** What can be built, by the name of its output. */
const PROGRAMS = new Map([
  ['plansight', { ...NODE, entry: 'server/src/cli/main.ts', executable: true }],
  ['commands', { ...NODE, entry: 'server/src/cli/program.ts' }],
  ['server', { ...NODE, entry: 'server/src/lsp/main.ts' }],
  ['extension', { ...NODE, entry: 'client/src/extension.ts', external: ['vscode'] }],
  ['graph', { platform: 'browser', format: 'iife', target: 'chrome120', entry: 'client/webview/main.ts' }],
]);

/** Libraries that are loaded on first use. Each gets a file of its own, so that start-up does not even parse it. */
const LAZY_LIBRARIES = /^(js-yaml|re2js|csv-parse\/sync|ipaddr\.js|jsonc-parser|web-tree-sitter)$/;

const WASM_FILES = [
  'tree-sitter-wasm/out/terraform/tree-sitter-terraform.wasm',
  'web-tree-sitter/web-tree-sitter.wasm',
];

const { values: options, positionals } = parseArgs({
  options: { out: { type: 'string', default: path.join(root, 'dist') }, dev: { type: 'boolean', default: false } },
  allowPositionals: true,
});
const out = path.resolve(options.out);
const chosen = positionals.length > 0 ? positionals : [...PROGRAMS.keys()];
// `plansight` is a stub that loads either the commands or the server, so that neither start pays for the other.
const names = [...new Set(chosen.includes('plansight') ? [...chosen, 'commands'] : chosen)];
const unknown = names.find((name) => !PROGRAMS.has(name));
if (unknown !== undefined) {
  console.error(`There is no program named "${unknown}". Choose from: ${[...PROGRAMS.keys()].join(', ')}.`);
  process.exit(2);
}

const vendorFile = (library) => `vendor/${library.replace(/\W/g, '-')}.js`;

function bundle(settings) {
  return esbuild.build({
    absWorkingDir: root,
    bundle: true,
    minify: !options.dev,
    sourcemap: options.dev,
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    ...settings,
  });
}

/** Leaves the lazy libraries out of a bundle, and adds those that it needs to `used`. */
function leaveOutLazyLibraries(used) {
  return {
    name: 'lazy-libraries',
    setup(build) {
      build.onResolve({ filter: LAZY_LIBRARIES }, ({ path: library }) => {
        used.add(library);
        return { path: `./${vendorFile(library)}`, external: true };
      });
    },
  };
}

async function buildProgram(name, libraries) {
  const { entry, executable, ...settings } = PROGRAMS.get(name);
  const outfile = path.join(out, `${name}.js`);
  const result = await bundle({
    ...settings,
    entryPoints: [entry],
    outfile,
    banner: executable ? { js: '#!/usr/bin/env node' } : {},
    define: { BUNDLE_TO_ROOT: JSON.stringify(path.relative(fs.realpathSync(out), root)) },
    plugins: settings.platform === 'node' ? [leaveOutLazyLibraries(libraries)] : [],
  });
  if (executable) fs.chmodSync(outfile, 0o755);
  return result;
}

function buildLibrary(library) {
  return bundle({
    ...NODE,
    stdin: { contents: `module.exports = require(${JSON.stringify(library)});`, resolveDir: root },
    outfile: path.join(out, vendorFile(library)),
  });
}

/** An identical file is left alone, because a running server or another build may be reading it. */
function copyWasm(file) {
  const content = fs.readFileSync(path.join(root, 'node_modules', file));
  const target = path.join(root, 'grammars', path.basename(file));
  if (fs.existsSync(target) && content.equals(fs.readFileSync(target))) return;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, content);
}

fs.mkdirSync(out, { recursive: true });
WASM_FILES.forEach(copyWasm);
try {
  const libraries = new Set();
  const results = await Promise.all(names.map((name) => buildProgram(name, libraries)));
  results.push(...(await Promise.all([...libraries].map(buildLibrary))));
  const inputs = results.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap((o) => Object.keys(o.inputs)),
  );
  writeNotices(root, [...inputs, ...WASM_FILES.map((file) => `node_modules/${file}`)], out);
  if (names.includes('plansight') && names.includes('server')) await warmCaches(root, out);
} catch (error) {
  // esbuild has already printed its own errors, with their source lines.
  if (!Array.isArray(error.errors)) throw error;
  process.exitCode = 1;
}
