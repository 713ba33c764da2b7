import { literalString } from '../config/body';
import type { Module, ModuleCall } from '../config/declarations';
import { isRegistrySource } from '../config/sources';
import { BUILT_IN_SOURCE } from '../providers/built-in';
import type { ProviderSubject } from './place';
import type { Project } from './project';

const REGISTRY = 'https://registry.terraform.io';
const LANGUAGE_MANUAL = 'https://developer.hashicorp.com/terraform/language';

const SECTIONS = { managed: 'resources', data: 'data-sources', ephemeral: 'ephemeral-resources' } as const;
const BUILT_IN_PAGES = new Map([
  ['terraform_data', 'resources/terraform-data'],
  ['terraform_remote_state', 'state/remote-state-data'],
]);

const exactVersion = (constraint: string | undefined): string | undefined =>
  /^\s*=?\s*v?(\d+\.\d+\.\d+(?:-[\w.]+)?)\s*$/.exec(constraint ?? '')?.[1];

/** The page of a provider or of one of its types, at the locked version. A private registry has none that we know. */
export function providerPage(project: Project, module: Module, { source, type }: ProviderSubject): string | undefined {
  if (source === BUILT_IN_SOURCE) {
    const page = BUILT_IN_PAGES.get(type?.name ?? '');
    return page && `${LANGUAGE_MANUAL}/${page}`;
  }
  if (!/^[\w-]+\/[\w-]+$/.test(source)) return undefined;
  const required = [...module.requiredProviders.values()].find((it) => it.source === source)?.constraints;
  const version = exactVersion(project.sources.lockedVersions(module.directory).get(source) ?? required) ?? 'latest';
  const docs = `${REGISTRY}/providers/${source}/${version}/docs`;
  if (!type) return docs;
  return `${docs}/${SECTIONS[type.mode]}/${type.name.replace(/^[^_]+_|[^\w-]/g, '')}`;
}

/** The page of a module in the public registry, or of its repository. A user name or a token is left out. */
export function modulePage({ sourceText, version }: ModuleCall): string | undefined {
  if (sourceText === undefined) return undefined;
  if (isRegistrySource(sourceText)) {
    const [, name, folder] =
      /^(?:registry\.terraform\.io\/)?([\w-]+\/[\w-]+\/\w+)(?:\/\/(.*))?$/.exec(sourceText) ?? [];
    const submodule = /^modules\/([\w-]+)\/?$/.exec(folder ?? '')?.[1];
    const page = `${REGISTRY}/modules/${name}/${exactVersion(literalString(version)) ?? 'latest'}`;
    return name && (submodule ? `${page}/submodules/${submodule}` : page);
  }
  const [, host, repository] =
    /^(?:git::(?:https|ssh):\/\/(?:[^@/]*@)?|(?:git::)?git@|(?=github\.com\/|bitbucket\.org\/))([\w.-]+)[/:]([\w.-]+(?:\/[\w.-]+)+)/.exec(
      sourceText,
    ) ?? [];
  return host && repository && `https://${host}/${repository.replace(/\.git$/, '')}`;
}
