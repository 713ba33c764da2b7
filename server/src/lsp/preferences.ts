import type { Connection } from 'vscode-languageserver';
import type { Client } from './client';
import { type Environment, type Settings, SETTINGS_SECTION } from './protocol';

const member = (object: unknown, name: string): unknown =>
  typeof object === 'object' && object !== null ? (object as Record<string, unknown>)[name] : undefined;

/** Anything but one of the choices counts as the first of them. */
const oneOf = <const Choice>(value: unknown, ...choices: [Choice, ...Choice[]]): Choice =>
  choices.find((choice) => choice === value) ?? choices[0];

function readSettings(given: unknown): Required<Omit<Settings, 'trace'>> {
  const baseline = member(given, 'baseline');
  return {
    inlayHints: oneOf(member(given, 'inlayHints'), 'hazards', 'off', 'all'),
    baseline: typeof baseline === 'string' ? baseline.trim() : 'HEAD',
    codeLens: oneOf(member(given, 'codeLens'), true, false),
    dialect: oneOf(member(given, 'dialect'), 'auto', 'terraform', 'opentofu'),
    features: oneOf(member(given, 'features'), 'auto', 'all', 'predictions'),
  };
}

const readEnvironment = (given: unknown): Required<Environment> => ({
  trusted: oneOf(member(given, 'trusted'), true, false),
  otherExtension: oneOf(member(given, 'otherExtension'), false, true),
  clientCommands: oneOf(member(given, 'clientCommands'), false, true),
});

/** The user's settings and the editor's circumstances, with defaults for all that is absent or wrong. */
export class Preferences {
  settings = readSettings(undefined);
  environment: Required<Environment>;
  /** False while the client has yet to say what the settings are. */
  private isRead: boolean;
  private readings = 0;

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    initializationOptions: unknown,
    private readonly onChange: () => void,
  ) {
    this.environment = readEnvironment(initializationOptions);
    this.isRead = !client.configuration;
  }

  get predictionsOnly(): boolean {
    const { features } = this.settings;
    return features === 'predictions' || (features === 'auto' && this.environment.otherExtension);
  }

  /** The git ref that is taken to be applied. Undefined if git must not be run. */
  get baselineRef(): string | undefined {
    return this.isRead && this.environment.trusted && this.settings.baseline !== ''
      ? this.settings.baseline
      : undefined;
  }

  /** Asks the client for the settings. One that cannot be asked sends them. */
  read(pushed?: unknown): void {
    const reading = ++this.readings;
    const take = (settings: unknown): void => {
      if (reading !== this.readings) return;
      this.settings = readSettings(settings);
      this.isRead = true;
      this.onChange();
    };
    const takePushed = (): void => take(member(pushed, SETTINGS_SECTION));
    if (this.client.configuration) this.connection.workspace.getConfiguration(SETTINGS_SECTION).then(take, takePushed);
    else takePushed();
  }

  setEnvironment(environment: unknown): void {
    this.environment = readEnvironment(environment);
    this.onChange();
  }

  /** An answer that is still on its way will be dropped. */
  dispose(): void {
    this.readings++;
  }
}
