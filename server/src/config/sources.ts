/** Terraform takes a module source for a folder only if it starts with `./` or `../`, with either slash. */
export const isLocalSource = (text: string): boolean => /^\.\.?[/\\]/.test(text);

/** `[host/]namespace/name/system[//folder]`, the only kind of source that takes a `version`. */
export function isRegistrySource(text: string): boolean {
  if (/^(github\.com|bitbucket\.org)\//.test(text)) return false;
  return !isLocalSource(text) && /^([^/\s]+\.[^/\s]+\/)?[\w-]+\/[\w-]+\/[0-9a-z]+(\/\/.*)?$/i.test(text);
}

/** Neither a local path nor an address of any remote kind, which all have a host, a scheme or three parts. */
export const isBarePath = (text: string): boolean =>
  !isRegistrySource(text) && /^[\w-]*(\/[\w./-]*)?$/.test(text) && !text.startsWith('/');
