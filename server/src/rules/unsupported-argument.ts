import { attributeNamed } from '../config/body';
import { mayHaveLost } from '../config/damage';
import type { Module, ModuleCall } from '../config/declarations';
import { blockKindAt } from '../config/language';
import { isBarePath, isRegistrySource } from '../config/sources';
import { type Span, spanBetween } from '../syntax/span';
import { removeArgument, renameOrRemoveArgument } from './argument-fixes';
import { reportConfigProblems } from './config-problems';
import type { ModuleContext, Report, Rule } from './rule';
import { reportSchemaFaults } from './schema-faults';
import { severityInFile, variableFilesOf } from './variable-files';

const example = (name: string) => ({ 'main.tf': `resource "terraform_data" "web" {\n  ${name} = "a"\n}\n` });

export const unsupportedArgument: Rule = {
  code: 'unsupported-argument',
  severity: 'error',
  manual: {
    summary: 'An argument, block or label is not expected where it stands.',
    trap: "A module call takes only the module's variables, and a resource only what its provider's schema lists. Some arguments exclude each other, as `count` and `for_each` do. Against a bundled provider schema this is an error only if the lock file names the schema's version; it is a warning if that version may be in use, and otherwise silent.",
    failing: example('inptu'),
    cure: 'Correct the name, or remove the argument. If your provider is newer than the bundled schema, commit its lock file or name your own schema in `.plansight.json`.',
    cured: example('input'),
  },
  checkModule(context, report) {
    const { module, sources } = context;
    for (const call of module.calls.values()) {
      checkVersion(context, call, report);
      const target = sources.callTarget(module, call);
      if (target.kind !== 'found') continue;
      checkInputs(context, call, target.module, report);
      checkOwnProviders(context, call, target.module, report);
    }
    for (const file of variableFilesOf(context)) {
      for (const { type } of file.body.blocks) {
        const message = `Unexpected "${type.text}" block: a variable file only sets values, as in name = "value".`;
        report(type, message, { severity: severityInFile(context, file) });
      }
    }
    reportSchemaFaults(context, 'unsupported-argument', report);
    reportConfigProblems(context, 'unsupported-argument', report);
  },
};

const around = (a: Span, b: Span): Span => (a.start < b.start ? spanBetween(a, b) : a);

function checkVersion(
  { sources }: ModuleContext,
  { block, source, sourceText, version }: ModuleCall,
  report: Report,
): void {
  const attribute = version?.kind === 'string' ? attributeNamed(block.body, 'version') : undefined;
  if (!attribute || sourceText === undefined || isRegistrySource(sourceText) || isBarePath(sourceText)) return;
  // Terraform blames the source, and the cure is to drop the version.
  const span = source?.anchor === attribute.anchor ? around(source, attribute) : attribute.name;
  report(span, 'Invalid registry module source address: only a module from a registry takes a "version".', {
    fixes: () => removeArgument(sources, attribute),
  });
}

function checkInputs({ module, sources }: ModuleContext, call: ModuleCall, called: Module, report: Report): void {
  for (const [name, attribute] of call.inputs) {
    if (called.variables.has(name) || mayHaveLost(called, `var.${name}`)) continue;
    const valid = () => [
      ...called.variables.keys(),
      ...(blockKindAt(module.dialect, ['module'])?.arguments.keys() ?? []),
    ];
    report(attribute.name, `Unsupported argument: ${call.address} has no variable named "${name}".`, {
      fixes: () =>
        renameOrRemoveArgument(
          sources,
          attribute,
          valid().filter((each) => !attributeNamed(call.block.body, each)),
        ),
    });
  }
}

/** A module that configures a provider itself can be neither repeated nor made to wait. */
function checkOwnProviders({ sources }: ModuleContext, call: ModuleCall, called: Module, report: Report): void {
  const attribute = call.repetition?.attribute ?? call.dependsOn[0]?.attribute;
  const provider = [...called.providers.values()].find(
    ({ config }) => config.attributes.length + config.blocks.length > 0,
  );
  if (!attribute || !provider) return;
  const message = `Module is incompatible with count, for_each, and depends_on: ${call.address} has a provider configuration of its own.`;
  report(attribute.name, message, {
    related: [{ span: provider.header, message: 'Move this to the caller.' }],
    fixes: () => (call.repetition ? [] : removeArgument(sources, attribute)),
  });
}
