/**
 * What Plansight adds to the Language Server Protocol. The client shares this file, so it holds names and types only.
 */
import type { Location, Position, Range } from 'vscode-languageserver';

export const SETTINGS_SECTION = 'plansight';

/** Read with `workspace/configuration`, and again after `workspace/didChangeConfiguration`. Any may be absent. */
export interface Settings {
  /** Default: `hazards`. */
  readonly inlayHints?: 'off' | 'hazards' | 'all';
  /** The git ref that is assumed to be applied; empty for none. Default: `HEAD`. */
  readonly baseline?: string;
  /** Default: true. */
  readonly codeLens?: boolean;
  /** Default: `auto`. */
  readonly dialect?: 'auto' | 'terraform' | 'opentofu';
  /** `auto`, the default, is `predictions` beside another Terraform extension, and `all` otherwise. */
  readonly features?: 'auto' | 'all' | 'predictions';
  readonly trace?: { readonly server?: 'messages' | 'verbose' };
}

/** What only the editor knows: the `initializationOptions`, sent again whenever it changes. Any may be absent. */
export interface Environment {
  /** Git is not run in an untrusted workspace. Default: true, since most editors have no such notion. */
  readonly trusted?: boolean;
  /** Whether the HashiCorp or OpenTofu extension is enabled. Default: false. */
  readonly otherExtension?: boolean;
  /** Whether the client implements `SHOW_BLAST_RADIUS`. If not, a code lens is only a label. Default: false. */
  readonly clientCommands?: boolean;
}

/** Names a root module: the one chosen for the file (or folder) with this URI. */
export interface RootParams {
  readonly uri: string;
}

export interface Root {
  /** The URI of its folder. */
  readonly uri: string;
  /** Its path from the workspace folder, or that folder's name. */
  readonly label: string;
}

export interface PlanSummary {
  readonly root: Root;
  /** The ref that the plan is against. Absent if there is no baseline: the plan is then that of a first apply. */
  readonly baseline?: string;
  /** The label of the chosen variable file. */
  readonly variableFile?: string;
  /** As in Terraform, a replacement counts under both `add` and `destroy`. */
  readonly add: number;
  readonly change: number;
  readonly destroy: number;
  /** How many more objects may or may not change. */
  readonly uncertain: number;
  /** Whether the plan fails. */
  readonly errored: boolean;
  /** What the counts leave out, such as a module that is not downloaded: a phrase for each. */
  readonly gaps: readonly string[];
}

export interface PlanDocument {
  /** In the layout of `terraform plan`. */
  readonly text: string;
  /** Each `range` is in `text`. */
  readonly links: readonly { readonly range: Range; readonly target: Location }[];
}

export interface Choice {
  readonly uri: string;
  readonly label: string;
  readonly chosen: boolean;
}

export interface Choices {
  /** The root modules that reach the file. One is chosen. */
  readonly roots: readonly Choice[];
  /** The variable files of the chosen root that Terraform does not load by itself. At most one is chosen. */
  readonly variableFiles: readonly Choice[];
}

/** The server keeps a choice until it stops; the client repeats its choices after a start. */
export interface ChooseParams extends RootParams {
  /** The URI of the root through which to see the module that holds `uri`. */
  readonly root?: string;
  /** The URI of a variable file for the root of `uri`, or null for none. */
  readonly variableFile?: string | null;
}

/** What happens to a block, or to any instance of it. */
export type Effect = 'deferred' | 'updated' | 'replaced';

export interface GraphNode {
  /** The address from the root, without instance keys: `module.eks.aws_iam_role.this`. */
  readonly id: string;
  readonly kind: 'resource' | 'data' | 'module';
  /** The address inside its own module: `aws_iam_role.this`. */
  readonly label: string;
  /** The id of the module call that holds it. */
  readonly parent?: string;
  /** The block's header. */
  readonly location: Location;
  /** What the current edit does to it, or what an update elsewhere can needlessly do. */
  readonly marks: readonly Effect[];
}

/** `to` depends on `from`, directly or through locals, variables and outputs: a change travels from `from` to `to`. */
export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  /** Either end of a `depends_on` edge may be a module call. */
  readonly kind: 'reference' | 'depends_on';
}

export interface GraphParams extends RootParams {
  readonly position?: Position;
}

export interface Graph {
  readonly root: Root;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  /** The id of the node whose block holds `position`. */
  readonly cursor?: string;
}

export interface BlastRadiusParams extends RootParams {
  /** The id of a node. A module call stands for every resource in it. */
  readonly node: string;
}

/** What an update in place of one node sets off, the node itself left out. */
export interface BlastRadius {
  readonly affected: readonly {
    /** The id of a node. */
    readonly node: string;
    readonly effect: Effect;
    /** A few words of plain text, such as "ami forces replacement". */
    readonly reason?: string;
    readonly location: Location;
  }[];
}

/** Requests to the server. Each gives null if the URI belongs to no module. */
export interface Requests {
  'plansight/planSummary': { params: RootParams; result: PlanSummary | null };
  'plansight/planDocument': { params: RootParams; result: PlanDocument | null };
  'plansight/choices': { params: RootParams; result: Choices | null };
  'plansight/choose': { params: ChooseParams; result: null };
  'plansight/graph': { params: GraphParams; result: Graph | null };
  'plansight/blastRadius': { params: BlastRadiusParams; result: BlastRadius | null };
}

/** To the server, with an `Environment`. */
export const ENVIRONMENT_CHANGED = 'plansight/environmentChanged';

/** To the client, with no parameters, when an answer to any of the `Requests` may have changed. */
export const PREDICTIONS_CHANGED = 'plansight/predictionsChanged';

/** The client's command behind a code lens. Its one argument is a `BlastRadiusParams`. */
export const SHOW_BLAST_RADIUS = 'plansight.showBlastRadius';
