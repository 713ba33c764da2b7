import { explainAddress } from '../../ide/explain';
import { printable } from '../../ide/plan/printable';
import type { Span } from '../../syntax/span';
import { disk, fromNativePath } from '../../workspace/disk';
import { FINE, type Status, UsageError } from '../outcome';
import { placesAsTyped } from '../places';
import { withProgress } from '../progress';
import { moduleNamed, openProject, type ProjectOptions } from '../project';
import { painterFor, print } from '../terminal';

const GAP = '   ';

export function explain(address: string, folder: string, options: ProjectOptions): Status {
  const isFolder = (name: string): boolean => disk.list(fromNativePath(name)) !== undefined;
  if (isFolder(address) && !isFolder(folder)) {
    throw new UsageError(`The address comes first: plansight explain ${folder} ${address}`);
  }
  const project = openProject(moduleNamed(folder), options);
  const work = explainAddress(project.workspace.root(project.directory), address);
  const answer = withProgress(work, () => `Explaining ${address}`);
  if (answer.kind === 'error') throw new UsageError(answer.message);
  const paint = painterFor(process.stdout);
  const { locate } = placesAsTyped(project, folder);
  const at = (span: Span | undefined): string => {
    const place = span && locate(span);
    return place ? GAP + paint('dim', printable(`${place.file}:${place.line}`)) : '';
  };
  const width = Math.max(...answer.rows.map(({ label }) => label.length));
  const rows = answer.rows.flatMap(({ label, lines }) =>
    lines
      .flatMap(({ text, span }) => text.split('\n').map((part, i) => printable(part) + at(i === 0 ? span : undefined)))
      .map((text, i) => `${i === 0 ? paint('bold', label.padEnd(width)) : ' '.repeat(width)}${GAP}${text}`.trimEnd()),
  );
  const type = answer.type === undefined ? '' : GAP + printable(answer.type);
  print([paint('bold', printable(answer.address)) + type + at(answer.span), '', ...rows, ''].join('\n'));
  return FINE;
}
