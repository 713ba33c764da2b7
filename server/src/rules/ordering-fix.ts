import type { DependsOnEntry, Module, ModuleCall } from '../config/declarations';
import { addAttribute, addToListAttribute, appendBlock, removeListEntry, renameAttribute } from '../config/edits';
import type { ModuleNode, Node } from '../plan/node';
import { fileOf, type Span, type TextEdit } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { SourceFile } from '../syntax/tree';
import type { Fix, PlanContext } from './rule';

const NAME = 'wait_for';
const DECLARATION = `variable "${NAME}" {
  description = "What this module's resources wait for. Unlike depends_on on the call, it defers no data source."
  type        = any
  default     = null
}`;

/** Rewriting more blocks than this is no quick fix. */
const MAX_BLOCKS = 40;

/**
 * Turns a `depends_on` entry of a call into an argument that the resources inside depend on. They wait as before, and the
 * data sources no longer do.
 */
export function passOrderingIn(context: PlanContext, node: Node, entry: DependsOnEntry): Fix[] {
  const call = node.declaration;
  const callee = call?.kind === 'call' ? node.parent.child(call) : undefined;
  if (call?.kind !== 'call' || !callee) return [];
  const rewrite = new Rewrite(context);
  rewrite.edit(entry.span, (file) => {
    if (call.dependsOn.length === 1 && !call.inputs.has(NAME)) return renameAttribute(file, entry.attribute, NAME);
    const added = addToListAttribute(file, call.block, NAME, textOf(file, entry.span));
    return added.length > 0 ? [...removeListEntry(file, entry.attribute, entry.span), ...added] : [];
  });
  const { edits, isPossible, waiting } = rewrite.module(callee);
  if (!isPossible || waiting === 0 || waiting > MAX_BLOCKS) return [];
  return [
    {
      title: `Pass the ordering in as "${NAME}", so that only resources wait (reads happen earlier)`,
      safe: false,
      edits,
    },
  ];
}

class Rewrite {
  readonly edits: TextEdit[] = [];
  isPossible = true;
  waiting = 0;
  private readonly done = new Set<Module>();

  constructor(private readonly context: PlanContext) {}

  edit(at: Span, make: (file: SourceFile) => readonly TextEdit[]): void {
    const file = this.context.sources.file(fileOf(at));
    const edits = file?.format === 'native' ? make(file) : [];
    if (edits.length === 0) this.isPossible = false;
    this.edits.push(...edits);
  }

  module(place: ModuleNode): this {
    const { module } = place;
    if (this.done.has(module)) return this;
    this.done.add(module);
    if (!this.context.isOwn(place)) this.isPossible = false;
    const declared = module.variables.get(NAME);
    const wasPassedIn = (declaration: { dependsOn: readonly DependsOnEntry[] }): boolean =>
      declaration.dependsOn.some(({ reference }) => reference.address === `var.${NAME}`);
    if (declared && ![...module.resources.values(), ...module.calls.values()].some(wasPassedIn))
      this.isPossible = false;
    if (!declared) this.declare(module);
    for (const resource of module.resources.values()) {
      if (resource.mode !== 'managed') continue;
      this.waiting++;
      if (!wasPassedIn(resource))
        this.edit(resource.block, (file) => addToListAttribute(file, resource.block, 'depends_on', `var.${NAME}`));
    }
    for (const call of module.calls.values()) if (!wasPassedIn(call)) this.call(place, call);
    return this;
  }

  private call(place: ModuleNode, call: ModuleCall): void {
    const callee = place.child(call);
    if (!callee || (call.inputs.has(NAME) && !place.module.variables.has(NAME))) this.isPossible = false;
    if (!callee || !holds(callee, 'managed')) return;
    if (holds(callee, 'data')) {
      if (!call.inputs.has(NAME)) this.edit(call.block, (file) => addAttribute(file, call.block, NAME, `var.${NAME}`));
      this.module(callee);
    } else {
      this.waiting++;
      this.edit(call.block, (file) => addToListAttribute(file, call.block, 'depends_on', `var.${NAME}`));
    }
  }

  private declare(module: Module): void {
    const last = [...module.variables.values()].at(-1) ?? [...module.declarations.values()][0];
    if (last) this.edit(last.span, (file) => appendBlock(file, DECLARATION));
  }
}

/** Whether a module, or any that it calls, has a block of this mode. One that we cannot see may have. */
function holds(place: ModuleNode | undefined, mode: 'managed' | 'data'): boolean {
  if (!place) return true;
  const { resources, calls } = place.module;
  return (
    [...resources.values()].some((resource) => resource.mode === mode) ||
    [...calls.values()].some((call) => holds(place.child(call), mode))
  );
}
