import {
  type CancellationToken,
  type Connection,
  DidChangeWorkspaceFoldersNotification,
  ErrorCodes,
  type InitializeResult,
  ResponseError,
  TextDocumentSyncKind,
  type WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver';
import { disk } from '../workspace/disk';
import type { FileSystem } from '../workspace/file-system';
import { FEATURES } from './features/all';
import type { Feature } from './features/feature';
import { ENVIRONMENT_CHANGED } from './protocol';
import { staticCapabilities } from './registrations';
import { Session } from './session';

/** Speaks the protocol on a connection, from `initialize` to `shutdown`. */
export function serve(
  connection: Connection,
  system: FileSystem = disk,
  betweenSlices?: (hasPublished: boolean) => void,
): void {
  let session: Session | undefined;
  let isShutDown = false;

  connection.onInitialize((params): InitializeResult | ResponseError<never> => {
    if (session || isShutDown)
      return new ResponseError(ErrorCodes.InvalidRequest, 'The server is already initialized.');
    session = new Session(connection, params, FEATURES, system);
    const { scheduler, analysis } = session;
    scheduler.beforeSlice = () => betweenSlices?.(analysis.hasPublished);
    // The library puts a listener of its own here as it initializes.
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, onFolders);
    return {
      serverInfo: { name: 'Plansight' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        ...staticCapabilities(FEATURES, session.client),
      },
    };
  });

  connection.onShutdown(() => {
    session?.dispose();
    session = undefined;
    isShutDown = true;
  });

  /** A notification outside a session is dropped. */
  const on =
    <Params>(name: string, handle: (session: Session, params: Params) => void) =>
    (params: Params): void => {
      const current = session;
      current?.scheduler.giveWay();
      current?.log.guard(name, () => handle(current, params));
    };

  const onFolders = on('didChangeWorkspaceFolders', (s, { event }: { event: WorkspaceFoldersChangeEvent }) =>
    s.changeFolders(event),
  );
  connection.onInitialized(on('initialized', (s) => s.start()));
  connection.onDidOpenTextDocument(on('didOpen', (s, { textDocument }) => s.open(textDocument)));
  connection.onDidChangeTextDocument(on('didChange', (s, params) => s.change(params)));
  connection.onDidCloseTextDocument(on('didClose', (s, { textDocument }) => s.close(textDocument.uri)));
  connection.onDidSaveTextDocument(on('didSave', (s, { textDocument }) => s.diskChanges.saved(textDocument.uri)));
  connection.onDidChangeWatchedFiles(on('didChangeWatchedFiles', (s, { changes }) => s.diskChanges.add(changes)));
  connection.onDidChangeConfiguration(
    on('didChangeConfiguration', (s, params) => s.preferences.read(params?.settings)),
  );
  connection.onNotification(
    ENVIRONMENT_CHANGED,
    on('environmentChanged', (s, environment: unknown) => s.preferences.setEnvironment(environment)),
  );

  for (const feature of FEATURES) {
    connection.onRequest(feature.method, (params: unknown, token: CancellationToken) => {
      if (session) return answer(session, feature, params, token);
      return isShutDown
        ? new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.')
        : new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized.');
    });
  }
  connection.listen();
}

async function answer(session: Session, feature: Feature, params: unknown, token: CancellationToken): Promise<unknown> {
  try {
    session.scheduler.giveWay();
    session.diskChanges.flush();
    if (feature.isGeneral && session.preferences.predictionsOnly) return null;
    return (await feature.answer(session, params as never, token)) ?? null;
  } catch (error) {
    if (error instanceof ResponseError) return error;
    session.log.bug(error, feature.method);
    return new ResponseError(ErrorCodes.InternalError, `Plansight failed to answer ${feature.method}. See its log.`);
  }
}
