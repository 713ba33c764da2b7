import type { Call } from '../../../../syntax/tree';
import type { Host } from '../../../scope';

/** Where in a nest of templates a function is being called. */
export interface Nesting {
  readonly depth: number;
  /** Terraform lets the template of `templatestring` read no files. */
  readonly readsFiles: boolean;
  /** Shared by every template under one call in a module. */
  readonly tally: { rendered: number };
}

interface TemplateHost extends Host {
  readonly nesting: Nesting;
}

export const nestingOf = (host: Host): Nesting | undefined => (host as Partial<TemplateHost>).nesting;

/** The host for the inside of a template. Whatever happens there is put down to `outer`, which stands in a module. */
export const templateHost = (host: Host, outer: Call, nesting: Nesting): TemplateHost => ({
  nesting,
  dialect: host.dialect,
  cwd: host.cwd,
  volatile: (call, type) => host.volatile({ ...outer, name: { ...outer.name, text: call.name.text } }, type),
  readFile: (path) => host.readFile(path, outer),
  listFiles: (directory, depth) => host.listFiles(directory, depth),
});
