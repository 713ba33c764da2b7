import { posix } from 'node:path';
import { existenceOf, type Site } from '../plan/results';
import { makerOf } from './file-maker';
import { standing } from './placement';
import type { PlanContext, Rule } from './rule';

export const missingFile: Rule = {
  code: 'missing-file',
  severity: 'warning',
  manual: {
    summary: 'A file function reads a file that is not there, and that nothing in the configuration makes.',
    trap: 'A relative path starts in the folder where Terraform runs, not in the module that it is written in. It is only a warning because a build step may make the file before the plan. Files outside the workspace are never judged.',
    failing: {
      'main.tf': 'module "site" {\n  source = "./site"\n}\n',
      'site/main.tf': 'output "page" {\n  value = file("index.html")\n}\n',
      'site/index.html': '<h1>Home</h1>\n',
    },
    cure: 'Start the path with `path.module`, or guard the call with `fileexists`.',
    cured: { 'site/main.tf': 'output "page" {\n  value = file("${path.module}/index.html")\n}\n' },
  },
  checkFailure({ kind, path, site, span, summary }, context, report) {
    const { root } = context;
    if (kind !== 'missing-file' || !root || existenceOf(site) !== 'certain') return;
    if (path !== undefined && makerOf(root, site, path)) return;
    const where = path === undefined ? 'at this path' : `at "${posix.relative(root.directory, path)}"`;
    const from =
      site.instance.caller && isBeside(context, site, path)
        ? " It is in this module's folder: start the path with ${path.module}."
        : '';
    report(
      standing(context, site.instance.place, span).span,
      `${summary}: no file exists ${where}, and nothing here makes one.${from}`,
    );
  },
};

/** Whether the path would be right from the folder of the module that has it. */
function isBeside({ sources }: PlanContext, { instance: { place } }: Site, path: string | undefined): boolean {
  const relative = path && posix.relative(place.root.module.directory, path);
  return !!relative && sources.readFile(posix.join(place.module.directory, relative)) instanceof Uint8Array;
}
