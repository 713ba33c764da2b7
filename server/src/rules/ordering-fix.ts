import type { Declaration, DependsOnEntry, Module, ModuleCall, Resource } from '../config/declarations';
import { addAttribute, addToListAttribute, appendBlock, removeListEntries, renameAttribute } from '../config/edits';
import type { ModuleNode, Node } from '../plan/node';
import { referenceText } from '../plan/wording';
import { fileOf, replaceSpan, type Span, type TextEdit } from '../syntax/span';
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
 * Turns entries of a call's `depends_on` into an argument that the resources inside depend on. They wait as before, and
 * of the data sources only the `needy` ones still do.
 */
export function passOrderingIn(
  context: PlanContext,
  node: Node,
  entries: readonly DependsOnEntry[],
  needy: ReadonlySet<Node>,
): Fix[] {
  const call = node.declaration;
  const callee = call?.kind === 'call' ? node.parent.child(call) : undefined;
  const attribute = entries[0]?.attribute;
  if (call?.kind !== 'call' || !callee || !attribute) return [];
  const rewrite = new Rewrite(context, new Set([...needy].map(({ declaration }) => declaration)));
  rewrite.edit(attribute, (file) => {
    const spans = entries.map(({ span }) => span);
    const names = entries.map(({ reference }) => referenceText(reference.expression));
    if (call.dependsOn.length === entries.length && !call.inputs.has(NAME)) {
      // In an ordinary argument, a quoted entry would be mere text.
      const unquoted = spans.flatMap((span, i) =>
        textOf(file, span) === names[i] ? [] : replaceSpan(span, names[i] ?? ''),
      );
      return [...renameAttribute(file, attribute, NAME), ...unquoted];
    }
    const added = addToListAttribute(file, call.block, NAME, names.join(', '));
    return added.length > 0 ? [...removeListEntries(file, attribute, spans), ...added] : [];
  });
  const { edits, isPossible, waiting } = rewrite.module(callee);
  if (!isPossible || waiting === 0 || waiting > MAX_BLOCKS) return [];
  const waiters = needy.size > 0 ? 'resources and the reads that need it' : 'resources';
  return [
    {
      title: `Pass the ordering in as "${NAME}", so that only ${waiters} wait (reads happen earlier)`,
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

  constructor(
    private readonly context: PlanContext,
    private readonly needy: ReadonlySet<Declaration | undefined>,
  ) {}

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
      if (resource.mode !== 'managed' && !this.needy.has(resource)) continue;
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
    if (!callee || !holds(callee, (it) => it.mode === 'managed' || this.needy.has(it))) return;
    if (holds(callee, ({ mode }) => mode === 'data')) {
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

/** Whether a module, or any that it calls, has such a block. One that we cannot see may have. */
function holds(place: ModuleNode | undefined, test: (resource: Resource) => boolean): boolean {
  if (!place) return true;
  const { resources, calls } = place.module;
  return [...resources.values()].some(test) || [...calls.values()].some((call) => holds(place.child(call), test));
}
