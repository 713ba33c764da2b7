import { keyText, spanOfSteps } from '../config/addresses';
import { attributeNamed, literalString } from '../config/body';
import type { Module, ModuleCall, ProviderReference, Reference, Repetition, Resource } from '../config/declarations';
import { evidentMembers } from '../config/evident-members';
import { providerText } from '../config/meta-arguments';
import { nameOfStep } from '../config/references';
import type { ReferenceUse, Section } from '../config/sections';
import { isJson } from '../config/static-arguments';
import { replaceSpan, type Span, startOf } from '../syntax/span';
import type { Expression, Index } from '../syntax/tree';
import { expressionsAt, unwrap } from '../syntax/walk';
import { evaluatedSeverity, staticSeverity } from './evaluated-uses';
import { replaceWith } from './fixes';
import type { Fix, Report } from './rule';

export interface KeyedUse {
  readonly module: Module;
  readonly section: Section;
  readonly use: ReferenceUse;
  readonly reference: Reference;
}

/** Reports a literal instance key that is missing or extra. `called` is the module behind a call. */
export function checkInstanceKey(
  site: KeyedUse,
  target: Resource | ModuleCall,
  called: Module | undefined,
  report: Report,
): void {
  const { use, reference } = site;
  const { expression, consumed, key, address } = reference;
  const next = expression.steps[consumed];
  if (target.block.body.damaged) return;
  const isCall = target.kind === 'call';
  const what = isCall ? 'module' : 'resource';
  // A module call is a plain value, so a wrong key fails only where it is evaluated.
  const severity = (isCall ? evaluatedSeverity : staticSeverity)(site.module, use);
  const repetition = target.repetition?.kind === 'enabled' ? undefined : target.repetition;

  const unexpected = `Unexpected ${what} instance key: ${address} has no "count" or "for_each", so it takes no key.`;

  if (!next) {
    const index = repetition || use.place !== 'argument' ? undefined : indexByInstance(use);
    if (!index) return;
    const fixes = () => replaceWith('Remove the key', { ...index, start: expression.end }, '');
    report(index, unexpected, { severity: evaluatedSeverity(site.module, use), fixes });
  } else if (key !== undefined && !repetition) {
    if (isCall && (use.place === 'depends-on' || (typeof key === 'string' && reference.output === undefined))) return;
    if (isCall && typeof key === 'string' && (!called || called.outputs.has(key))) return;
    report(spanOfSteps(expression, consumed + 1), unexpected, {
      severity,
      fixes: () => replaceWith('Remove the key', next, ''),
    });
  } else if (key === undefined && repetition && use.place !== 'depends-on') {
    if (isCall && repetition.kind === 'for_each' && !namesOutput(site, repetition, called)) return;
    const message = `Missing ${what} instance key: ${address} has "${repetition.kind}" set, so its attributes must be read from one of its instances.`;
    report(spanOfSteps(expression, consumed + 1), message, { severity, fixes: () => addKey(site, repetition) });
  }
}

/** In OpenTofu a provider configuration may have `for_each`. */
export function checkProviderKey(module: Module, provider: ProviderReference, report: Report): void {
  const { span, isKeyed = false } = provider;
  const name = providerText(provider);
  const target = module.providers.get(name);
  if (!span || !target || target.block.body.damaged || isKeyed === (target.repetition !== undefined)) return;
  const fault = isKeyed ? 'has no "for_each", so it takes no key' : 'has "for_each" set, so it needs an instance key';
  report(span, `Invalid provider configuration reference: ${name} ${fault}.`);
}

/** `x[count.index]`. Any other computed key may name an attribute. */
function indexByInstance({ attribute, expression }: ReferenceUse): Index | undefined {
  const parent = expressionsAt(attribute.value, startOf(expression)).at(-2);
  const isIndex = parent?.kind === 'index' && parent.source === expression;
  return isIndex && parent.key.kind === 'reference' && parent.key.root === 'count' ? parent : undefined;
}

/** With `for_each`, the name after a call may as well be a key. */
function namesOutput(
  { module, reference: { output } }: KeyedUse,
  { attribute }: Repetition,
  called: Module | undefined,
): boolean {
  return (
    output !== undefined &&
    called?.outputs.has(output) === true &&
    !evidentKeys(module, attribute.value).includes(output)
  );
}

const evidentKeys = (module: Module, forEach: Expression): string[] =>
  evidentMembers(module, forEach, 'with-defaults').flatMap((member) => literalString(member) ?? []);

function addKey({ module, section, use, reference }: KeyedUse, { kind, attribute }: Repetition): Fix[] {
  const { expression, consumed, address } = reference;
  const subject = spanOfSteps(expression, consumed);
  const at = (offset: number): Span => ({ anchor: subject.anchor, start: offset, end: offset });
  const add = (key: string) => replaceWith(`Change to ${address}${key}`, at(subject.end), key);
  const wrap = (title: string, before: string, key: string, after: string): Fix => ({
    title,
    safe: false,
    edits: [
      replaceSpan(at(subject.start), before),
      replaceSpan(at(subject.end), key),
      replaceSpan(at(expression.end), after),
    ],
  });
  const repeatsAlike = use.place !== 'repetition' && attributeNamed(section.block.body, kind) !== undefined;

  const next = expression.steps[consumed];
  const name = nameOfStep(next);
  // Terraform 0.11 had this attribute.
  if (name === 'count') return replaceWith(`Change to length(${address})`, expression, `length(${address})`);
  if (kind === 'for_each') {
    const keys = evidentKeys(module, attribute.value);
    const [first] = keys;
    if (next && name !== undefined && keys.includes(name) && !isJson(expression)) {
      return replaceWith(`Change to ${address}${keyText(name)}`, next, keyText(name));
    }
    return [
      ...(repeatsAlike ? add('[each.key]') : []),
      ...(first === undefined || isJson(expression) ? [] : add(keyText(first))),
      wrap(`Change to values(${address})[*]`, 'values(', ')[*]', ''),
    ];
  }
  const count = unwrap(attribute.value);
  const isSwitch =
    count.kind === 'conditional' &&
    [count.whenTrue, count.whenFalse].every((branch) => branch.kind === 'number' && Number(branch.text) <= 1);
  return [
    ...(isSwitch && use.place !== 'replace-trigger' ? [wrap(`Change to one(${address}[*]…)`, 'one(', '[*]', ')')] : []),
    ...(repeatsAlike ? add('[count.index]') : []),
    ...add('[0]'),
    ...add('[*]'),
  ];
}
