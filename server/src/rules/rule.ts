import type { Module } from '../config/declarations';
import type { Sources } from '../plan/sources';
import type { Span, TextEdit } from '../syntax/span';
import type { SourceFile } from '../syntax/tree';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Fix {
  readonly title: string;
  /** Changes neither ordering nor behaviour, and guesses nothing. Only these are part of fix-all. */
  readonly safe: boolean;
  /** Written with `\n`; whoever applies them gives them the file's own line ends. */
  readonly edits: readonly TextEdit[];
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

/** What a rule found. It may outlive edits to other blocks, so its text names no line and its fixes are made on demand. */
export interface Finding {
  readonly code: string;
  readonly severity: Severity;
  readonly span: Span;
  readonly message: string;
  readonly related?: readonly Related[];
  /** The best one first. */
  readonly fixes?: () => readonly Fix[];
  /** Shown faded. */
  readonly unnecessary?: boolean;
}

export type Report = (span: Span, message: string, more?: Partial<Omit<Finding, 'code' | 'span' | 'message'>>) => void;

/** The rule's page in the manual. Tests hold both examples to what they claim. */
export interface Manual {
  /** One line. */
  readonly summary: string;
  /** The trap, in Markdown. */
  readonly trap: string;
  /** Files by relative path, on which the rule reports. */
  readonly failing: Readonly<Record<string, string>>;
  /** The cure, in Markdown. */
  readonly cure: string;
  /** The files that differ once it is cured. */
  readonly cured: Readonly<Record<string, string>>;
}

/** One module's text, whoever calls it. */
export interface ModuleContext {
  readonly module: Module;
  /** Every .tfvars and .tftest.hcl file in its folder. */
  readonly otherFiles: readonly SourceFile[];
  readonly sources: Sources;
}

export interface Rule {
  readonly code: string;
  readonly severity: Severity;
  readonly manual: Manual;
  /** Runs on every keystroke in the module, and evaluates nothing but constants. */
  checkModule?(context: ModuleContext, report: Report): void;
}
