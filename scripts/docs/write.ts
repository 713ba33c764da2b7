import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generatedFiles } from './pages';

const root = join(__dirname, '../..');
rmSync(join(root, 'docs/rules'), { recursive: true, force: true });
mkdirSync(join(root, 'docs/rules'));
for (const [path, text] of generatedFiles()) writeFileSync(join(root, path), text);
