import type { Declaration, Module } from '../config/declarations';

/** What differs between two builds of one module. */
export interface ModuleEdit {
  /** The addresses of declarations that were edited, added or removed. */
  readonly changed: readonly string[];
  /** A declaration was added or removed. */
  readonly renamed: boolean;
  /** The tree of calls, or which provider serves what, may differ: edges cannot be mended one by one. */
  readonly structural: boolean;
}

const latest = new WeakMap<Module, { readonly before: WeakRef<Module>; readonly edit: ModuleEdit }>();

/** Every caller of a module asks the same question, so the last answer is kept. */
export function editBetween(before: Module, after: Module): ModuleEdit {
  const known = latest.get(after);
  if (known?.before.deref() === before) return known.edit;
  const edit = compareModules(before, after);
  latest.set(after, { before: new WeakRef(before), edit });
  return edit;
}

function compareModules(before: Module, after: Module): ModuleEdit {
  const changed: string[] = [];
  for (const [address, declaration] of after.declarations) {
    if (before.declarations.get(address) !== declaration) changed.push(address);
  }
  for (const address of before.declarations.keys()) if (!after.declarations.has(address)) changed.push(address);
  const pairs = changed.map((address) => [before.declarations.get(address), after.declarations.get(address)] as const);
  return {
    changed,
    renamed: pairs.some(([old, current]) => !old || !current),
    structural:
      before.dialect !== after.dialect ||
      requirementsOf(before) !== requirementsOf(after) ||
      pairs.some(([old, current]) => structureOf(old) !== structureOf(current)),
  };
}

const requirementsOf = (module: Module): string =>
  [...module.requiredProviders].map(([name, { source, constraints }]) => `${name}=${source}@${constraints}`).join();

function structureOf(declaration: Declaration | undefined): string | undefined {
  switch (declaration?.kind) {
    case 'call': {
      const passed = declaration.providers?.map(({ inChild: a, inParent: b }) => [a.name, a.alias, b.name, b.alias]);
      return JSON.stringify([declaration.sourceText, passed]);
    }
    case 'provider':
      return String(declaration.config.attributes.length + declaration.config.blocks.length > 0);
    case 'import':
      return `import ${declaration.target}`;
    default:
      return undefined;
  }
}
