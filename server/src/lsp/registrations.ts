import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type Registration,
  RegistrationRequest,
  type ServerCapabilities,
  UnregistrationRequest,
} from 'vscode-languageserver';
import type { Client } from './client';
import type { Feature } from './features/feature';
import type { Log } from './log';
import { SETTINGS_SECTION } from './protocol';
import { uriOfPath } from './uris';

/** For JSON the editor has such features of its own. */
const NATIVE_FILES = [{ scheme: 'file', pattern: '**/*.{tf,tofu,tfvars,tftest.hcl,tofutest.hcl,tfmock.hcl}' }];

/** What another extension would offer too is registered later, so that it can be taken back. */
const isDynamic = ({ isGeneral, offer }: Feature, { capabilities }: Client): boolean =>
  isGeneral && offer?.support?.(capabilities)?.dynamicRegistration === true;

export function staticCapabilities(features: readonly Feature[], client: Client): ServerCapabilities {
  return Object.fromEntries(
    features.flatMap((feature) => {
      const { offer } = feature;
      const options = offer?.options ? offer.options(client) : true;
      return offer && options && !isDynamic(feature, client) ? [[offer.capability, options]] : [];
    }),
  );
}

export interface Wanted {
  readonly predictionsOnly: boolean;
  /** The folders of open files that lie outside the workspace, where the client watches nothing by itself. */
  readonly outsideFolders: readonly string[];
}

/** Keeps what is registered with the client in step with what is wanted. */
export class Registrations {
  private current: readonly Registration[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    private readonly features: readonly Feature[],
    private readonly log: Log,
  ) {}

  update(wanted: Wanted): void {
    const next = [...this.ofChanges(wanted), ...(wanted.predictionsOnly ? [] : this.ofFeatures())];
    const missingFrom = (others: readonly Registration[]) => (one: Registration) =>
      !others.some(({ id }) => id === one.id);
    const unregisterations = this.current.filter(missingFrom(next)).map(({ id, method }) => ({ id, method }));
    const registrations = next.filter(missingFrom(this.current));
    this.current = next;
    const { connection, log } = this;
    if (unregisterations.length > 0)
      log.send(() => connection.sendRequest(UnregistrationRequest.type, { unregisterations }));
    if (registrations.length > 0) log.send(() => connection.sendRequest(RegistrationRequest.type, { registrations }));
  }

  private ofFeatures(): Registration[] {
    return this.features
      .filter((feature) => isDynamic(feature, this.client))
      .map(({ method, offer }) => {
        const documentSelector = offer?.nativeOnly ? NATIVE_FILES : null;
        const options = offer?.options?.(this.client);
        const registerOptions = { documentSelector, ...(options === true ? {} : options) };
        return { id: method, method: offer?.method ?? method, registerOptions };
      });
  }

  private ofChanges({ outsideFolders }: Wanted): Registration[] {
    const { watchesFiles, relativePatterns, capabilities } = this.client;
    const watching = (id: string, globPattern: unknown): Registration => ({
      id,
      method: DidChangeWatchedFilesNotification.method,
      registerOptions: { watchers: [{ globPattern }] },
    });
    const settings = {
      id: 'settings',
      method: DidChangeConfigurationNotification.method,
      registerOptions: { section: SETTINGS_SECTION },
    };
    const outside = watchesFiles && relativePatterns ? outsideFolders.map((folder) => uriOfPath(folder)) : [];
    return [
      ...(capabilities.workspace?.didChangeConfiguration?.dynamicRegistration ? [settings] : []),
      // A file function can read a file of any name, and a folder that is deleted is reported without its files.
      ...(watchesFiles ? [watching('files', '**/*')] : []),
      ...outside.map((baseUri) => watching(`files in ${baseUri}`, { baseUri, pattern: '*' })),
    ];
  }
}
