import type { Module } from './declarations';

const BUILT_IN = 'builtin/terraform';
/** Hosts that stand for the public registry, and the one that marks the built-in provider. */
const DEFAULT_HOST = /^(registry\.terraform\.io|registry\.opentofu\.org|terraform\.io)\/(?=[^/]+\/)/;
const PART = '[\\p{L}\\p{N}]+(?:-[\\p{L}\\p{N}]+)*';
const NAME = new RegExp(`^${PART}$`, 'u');
const SOURCE = new RegExp(`^(?:(?:[^/\\s]+/)?(?:-|[\\p{L}\\p{N}_-]+)/)?${PART}$`, 'u');

export const impliedSource = (localName: string): string =>
  localName === 'terraform' ? BUILT_IN : `hashicorp/${localName.toLowerCase()}`;

/** The source address that a provider's local name has in a module, such as `hashicorp/aws`. */
export const providerSource = (module: Module, localName: string): string =>
  module.requiredProviders.get(localName)?.source ?? impliedSource(localName);

/** In lower case and without a default host. Undefined if it is no source address. */
export function normalizeProviderSource(text: string): string | undefined {
  if (!SOURCE.test(text)) return undefined;
  const source = text.toLowerCase().replace(DEFAULT_HOST, '');
  return source.includes('/') ? source : `hashicorp/${source}`;
}

export const isProviderName = (text: string): boolean => NAME.test(text);
