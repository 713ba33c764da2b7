// Packs what has been built into plansight.vsix, and says how to install it.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';

const MAX_MEGABYTES = 8;

const root = path.resolve(import.meta.dirname, '..');
const vsix = path.join(root, 'plansight.vsix');

// VS Code's page for an extension can neither show nor open a file of the repository.
const README = 'dist/README.md';
const readme = fs
  .readFileSync(path.join(root, 'README.md'), 'utf8')
  .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, '')
  .replace(/\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g, '$1');
fs.writeFileSync(path.join(root, README), readme);

await createVSIX({
  cwd: root,
  packagePath: vsix,
  readmePath: README,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

const megabytes = fs.statSync(vsix).size / 1e6;
if (megabytes > MAX_MEGABYTES) {
  console.error(`plansight.vsix is ${megabytes.toFixed(1)} MB, and must stay under ${MAX_MEGABYTES} MB.`);
  process.exit(1);
}
console.log(`\nTo install the extension:\n\n  code --install-extension ${path.relative('.', vsix)}\n`);
