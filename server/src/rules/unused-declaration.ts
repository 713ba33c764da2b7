import { attributeNamed } from '../config/body';
import type { Declaration, Local, Module, Resource, Variable } from '../config/declarations';
import { removeAttribute, removeBlock } from '../config/edits';
import { kindOfFile } from '../config/files';
import { isOverrideFile } from '../config/overrides';
import type { TextEdit } from '../syntax/span';
import { removeArgument } from './argument-fixes';
import { editFile } from './fixes';
import { nearbyCallers } from './nearby-callers';
import type { Fix, ModuleContext, Rule } from './rule';
import { variableFilesOf } from './variable-files';

const OUTPUT = 'output "tier" {\n  value = local.tier\n}\n';

export const unusedDeclaration: Rule = {
  code: 'unused-declaration',
  severity: 'hint',
  manual: {
    summary: 'Nothing uses a variable, a local or a data source.',
    trap: 'An unused variable misleads callers into setting it. An unused data source is still read on every plan, and can still fail it.',
    failing: { 'main.tf': `locals {\n  tier  = "web"\n  spare = 2\n}\n\n${OUTPUT}` },
    cure: 'Remove it, or use it. A data source with a precondition or postcondition counts as used.',
    cured: { 'main.tf': `locals {\n  tier = "web"\n}\n\n${OUTPUT}` },
  },
  checkModule(context, report) {
    const { module, otherFiles } = context;
    const used = usedAddresses(module);
    const tests = otherFiles.filter(({ path }) => kindOfFile(path) === 'test');
    // The text of a file with a syntax error may hold uses that were lost.
    const unread = [...tests, ...module.files.filter(({ errors }) => errors.length > 0)];
    for (const declaration of module.declarations.values()) {
      const { address, header } = declaration;
      if (used.has(address) || !needsUse(declaration) || unread.some(({ text }) => text.includes(address))) continue;
      report(header, `${address} is declared but not used.`, {
        unnecessary: true,
        fixes: () => remove(context, declaration),
      });
    }
  },
};

/** A declaration's references to itself, such as those of a variable's validation, are no use. */
function usedAddresses({ sections }: Module): Set<string> {
  const used = new Set<string>();
  for (const { declaration, uses } of sections) {
    for (const { reference } of uses) {
      if (reference.kind !== 'problem' && reference.address !== declaration?.address) used.add(reference.address);
    }
  }
  return used;
}

function needsUse(declaration: Declaration): declaration is Variable | Local | Resource {
  if (declaration.kind === 'variable') return declaration.deprecated === undefined;
  if (declaration.kind !== 'resource') return declaration.kind === 'local';
  const { mode, check, lifecycle } = declaration;
  return (
    mode === 'data' && check === undefined && lifecycle.preconditions.length + lifecycle.postconditions.length === 0
  );
}

function remove(context: ModuleContext, declaration: Variable | Local | Resource): Fix[] {
  const { module, sources } = context;
  const { address, block, name } = declaration;
  if (module.files.some(({ path, text }) => isOverrideFile(path) && text.includes(name.text))) return [];
  if (declaration.kind === 'local') {
    const alone = block.body.attributes.length === 1;
    // A local may exist only so that the plan fails when it cannot be evaluated.
    const checksNothing = declaration.references.length === 0;
    return editFile(
      sources,
      block,
      `Remove ${address}`,
      (file) => (alone ? removeBlock(file, block) : removeAttribute(file, declaration.attribute)),
      checksNothing,
    );
  }
  if (declaration.kind === 'resource') {
    return editFile(sources, block, `Remove ${address} (it is then no longer read)`, (file) =>
      removeBlock(file, block),
    );
  }
  const settings = [
    ...variableFilesOf(context).map(({ body }) => attributeNamed(body, name.text)),
    ...nearbyCallers(sources, module).map(({ inputs }) => inputs.get(name.text)),
  ];
  const others: TextEdit[] = settings
    .flatMap((it) => (it ? removeArgument(sources, it) : []))
    .flatMap(({ edits }) => edits);
  return editFile(sources, block, `Remove ${address} (no caller may then set it)`, (file) => {
    const own = removeBlock(file, block);
    return own.length === 0 ? [] : [...own, ...others];
  });
}
