import { finish } from '../../plan/graph';
import { checkWorkspace } from '../../workspace/check';
import { FINE, FOUND, type Status } from '../outcome';
import { Places } from '../places';
import { folderNamed, openProject, type ProjectOptions } from '../project';
import { jsonReport } from '../reports/json';

export function check(folder: string, options: ProjectOptions): Status {
  const { workspace, directory } = openProject(folderNamed(folder), options);
  const findings = [...finish(checkWorkspace(workspace)).findings.values()].flat();
  process.stdout.write(jsonReport(findings, new Places(workspace, directory)));
  return findings.some(({ severity }) => severity === 'error') ? FOUND : FINE;
}
