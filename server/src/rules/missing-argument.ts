import { attributeNamed, blocksOfType } from '../config/body';
import type { Module, ModuleCall } from '../config/declarations';
import { providerText } from '../config/meta-arguments';
import { isMisspelt } from '../config/nearest-name';
import { addArguments } from './argument-fixes';
import { reportConfigProblems } from './config-problems';
import { placeholderFor } from './placeholders';
import type { ModuleContext, Report, Rule } from './rule';
import { missingArguments, reportSchemaFaults } from './schema-faults';

export const missingArgument: Rule = {
  code: 'missing-argument',
  severity: 'error',
  manual: {
    summary: 'A required argument, block or label is not there.',
    trap: "A module's variable without a default must be set by every caller, and each of its `configuration_aliases` must be passed. The language and providers have required arguments too. Against a bundled provider schema this is an error only if the lock file names the schema's version; it is a warning if that version may be in use, and otherwise silent.",
    failing: {
      'main.tf': 'module "app" {\n  source = "./app"\n}\n',
      'app/main.tf': 'variable "name" {\n  type = string\n}\n\noutput "name" {\n  value = var.name\n}\n',
    },
    cure: 'Set the argument, or give the variable a default.',
    cured: { 'main.tf': 'module "app" {\n  source = "./app"\n  name   = "web"\n}\n' },
  },
  checkModule(context, report) {
    const { module, sources } = context;
    for (const call of module.calls.values()) {
      const target = sources.callTarget(module, call);
      if (target.kind !== 'found' || call.block.body.damaged) continue;
      checkInputs(context, call, target.module, report);
      checkProviders(call, target.module, report);
    }
    reportSchemaFaults(context, 'missing-argument', report);
    reportConfigProblems(context, 'missing-argument', report);
  },
};

function checkInputs({ module, sources }: ModuleContext, call: ModuleCall, called: Module, report: Report): void {
  const missing: { name: string; text: string }[] = [];
  for (const [name, variable] of called.variables) {
    // An argument in an override file does not make up for one that the block itself lacks.
    const isSet = [call.block, ...blocksOfType(call.block.body, '_')].some(({ body }) => attributeNamed(body, name));
    if (variable.default || isSet || variable.block.body.damaged) continue;
    // A default that is misspelt, or a name that no call can set, is reported on the variable.
    if (called.problems.some(({ span }) => span.anchor === variable.span.anchor && !variable.block.body.json)) continue;
    const { attributes, blocks } = call.block.body;
    const written = [...attributes.map((it) => it.name.text), ...blocks.map(({ type }) => type.text)];
    if (
      !isMisspelt(
        name,
        written.filter((each) => each === name || !called.variables.has(each)),
      )
    ) {
      const namesake = [`var.${name}`, `local.${name}`].find((address) => module.declarations.has(address));
      missing.push({ name, text: namesake ?? placeholderFor(variable) });
    }
  }
  if (missing.length === 0) return;
  report(call.header, missingArguments(call.address, missing), {
    fixes: () => addArguments(sources, call.block, missing),
  });
}

function checkProviders(call: ModuleCall, called: Module, report: Report): void {
  const written = attributeNamed(call.block.body, 'providers')?.value;
  if (written && (written.kind !== 'object' || written.items.length !== call.providers?.length)) return;
  const passed = call.providers?.map(({ inChild }) => providerText(inChild)) ?? [];
  const missing = [...called.requiredProviders]
    .flatMap(([name, { aliases }]) => aliases.map((alias) => providerText({ name, alias })))
    .filter((address) => !passed.includes(address) && !called.providers.has(address));
  if (missing.length === 0) return;
  report(
    call.header,
    `Missing required provider configuration: ${call.address} needs ${missing.join(', ')} in "providers".`,
  );
}
