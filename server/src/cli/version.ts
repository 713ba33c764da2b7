import { readFileSync } from 'node:fs';
import { installation } from '../workspace/installation';

export const version = (): string =>
  (JSON.parse(readFileSync(installation.manifest, 'utf8')) as { version: string }).version;
