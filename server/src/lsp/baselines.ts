import type { Baseline } from '../workspace/baseline';
import type { Workspace } from '../workspace/workspace';
import type { Log } from './log';

export class Baselines {
  constructor(
    readonly workspace: Workspace,
    readonly log: Log,
    readonly onChange: () => void,
  ) {}
  use(_ref: string | undefined): void {}
  of(_directory: string): Baseline | undefined {
    return undefined;
  }
  dispose(): void {}
}
