import type { Workbench } from './driver/workbench';

export interface Scenario {
  /** Also starts the names of its screenshots. */
  readonly name: string;
  /** The folder to open a committed copy of, from the root of the repository. */
  readonly project: string;
  run(workbench: Workbench): Promise<void>;
}

/** A network, and a module that waits for it with `depends_on` although it holds a data source. */
export const SERVICE = 'examples/module-depends-on';
