import { blocksOfType, literalString, valueNamed } from '../config/body';
import type { ArgumentUse, CallUse, Section } from '../config/sections';
import { isJson } from '../config/static-arguments';
import { readTypeConstraint } from '../eval/type-constraint';
import { parseExpression } from '../syntax/parse';
import { fileOf, replaceSpan, type Span, type TextEdit } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { Call, Expression, SourceFile, StringLiteral, Wrapped } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { reportConfigProblems } from './config-problems';
import { evaluatedSeverity, isEvaluated } from './evaluated-uses';
import { editFile } from './fixes';
import type { ModuleContext, Report, Rule } from './rule';

const example = (type: string, value: string) => ({
  'main.tf': `variable "zones" {\n  type    = ${type}\n  default = []\n}\n\noutput "zones" {\n  value = ${value}\n}\n`,
});

export const legacySyntax: Rule = {
  code: 'legacy-syntax',
  severity: 'hint',
  manual: {
    summary: 'A form of Terraform 0.11.',
    trap: 'Quoted types, the functions `list` and `map`, and `ignore_changes = ["*"]` are errors today. Other old forms still work, and are hints: `"${value}"` alone in a string, quoted references and keywords, `.*`, and `version` in a provider block.',
    failing: example('"list"', '"${var.zones}"'),
    cure: 'Write the modern form. Most of these fixes change no behaviour, so fix-all applies them.',
    cured: example('list(string)', 'var.zones'),
  },
  checkModule(context, report) {
    const { module, sources } = context;
    for (const section of module.sections) {
      for (const { span, message, rewrite, rejected } of oldFormsIn(section)) {
        const fixes = () => (rewrite ? editFile(sources, span, rewrite.title, rewrite.edit, true) : []);
        report(span, message, { severity: rejected ? 'error' : 'hint', fixes });
      }
      for (const use of section.calls)
        if (isLegacyFunction(use.call.name.text) && isEvaluated(use)) reportCall(context, use, report);
    }
    reportConfigProblems(context, 'legacy-syntax', report);
  },
};

export const isLegacyFunction = (name: string): boolean => name === 'list' || name === 'map';

export const isQuotedType = (type: Expression): type is StringLiteral => type.kind === 'string' && !isJson(type);

/** A quoted "list" or "map" meant one of strings, unless the default shows otherwise. */
function modernType({ value }: StringLiteral, fallback: Expression | undefined): string {
  if (value !== 'list' && value !== 'map') return value;
  const nested = fallback && childrenOf(fallback).some(({ kind }) => kind === 'tuple' || kind === 'object');
  return `${value}(${nested ? 'any' : 'string'})`;
}

const REMOVED_PROVISIONERS = new Set(['chef', 'habitat', 'puppet', 'salt-masterless']);

interface OldForm {
  readonly span: Span;
  readonly message: string;
  readonly rejected?: true;
  readonly rewrite?: { readonly title: string; readonly edit: (file: SourceFile) => TextEdit[] };
}

const cache = new WeakMap<Section, readonly OldForm[]>();

function oldFormsIn(section: Section): readonly OldForm[] {
  let forms = cache.get(section);
  if (!forms) {
    const found: OldForm[] = [];
    for (const argument of section.arguments) if (!isJson(argument.attribute.value)) findInArgument(argument, found);
    for (const {
      labels: [type],
    } of blocksOfType(section.block.body, 'provisioner')) {
      if (!type || !REMOVED_PROVISIONERS.has(type.text)) continue;
      found.push({
        span: type,
        message: `The "${type.text}" provisioner has been removed from Terraform.`,
        rejected: true,
      });
    }
    cache.set(section, (forms = found));
  }
  return forms;
}

function findInArgument({ attribute: { name, value }, kind, form, block }: ArgumentUse, found: OldForm[]): void {
  if (form === 'type' && isQuotedType(value)) {
    const type = modernType(value, valueNamed(block.body, 'default'));
    const message = 'Invalid quoted type constraints: since Terraform 0.12 a type is written without quotes.';
    const rewrite = { title: `Change to ${type}`, edit: () => [replaceSpan(value, type)] };
    const { expression, errors } = parseExpression(fileOf(value), type);
    const isType = errors.length === 0 && readTypeConstraint(expression).problems.length === 0;
    found.push({ span: value, message, rejected: true, ...(isType && { rewrite }) });
  } else if (kind && name.text === 'version' && block.type.text === 'provider') {
    const message =
      'Version constraints inside provider configuration blocks are deprecated: move it to required_providers.';
    found.push({ span: name, message });
  } else if (form !== 'type' && form !== 'static') findInExpression(value, undefined, found);
}

function findInExpression(node: Expression, parent: Expression | undefined, found: OldForm[]): void {
  if (node.kind === 'invalid') return;
  if (node.kind === 'wrapped' && node.form === 'interpolation') {
    const message = 'Interpolation-only expressions are deprecated: the value is the same without "${" and "}".';
    found.push({
      span: node,
      message,
      rewrite: { title: 'Remove the interpolation', edit: (file) => unwrapEdits(file, node, parent) },
    });
  }
  // After `[*]`, an index would apply to each element instead of to the result.
  if (node.kind === 'splat' && node.form === 'attribute' && !(parent && 'source' in parent && parent.source === node)) {
    let star = node.each;
    while (star.kind === 'traversal') star = star.source;
    const message = 'The splat ".*" is the form of Terraform 0.11, and is now written "[*]".';
    found.push({ span: star, message, rewrite: { title: 'Change to [*]', edit: () => [replaceSpan(star, '[*]')] } });
  }
  for (const child of childrenOf(node)) findInExpression(child, node, found);
}

/** Takes the two ends off, and leaves parentheses where the quotes held the expression together. */
function unwrapEdits(file: SourceFile, node: Wrapped, parent: Expression | undefined): TextEdit[] {
  const { inner } = node;
  const isKey = parent?.kind === 'object' && parent.items.some(({ key }) => key === node);
  const isOperand = parent !== undefined && !['tuple', 'object', 'call', 'wrapped', 'template'].includes(parent.kind);
  const isLoose = ['binary', 'unary', 'conditional', 'splat', 'number'].includes(inner.kind);
  const isBracketed = ['call', 'tuple', 'object', 'for', 'wrapped'].includes(inner.kind);
  const keep = isKey || (isOperand && isLoose) || (!isBracketed && textOf(file, inner).includes('\n'));
  return [
    replaceSpan({ ...node, end: inner.start }, keep ? '(' : ''),
    replaceSpan({ ...node, start: inner.end }, keep ? ')' : ''),
  ];
}

function reportCall({ module, sources }: ModuleContext, use: CallUse, report: Report): void {
  const { call } = use;
  const { name } = call;
  const modern = name.text === 'list' ? 'tolist([ … ])' : 'tomap({ … })';
  const title = `Change to to${name.text}`;
  report(call, `The "${name.text}" function was removed in Terraform 0.15: write ${modern} instead.`, {
    severity: evaluatedSeverity(module, use),
    fixes: () => {
      const [only] = call.args;
      if (!call.expandsLast) return editFile(sources, call, title, (file) => rewriteCall(file, call), true);
      const isWhole = name.text === 'list' && only && call.args.length === 1;
      return isWhole
        ? editFile(sources, call, title, (file) => [replaceSpan(call, `tolist(${textOf(file, only)})`)])
        : [];
    },
  });
}

function rewriteCall(file: SourceFile, call: Call): TextEdit[] {
  if (file.format === 'json') return [];
  const texts = call.args.map((argument) => textOf(file, argument));
  if (call.name.text === 'list') return [replaceSpan(call, `tolist([${texts.join(', ')}])`)];
  if (texts.length % 2 !== 0) return [];
  const members = call.args.flatMap((key, index) => {
    if (index % 2 !== 0) return [];
    return `${literalString(key) === undefined ? `(${texts[index]})` : texts[index]} = ${texts[index + 1]}`;
  });
  return [replaceSpan(call, members.length === 0 ? 'tomap({})' : `tomap({ ${members.join(', ')} })`)];
}
