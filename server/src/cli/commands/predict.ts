import { renderJson } from '../../ide/plan/json';
import { finish } from '../../plan/graph';
import { Baseline } from '../../workspace/baseline';
import { disk } from '../../workspace/disk';
import { type Assumptions, forecast } from '../../workspace/forecast';
import { relocated } from '../../workspace/relocated';
import { FINE, FOUND, type Status } from '../outcome';
import { Places } from '../places';
import { folderNamed, moduleNamed, openProject, type ProjectOptions } from '../project';

export interface PredictOptions extends ProjectOptions, Omit<Assumptions, 'baseline'> {
  readonly baseline?: string;
}

export function predict(folder: string, options: PredictOptions): Status {
  const { workspace, directory } = openProject(moduleNamed(folder), options);
  const baseline =
    options.baseline === undefined
      ? undefined
      : new Baseline(workspace, relocated(disk, folderNamed(options.baseline), directory));
  const prediction = finish(forecast(workspace, directory, { ...options, baseline }));
  process.stdout.write(`${renderJson(prediction, new Places(workspace, directory).locate)}\n`);
  return prediction.errors.length > 0 ? FOUND : FINE;
}
