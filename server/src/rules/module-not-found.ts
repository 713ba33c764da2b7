import { nearestName } from '../config/nearest-name';
import { isBarePath } from '../config/sources';
import type { Sources } from '../plan/sources';
import { quote } from '../syntax/text';
import { replaceWith } from './fixes';
import type { Rule } from './rule';

const call = (source: string) => `module "app" {\n  source = "${source}"\n}\n`;

export const moduleNotFound: Rule = {
  code: 'module-not-found',
  severity: 'error',
  manual: {
    summary: 'A local module source leads to no folder, or a remote module has not been downloaded.',
    trap: 'A local source is relative to the folder of the calling module, and must start with `./` or `../`. A remote module that is not in `.terraform/modules` is only information: Plansight never downloads anything, and predicts nothing about what it cannot read.',
    failing: { 'main.tf': call('./modules/ap'), 'modules/app/main.tf': 'output "name" {\n  value = "app"\n}\n' },
    cure: 'Correct the path. For a remote module, run `terraform get`, which needs no credentials for any provider.',
    cured: { 'main.tf': call('./modules/app') },
  },
  checkModule({ module, sources }, report) {
    for (const moduleCall of module.calls.values()) {
      const { source, sourceText, address } = moduleCall;
      if (!source) continue;
      const target = sources.callTarget(module, moduleCall);
      const mend = (text: string | undefined) => () => {
        const path = text === undefined ? undefined : existingPath(sources, module.directory, text);
        return path === undefined || path === sourceText ? [] : replaceWith(`Change to ${path}`, source, quote(path));
      };
      if (target.kind === 'missing') {
        const what = sourceText === undefined ? `the source of ${address}` : quote(sourceText);
        report(source, `Unreadable module directory: there is no folder at ${what}.`, { fixes: mend(sourceText) });
      } else if (target.kind !== 'found' && sourceText !== undefined && isBarePath(sourceText)) {
        const message = 'Invalid module source address: a local path must start with "./" or "../".';
        report(source, message, { fixes: mend(`./${sourceText}`) });
      } else if (target.kind === 'not-downloaded') {
        const message = `Module not installed: nothing inside ${address} is checked or predicted until "terraform get" downloads it.`;
        report(source, message, { severity: 'information' });
      }
    }
  },
};

/** The path with each folder that is not there changed to the nearest one that is. */
function existingPath(sources: Sources, directory: string, path: string): string | undefined {
  const here = directory.split('/');
  const mended: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    let name: string | undefined = segment;
    if (segment === '..') here.pop();
    else if (segment !== '.' && segment !== '') {
      const folders = sources.folders(here.join('/'));
      name = folders.includes(segment) ? segment : nearestName(segment, folders);
      if (name === undefined) return undefined;
      here.push(name);
    }
    mended.push(name);
  }
  return mended.join('/');
}
