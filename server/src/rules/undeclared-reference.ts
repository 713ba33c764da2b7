import { spanOfSteps } from '../config/addresses';
import { mayHaveLost } from '../config/damage';
import type { Module, ModuleCall, ProviderReference, Reference } from '../config/declarations';
import { providerText } from '../config/meta-arguments';
import { nearestName } from '../config/nearest-name';
import { nameOfStep } from '../config/references';
import type { ReferenceUse, Section } from '../config/sections';
import { fixedSpan } from '../syntax/span';
import type { Step } from '../syntax/tree';
import { renameOrRemoveArgument } from './argument-fixes';
import { type CalledModule, calledModules } from './called-modules';
import { reportConfigProblems } from './config-problems';
import { changeAddress, declareBlock, declareValue, intendedAddresses } from './declaration-fixes';
import { evaluatedSeverity, isEvaluated, staticSeverity } from './evaluated-uses';
import { replaceWith } from './fixes';
import { nearbyCallers } from './nearby-callers';
import type { ModuleContext, Report, Rule } from './rule';
import { variableFilesOf } from './variable-files';

const example = (name: string) => ({
  'main.tf': `variable "region" {\n  default = "north"\n}\n\noutput "region" {\n  value = try(var.${name}, "south")\n}\n`,
});

export const undeclaredReference: Rule = {
  code: 'undeclared-reference',
  severity: 'error',
  manual: {
    summary: 'There is no such variable, local, resource, data source, module, output or provider alias.',
    trap: "Terraform checks names before it evaluates anything, so neither `try` nor `count = 0` hides one that is not declared. A module sees only its own declarations, never its caller's. Inside a `dynamic` block the name fails only once a block is made, so there this is a warning unless `for_each` evidently has an element.",
    failing: example('regoin'),
    cure: 'Correct the name, add the `data.` that a data source needs, or declare it.',
    cured: example('region'),
  },
  checkModule(context, report) {
    const { module } = context;
    const moduleOf = calledModules(context);
    const undeclared: NameUse[] = [];
    for (const section of module.sections) {
      for (const use of section.uses) {
        const { reference } = use;
        if (reference.kind === 'problem' || !HEADINGS.has(reference.kind) || !isEvaluated(use)) continue;
        const declaration = module.declarations.get(reference.address);
        // An output or a check has an address too, but no expression can name it.
        if (declaration?.kind !== reference.kind) undeclared.push({ section, use, reference });
        else if (declaration.kind === 'call')
          checkOutput(context, declaration, moduleOf(declaration), use, reference, report);
      }
      for (const provider of section.providerUses) checkProvider(context, provider, report);
    }
    for (const each of undeclared) reportUndeclared(context, each, undeclared.length <= MAX_SUGGESTIONS, report);
    checkImportTargets(context, report);
    checkVariableFiles(context, report);
    reportConfigProblems(context, 'undeclared-reference', report);
  },
};

const HEADINGS = new Map<Reference['kind'], string>([
  ['variable', 'input variable'],
  ['local', 'local value'],
  ['resource', 'resource'],
  ['call', 'module'],
  ['action', 'action'],
]);

const suggestion = (name: string | undefined): string => (name === undefined ? '' : ` Did you mean ${name}?`);

/** With more undeclared names than this, something larger is missing, and a search for each would slow every keystroke. */
const MAX_SUGGESTIONS = 20;

interface NameUse {
  readonly section: Section;
  readonly use: ReferenceUse;
  readonly reference: Reference;
}

function reportUndeclared(
  context: ModuleContext,
  { section, use, reference }: NameUse,
  suggest: boolean,
  report: Report,
): void {
  const { module, sources } = context;
  const { address, expression, consumed, kind } = reference;
  if (mayHaveLost(module, address)) return;
  const intended = () => intendedAddresses(module, address, section.declaration?.address);
  const message = `Reference to undeclared ${HEADINGS.get(kind)}: ${address} is not declared in this module.`;
  report(spanOfSteps(expression, consumed), message + suggestion(suggest ? intended()[0] : undefined), {
    severity: staticSeverity(module, use),
    fixes: () => [
      ...intended().flatMap((each) => changeAddress(reference, each)),
      ...declareValue(sources, sources.module(module.directory), section, use, reference),
    ],
  });
}

/** The step that names an output, given how many keys the call takes. */
function outputStep({ repetition }: ModuleCall, { picked }: ReferenceUse, reference: Reference): Step | undefined {
  const { steps } = reference.expression;
  const repeated = repetition !== undefined && repetition.kind !== 'enabled';
  if (steps.length > 1) return repeated === (reference.key !== undefined) ? steps[repeated ? 2 : 1] : undefined;
  const picksInstance = picked?.after === 'index' ? repeated : repetition?.kind !== 'for_each';
  return picksInstance ? picked?.step : undefined;
}

function checkOutput(
  { module, sources }: ModuleContext,
  call: ModuleCall,
  called: CalledModule | undefined,
  use: ReferenceUse,
  reference: Reference,
  report: Report,
): void {
  const step = outputStep(call, use, reference);
  const name = nameOfStep(step);
  if (!called || !step || name === undefined || called.module.outputs.has(name)) return;
  if (call.block.body.damaged || mayHaveLost(called.module, `output.${name}`)) return;
  const nearest = nearestName(name, called.module.outputs.keys());
  const declare = () => {
    const child = sources.module(called.module.directory);
    const file = called.downloaded ? undefined : child.files[0];
    const text = `output "${name}" {\n  value = null\n}`;
    return file ? declareBlock(sources, child, `Declare the output ${name}`, text, fixedSpan(file.path, 0, 0)) : [];
  };
  const message = `Unsupported attribute: ${call.address} has no output named "${name}".${suggestion(nearest)}`;
  report({ ...step, start: step.end - name.length }, message, {
    // Terraform never looks the output up in a `depends_on`; the entry just waits for the whole module.
    severity: use.place === 'depends-on' ? 'information' : evaluatedSeverity(module, use),
    fixes: () => [
      ...(nearest === undefined ? [] : replaceWith(`Change to ${nearest}`, step, `.${nearest}`)),
      ...declare(),
    ],
  });
}

function aliasesOf(module: Module): string[] {
  const required = [...module.requiredProviders].flatMap(([name, { aliases }]) =>
    aliases.map((alias) => `${name}.${alias}`),
  );
  return [...module.providers.keys(), ...required];
}

function checkProvider({ module, sources }: ModuleContext, provider: ProviderReference, report: Report): void {
  const { name, alias, span } = provider;
  const address = providerText(provider);
  if (alias === undefined || !span || aliasesOf(module).includes(address)) return;
  const unreadable = ({ block, declaration }: Section) =>
    block.type.text === 'terraform' || block.type.text === 'provider'
      ? module.files.some(({ errors }) => errors.length > 0) || (!declaration && block.labels[0]?.text === name)
      : false;
  if (module.damaged || module.sections.some(unreadable)) return;
  // Terraform only warns when a caller passes a configuration that the module does not declare.
  const passes = (call: ModuleCall) => call.providers?.some(({ inChild }) => providerText(inChild) === address);
  if (nearbyCallers(sources, module).some(passes)) return;
  const mayBeCalled = module.providers.size === 0 && module.directory.includes('/modules/');
  const nearest = nearestName(address, aliasesOf(module));
  const text = `provider "${name}" {\n  alias = "${alias}"\n}`;
  report(span, `Provider configuration not present: ${address} is not declared in this module.${suggestion(nearest)}`, {
    severity: mayBeCalled ? 'warning' : 'error',
    fixes: () => [
      ...(nearest === undefined ? [] : replaceWith(`Change to ${nearest}`, span, nearest)),
      ...declareBlock(sources, sources.module(module.directory), `Declare ${address}`, text, span),
    ],
  });
}

function checkImportTargets({ module }: ModuleContext, report: Report): void {
  for (const { to, target } of module.imports) {
    const address = target?.split('.', 2).join('.');
    if (!to || address === undefined || module.declarations.has(address) || mayHaveLost(module, address)) continue;
    const [nearest] = intendedAddresses(module, address, undefined).filter((each) => !each.startsWith('data.'));
    const message = `Configuration for import target does not exist: ${address} is not declared in this module.`;
    const span = { anchor: to.anchor, start: to.start, end: Math.min(to.end, to.start + address.length) };
    report(to, message + suggestion(nearest), {
      fixes: () => (nearest === undefined ? [] : replaceWith(`Change to ${nearest}`, span, nearest)),
    });
  }
}

function checkVariableFiles(context: ModuleContext, report: Report): void {
  const { module, sources } = context;
  if (module.files.length === 0) return;
  // A file that lies elsewhere may serve several modules.
  for (const { body } of variableFilesOf(context).filter((file) => context.otherFiles.includes(file))) {
    for (const attribute of body.attributes) {
      const { name } = attribute;
      if (module.variables.has(name.text) || mayHaveLost(module, `var.${name.text}`)) continue;
      const unset = () =>
        [...module.variables.keys()].filter((each) => !body.attributes.some((it) => it.name.text === each));
      report(
        name,
        `Value for undeclared variable: this module has no variable named "${name.text}", so it is ignored.`,
        {
          severity: 'warning',
          fixes: () => renameOrRemoveArgument(sources, attribute, unset()),
        },
      );
    }
  }
}
