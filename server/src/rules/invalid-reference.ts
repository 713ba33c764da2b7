import { spanOfSteps } from '../config/addresses';
import { attributeNamed } from '../config/body';
import type { Endpoint, Module, Reference, Resource } from '../config/declarations';
import { BUILT_IN_NAMES } from '../config/language';
import { nearestName } from '../config/nearest-name';
import { nameOfStep, REFERENCE_ROOTS, type ReferenceProblem } from '../config/references';
import type { Section } from '../config/sections';
import { isJson } from '../config/static-arguments';
import { contradictoryMoves, type MoveError, movesOfLiveInstances } from '../plan/move-errors';
import { listed } from '../plan/wording';
import { calledModules } from './called-modules';
import { reportConfigProblems } from './config-problems';
import { changeAddress } from './declaration-fixes';
import { isEvaluated, staticSeverity } from './evaluated-uses';
import { replaceWith } from './fixes';
import { checkInstanceKey, checkProviderKey, type KeyedUse } from './instance-keys';
import type { Fix, PlanContext, Report, Rule } from './rule';

const example = (key: string) => ({
  'main.tf': `resource "terraform_data" "node" {\n  count = 2\n}\n\noutput "id" {\n  value = terraform_data.node${key}.id\n}\n`,
});

export const invalidReference: Rule = {
  code: 'invalid-reference',
  severity: 'error',
  manual: {
    summary:
      'A reference is incomplete, lacks an instance key or has one too many, or uses `count`, `each` or `self` out of place.',
    trap: 'Adding `count` or `for_each` turns a resource into a collection, and every reference to its attributes then needs a key. `count.index` and `each` exist only in the block that repeats, and `self` only in provisioners, connections and postconditions. A bare word is read as a reference, not as a string.',
    failing: example(''),
    cure: 'Name one instance, or all of them with `[*]`. Put quotes around a word that is meant as text.',
    cured: example('[0]'),
  },
  checkGraph(graph, context, report) {
    reportMoves(contradictoryMoves(graph), context, report);
  },
  checkRoot(context, report) {
    // Other values of the root variables may give other instances.
    reportMoves(movesOfLiveInstances(context.root.first), context, (span, message) =>
      report(span, message, { severity: 'warning' }),
    );
  },
  checkModule(context, report) {
    const { module } = context;
    const moduleOf = calledModules(context);
    for (const section of module.sections) {
      for (const use of section.uses) {
        const { reference } = use;
        if (!isEvaluated(use)) continue;
        if (reference.kind === 'problem') {
          report(use.expression, reference.message, {
            severity: staticSeverity(module, use),
            fixes: () => completeName(module, reference),
          });
          continue;
        }
        if (use.place === 'early') continue;
        const site = { module, section, use, reference };
        const fault = misplacement(site);
        if (fault) {
          const span = spanOfSteps(use.expression, reference.consumed);
          report(span, fault, {
            severity: staticSeverity(module, use),
            fixes: () => correctBuiltIn(section, reference),
          });
        } else if (reference.kind === 'resource' || reference.kind === 'call') {
          const target = module.declarations.get(reference.address);
          if (target?.kind === 'resource') checkInstanceKey(site, target, undefined, report);
          if (target?.kind === 'call') checkInstanceKey(site, target, moduleOf(target)?.module, report);
        }
      }
      for (const provider of section.providerUses) checkProviderKey(module, provider, report);
    }
    checkFormerAddresses(module, report);
    reportConfigProblems(context, 'invalid-reference', report);
  },
};

/** Why a well-formed reference cannot stand where it does. */
function misplacement({ module, section, use, reference }: KeyedUse): string | undefined {
  const { kind, address, expression } = reference;
  const { place } = use;
  const builtIn = kind === 'count' || kind === 'each' || kind === 'path' || kind === 'terraform';
  if (builtIn && !BUILT_IN_NAMES.has(address)) {
    const known = [...BUILT_IN_NAMES.keys()].filter((name) => name.startsWith(`${kind}.`));
    return `Invalid "${kind}" attribute: it must be ${listed(known, 'or')}.`;
  }
  if (place === 'destroy-provisioner' && (address === 'each.value' || !(builtIn || kind === 'self'))) {
    return 'Invalid reference from destroy provisioner: it can use only self, count.index and each.key.';
  }
  switch (kind) {
    case 'count':
      if (repeatsBy(section, 'count') && place !== 'repetition' && place !== 'depends-on') return undefined;
      return 'Reference to "count" in non-counted context: count.index exists only in the arguments of a block with "count".';
    case 'each':
      if (repeatsBy(section, 'for_each') && place !== 'repetition' && place !== 'depends-on') return undefined;
      return `Reference to "each" in context without for_each: ${address} exists only in the arguments of a block with "for_each".`;
    case 'self':
      if (['postcondition', 'provisioner', 'destroy-provisioner', 'action-trigger'].includes(place)) return undefined;
      return 'Invalid "self" reference: it exists only in provisioner, connection and postcondition blocks.';
    case 'terraform':
      if (expression.root === 'terraform' || module.dialect === 'opentofu') return undefined;
      return 'Invalid reference: only OpenTofu has the "tofu" object.';
    case 'action':
      if (place === 'action-trigger' || !module.declarations.has(address)) return undefined;
      return 'Invalid reference: an action has no value, and can be named only in an action_trigger.';
    case 'resource':
      return scopeFault(module.resources.get(address), section);
    default:
      return undefined;
  }
}

/** A `removed` block serves whatever instances there were, and a damaged one may have lost the argument. */
const repeatsBy = ({ block: { type, body } }: Section, name: string): boolean =>
  type.text === 'removed' || (type.text !== 'locals' && (body.damaged || attributeNamed(body, name) !== undefined));

function scopeFault(target: Resource | undefined, { declaration }: Section): string | undefined {
  if (target?.check === undefined || declaration === target || declaration?.address === target.check) return undefined;
  return `Reference to scoped resource: ${target.address} can be read only inside ${target.check}.`;
}

function correctBuiltIn(section: Section, reference: Reference): Fix[] {
  const { address, kind } = reference;
  if (address === 'terraform.env') return changeAddress(reference, 'terraform.workspace');
  if (kind === 'count' && repeatsBy(section, 'for_each')) return changeAddress(reference, 'each.key');
  if (kind === 'each' && repeatsBy(section, 'count')) return changeAddress(reference, 'count.index');
  if (BUILT_IN_NAMES.has(address)) return [];
  const name = nameOfStep(reference.expression.steps[0]) ?? '';
  const nearest = kind === 'count' ? 'count.index' : nearestName(address, BUILT_IN_NAMES.keys());
  if (nearest?.startsWith(`${kind}.`)) return changeAddress(reference, nearest);
  return kind === 'each' ? changeAddress(reference, `each.value.${name}`) : [];
}

/** A bare word is most often a declared name without its prefix, or text without its quotes. */
function completeName(module: Module, { expression }: ReferenceProblem): Fix[] {
  const { root, steps } = expression;
  const [step] = steps;
  const change = (text: string, count: number) =>
    replaceWith(`Change to ${text}`, spanOfSteps(expression, count), text);
  if (step?.kind === 'key' && step.key.kind === 'string' && module.declarations.has(`${root}.${step.key.value}`)) {
    return change(`${root}.${step.key.value}`, 1);
  }
  if (REFERENCE_ROOTS.includes(root)) return [];
  const declared = ['var', 'local', 'module']
    .map((prefix) => `${prefix}.${root}`)
    .filter((it) => module.declarations.has(it));
  const keyword = ['true', 'false', 'null'].filter((word) => word === root.toLowerCase());
  const quotes = step || isJson(expression) ? [] : replaceWith('Add quotes', expression, `"${root}"`);
  return [...[...declared, ...keyword].flatMap((text) => change(text, 0)), ...quotes];
}

function reportMoves(errors: readonly MoveError[], context: PlanContext, report: Report): void {
  for (const { place, span, summary, detail } of errors)
    if (context.isOwn(place)) report(span, `${summary}. ${detail}`);
}

/** The address of an endpoint that is one whole resource or call of this module. */
function ownAddress({ calls, resource }: Endpoint): string | undefined {
  const [call, ...deeper] = calls;
  if (resource) return !call && resource.key === undefined ? resource.address : undefined;
  return call && deeper.length === 0 && call.key === undefined ? `module.${call.name}` : undefined;
}

function checkFormerAddresses(module: Module, report: Report): void {
  for (const { block, from, to } of module.moves) {
    const target = module.declarations.get(ownAddress(from) ?? '');
    if (target?.kind !== 'resource' && target?.kind !== 'call') continue;
    // A move to a key is from the instance without one, which is gone once the block repeats.
    const toInstance = (to.resource ?? to.calls.at(-1))?.key !== undefined;
    if (target.block.body.damaged || (toInstance && target.repetition)) continue;
    report(
      block,
      `Moved object still exists: ${target.address} is still declared, so nothing can have moved from it.`,
      {
        related: [{ span: target.header, message: 'It is declared here.' }],
      },
    );
  }
  for (const { block, from } of module.removals) {
    const target = module.declarations.get(ownAddress(from) ?? '');
    if (!target) continue;
    report(
      block,
      `Removed ${from.resource ? 'resource' : 'module'} still exists: ${target.address} is still declared.`,
      {
        related: [{ span: target.header, message: 'It is declared here.' }],
      },
    );
  }
}
