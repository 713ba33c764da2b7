import { posix } from 'node:path';
import type { Node as JsonNode, ParseError } from 'jsonc-parser';
import type { Dialect } from '../config/declarations';
import { nearestName } from '../config/nearest-name';
import type { Finding, Severity } from '../rules/rule';
import { offsetOfExcessNesting } from '../syntax/json-tree';
import { fixedSpan } from '../syntax/span';
import { type Decoded, encodingAdvice, REPLACEMENT, whyUnread } from './encoding';
import type { Unread } from './file-system';
import { ignorePattern, MAX_PATTERN_LENGTH } from './ignore-pattern';

export const SETTINGS_FILE = '.plansight.json';
export const SETTINGS_CODE = 'invalid-settings';
export const LEVELS = ['error', 'warning', 'information', 'hint', 'off'] as const;

/** One `.plansight.json`. It holds for its folder and all below, up to the next one. Its paths are absolute here. */
export interface Settings {
  readonly path: string | undefined;
  readonly text: string;
  readonly levels: ReadonlyMap<string, Severity | 'off'>;
  isIgnored(path: string): boolean;
  /** By the folder of a root module. */
  readonly variableFiles: ReadonlyMap<string, readonly string[]>;
  readonly providerSchemas: readonly string[];
  readonly dialect: Dialect | undefined;
  /** What is wrong with it. Whatever is right in it still holds. */
  readonly problems: readonly Finding[];
}

export const NO_SETTINGS: Settings = {
  path: undefined,
  text: '',
  levels: new Map(),
  isIgnored: () => false,
  variableFiles: new Map(),
  providerSchemas: [],
  dialect: undefined,
  problems: [],
};

export interface SettingsContext {
  readonly codes: readonly string[];
  /** Why a file that the settings name cannot be used. */
  faultOf(path: string, kind: 'variables' | 'schema'): string | undefined;
}

const KEYS = ['$schema', 'rules', 'ignore', 'variableFiles', 'providerSchemas', 'dialect'];

export function readSettings(path: string, content: Decoded | Unread, context: SettingsContext): Settings {
  return new SettingsReader(path, context).read(content);
}

class SettingsReader {
  private readonly problems: Finding[] = [];
  private readonly directory: string;

  constructor(
    private readonly path: string,
    private readonly context: SettingsContext,
  ) {
    this.directory = posix.dirname(path);
  }

  read(content: Decoded | Unread): Settings {
    if ('reason' in content) return this.refuse(0, `This file cannot be read. ${whyUnread(content)}`);
    const { path, problems } = this;
    const { text, foreignEncoding } = content;
    if (foreignEncoding?.startsWith('UTF')) return this.refuse(0, encodingAdvice(foreignEncoding));
    if (foreignEncoding) this.report({ offset: text.indexOf(REPLACEMENT), length: 1 }, encodingAdvice(foreignEncoding));
    const tooDeep = offsetOfExcessNesting(text);
    if (tooDeep !== undefined) return this.refuse(tooDeep, 'This is nested too deep to be read.');
    const { parseTree, printParseErrorCode } = require('jsonc-parser') as typeof import('jsonc-parser');
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [error] = errors;
    if (error) {
      const words = printParseErrorCode(error.error)
        .replace(/(?<=.)[A-Z]/g, ' $&')
        .toLowerCase();
      this.report(error, `This is not valid JSON: ${words}.`);
    }
    const members = new Map(tree ? this.members(tree, 'The settings') : []);
    for (const [key, value] of members) this.checkName(key, value, KEYS, 'setting');
    return {
      path,
      text,
      levels: this.levels(members.get('rules')),
      isIgnored: this.matcher(this.strings(members.get('ignore'), '"ignore"')),
      variableFiles: this.variableFiles(members.get('variableFiles')),
      providerSchemas: this.paths(members.get('providerSchemas'), '"providerSchemas"', 'schema'),
      dialect: this.oneOf(members.get('dialect'), ['terraform', 'opentofu'] as const),
      problems,
    };
  }

  private refuse(offset: number, message: string): Settings {
    this.report({ offset, length: 0 }, message);
    return { ...NO_SETTINGS, path: this.path, problems: this.problems };
  }

  private levels(node: JsonNode | undefined): Settings['levels'] {
    const levels = new Map<string, Severity | 'off'>();
    for (const [code, value] of node ? this.members(node, '"rules"') : []) {
      const level = this.checkName(code, value, this.context.codes, 'rule') ? this.oneOf(value, LEVELS) : undefined;
      if (level) levels.set(code, level);
    }
    return levels;
  }

  /** A list is for the folder of the settings file; an object has a list for each folder. */
  private variableFiles(node: JsonNode | undefined): Settings['variableFiles'] {
    const lists = node?.type === 'object' ? this.members(node, '') : node ? [['.', node] as const] : [];
    return new Map(
      lists.map(([folder, list]) => [this.resolve(folder), this.paths(list, '"variableFiles"', 'variables')]),
    );
  }

  private paths(node: JsonNode | undefined, what: string, kind: 'variables' | 'schema'): string[] {
    return this.strings(node, what).flatMap((item) => {
      const path = this.resolve(String(item.value));
      const fault = this.context.faultOf(path, kind);
      if (fault) this.report(item, fault);
      return fault ? [] : [path];
    });
  }

  private matcher(patterns: readonly JsonNode[]): (path: string) => boolean {
    const matchers = patterns.flatMap((node) => {
      const matches = ignorePattern(String(node.value));
      if (!matches)
        this.report(node, `This is no glob pattern as fileset takes them, of up to ${MAX_PATTERN_LENGTH} characters.`);
      return matches ?? [];
    });
    return (path) => matchers.some((matches) => matches(posix.relative(this.directory, path)));
  }

  private resolve(relative: string): string {
    return posix.resolve(this.directory, relative.replaceAll('\\', '/'));
  }

  private members(node: JsonNode, what: string): (readonly [string, JsonNode])[] {
    if (node.type !== 'object') this.report(node, `${what} must be an object.`);
    return (node.type === 'object' ? (node.children ?? []) : []).flatMap(({ children: [key, value] = [] }) =>
      key && value ? [[String(key.value), value] as const] : [],
    );
  }

  private strings(node: JsonNode | undefined, what: string): JsonNode[] {
    const items = node?.type === 'array' ? (node.children ?? []) : [];
    const wrong = node?.type === 'array' ? items.find(({ type }) => type !== 'string') : node;
    if (wrong) this.report(wrong, `${what} must be a list of strings.`);
    return items.filter(({ type }) => type === 'string');
  }

  private oneOf<T extends string>(node: JsonNode | undefined, choices: readonly T[]): T | undefined {
    const choice = choices.find((candidate) => candidate === node?.value);
    if (node && !choice) this.report(node, `This must be one of ${choices.map((c) => `"${c}"`).join(', ')}.`);
    return choice;
  }

  private checkName(name: string, value: JsonNode, names: readonly string[], what: string): boolean {
    if (names.includes(name)) return true;
    const nearest = nearestName(name, names);
    const hint = nearest ? ` Did you mean "${nearest}"?` : '';
    this.report(value.parent?.children?.[0] ?? value, `There is no ${what} named "${name}".${hint}`, 'warning');
    return false;
  }

  private report(at: { offset: number; length: number }, message: string, severity: Severity = 'error'): void {
    this.problems.push({
      code: SETTINGS_CODE,
      severity,
      span: fixedSpan(this.path, at.offset, at.offset + at.length),
      message,
    });
  }
}
