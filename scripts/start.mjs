// Builds Plansight, packages the extension and shows what it finds in an example.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const EXAMPLE = 'examples/module-depends-on';

function run(args, output) {
  const cwd = path.resolve(import.meta.dirname, '..');
  const { status } = spawnSync(process.execPath, args, { cwd, stdio: ['ignore', output, 'inherit'] });
  if (status !== 0) process.exit(status ?? 1);
}

console.log('Building and packaging...');
run(['scripts/build.mjs'], 'inherit');
run(['scripts/package.mjs'], 'ignore');

console.log(`\n$ plansight check ${EXAMPLE}\n`);
run(['dist/plansight.js', 'check', EXAMPLE], 'inherit');

console.log(`
Install the extension:     code --install-extension plansight.vsix
Open the example:          code ${EXAMPLE}
Install the command line:  npm install --global .`);
