import type { Module } from '../config/declarations';
import type { Graph } from '../plan/graph';
import type { ModuleNode } from '../plan/node';
import type { Prediction } from '../plan/prediction';
import type { Root, Survey } from '../plan/root';
import type { Sources } from '../plan/sources';
import type { State } from '../plan/state';
import type { Failure } from '../plan/walk';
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
  /** A warning that stops a plan all the same, if the provider is of the version that we know. */
  readonly stopsPlan?: boolean;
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
  /** For a rule on edits: the files as they were applied. */
  readonly applied?: Readonly<Record<string, string>>;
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

export interface PlanContext {
  readonly sources: Sources;
  /** False for a module that the user cannot mend here: a downloaded one, or one outside what is checked. */
  isOwn(place: ModuleNode): boolean;
}

export interface RootContext extends PlanContext {
  readonly root: Root;
  readonly survey: Survey;
}

/** Without a root, the failure is one that `terraform validate` finds in the module alone. */
export type FailureContext = RootContext | (PlanContext & { readonly root?: undefined });

export interface EditContext extends RootContext {
  /** Today's text, planned against the baseline. */
  readonly prediction: Prediction;
  readonly baseline: State;
}

export interface Rule {
  readonly code: string;
  readonly severity: Severity;
  readonly manual: Manual;
  /** Runs on every keystroke in the module, and evaluates nothing but constants. */
  checkModule?(context: ModuleContext, report: Report): void;
  /** Runs for each thing that fails the first apply of a root, or the validation of one module. */
  checkFailure?(failure: Failure, context: FailureContext, report: Report): void;
  /** Runs once for each root, and evaluates nothing. */
  checkGraph?(graph: Graph, context: PlanContext, report: Report): void;
  /** Runs once for each root, after any edit that reaches it. */
  checkRoot?(context: RootContext, report: Report): void;
  /** Runs once for each root that has a baseline. */
  checkEdit?(context: EditContext, report: Report): void;
}
