import { parseTemplate } from '../../../../syntax/parse';
import { startOf, type Span } from '../../../../syntax/span';
import type { Expression } from '../../../../syntax/tree';
import { getAttribute } from '../../../../values/access';
import { undecidedOn } from '../../../../values/causes';
import { convert } from '../../../../values/convert';
import { fail, failAtLimit, type Failure } from '../../../../values/failure';
import { DYNAMIC, STRING, type Type } from '../../../../values/type';
import { containsPending, isAbsent, isMapping, typeKindOf, type Value } from '../../../../values/value';
import type { Problem } from '../../../problem';
import type { Scope } from '../../../scope';
import type { CallContext, FunctionDefinition, Parameter } from '../../definition';
import { absentResult } from '../absent';
import { stringParameter, textAt, valueAt } from '../arguments';
import { isIdentifier } from '../encoding/hcl-encode';
import { freeNames } from '../free-names';
import { cacheByText } from '../text-cache';
import { readBytes, textOfFile } from './files';
import { nestingOf, templateHost } from './template-host';

/** Only OpenTofu lets templates render templates. These bound how deep that goes, and how many one call renders. */
export const MAX_TEMPLATE_DEPTH = 32;
export const MAX_NESTED_TEMPLATES = 2_000;

/** In characters of source. */
const CACHE_CAPACITY = 1_000_000;

const parse = cacheByText(CACHE_CAPACITY, (text) => {
  const { expression, errors } = parseTemplate('template', text);
  return { expression, errors, names: freeNames(expression) };
});

interface Source {
  readonly text: string;
  /** What a message calls it. */
  readonly title: string;
  readonly readsFiles: boolean;
}

const placeIn = ({ text, title }: Source, span: Span): string =>
  `line ${text.slice(0, startOf(span)).split('\n').length} of ${title}`;

const failIn = (source: Source, { span, detail }: Pick<Problem, 'span' | 'detail'>): Failure =>
  fail(`in ${placeIn(source, span)}: ${detail.replace(/\.$/, '')}`);

function bindingsFor(source: Source, variables: Value): ReadonlyMap<string, Value> | Failure {
  const kind = typeKindOf(variables);
  if (kind !== 'object' && kind !== 'map' && kind !== 'dynamic') return fail('a map or an object is required', 1);
  const invalid = isMapping(variables) ? [...variables.entries.keys()].find((name) => !isIdentifier(name)) : undefined;
  if (invalid !== undefined) return fail(`"${invalid}" cannot be the name of a variable in a template`, 1);
  const bindings = new Map<string, Value>();
  for (const [name, reference] of parse(source.text).names) {
    const value = getAttribute(variables, name);
    if (value.kind === 'failure') return fail(`"${name}" is missing, and ${placeIn(source, reference)} uses it`, 1);
    bindings.set(name, value);
  }
  return bindings;
}

function render(source: Source, variables: Value, { host, call, evaluate }: CallContext): Value | Failure {
  const { depth, tally } = nestingOf(host) ?? { depth: 0, tally: { rendered: 0 } };
  if (depth > 0 && host.dialect === 'terraform') return fail('a template cannot render another template');
  if (depth >= MAX_TEMPLATE_DEPTH) return failAtLimit(`templates are nested more than ${MAX_TEMPLATE_DEPTH} deep`);
  if (++tally.rendered > MAX_NESTED_TEMPLATES) {
    return failAtLimit(`one template renders more than ${MAX_NESTED_TEMPLATES} others`);
  }
  const { expression, errors } = parse(source.text);
  if (errors[0]) return failIn(source, errors[0]);
  const bindings = bindingsFor(source, variables);
  if ('kind' in bindings) return bindings;

  const scope: Scope = {
    host: templateHost(host, call, { depth: depth + 1, readsFiles: source.readsFiles, tally }),
    resolve({ root }) {
      const value = bindings.get(root);
      return value && { value, consumed: 0 };
    },
  };
  const problems: Problem[] = [];
  const result = evaluate(expression, scope, problems);
  const problem = problems.find(({ kind }) => kind !== 'limit') ?? problems[0];
  if (problem?.kind === 'limit') return failAtLimit(problem.detail.replace(/\.$/, ''));
  if (problem) return { ...failIn(source, problem), missingFile: problem.path };
  return result.kind === 'null' && host.dialect === 'terraform' ? fail('the template gives null') : result;
}

function templateFile(args: readonly Value[], context: CallContext): Value | Failure {
  const path = textAt(args, 0);
  const content = readBytes(path, context);
  if (content === 'hidden') return unseenResult(DYNAMIC, 'templatefile', args);
  const text = content instanceof Uint8Array ? textOfFile(content) : content;
  if (text.kind !== 'string') return text;
  return render({ text: text.value, title: path, readsFiles: true }, valueAt(args, 1), context);
}

/** A template that we cannot see may not use the variables that are unknown. */
const unseenResult = (type: Type, operation: string, args: readonly Value[]): Value =>
  args.some(containsPending) ? undecidedOn(type, args) : absentResult(type, operation, args);

/** A name, with any attributes, indexes and splats after it. */
function isReference(expression: Expression | undefined): boolean {
  if (expression?.kind === 'traversal' || expression?.kind === 'index' || expression?.kind === 'splat') {
    return isReference(expression.source);
  }
  return expression?.kind === 'reference';
}

function terraformTemplateString(args: readonly Value[], context: CallContext): Value | Failure {
  if (!isReference(context.call.args[0])) {
    return fail('the template must be a plain reference to a string, such as local.template', 0);
  }
  const template = valueAt(args, 0);
  if (template.kind === 'opaque') return unseenResult(STRING, 'templatestring', args);
  if (isAbsent(template)) return absentResult(STRING, 'templatestring', [template]);
  if (template.kind !== 'string') return fail('the template must be a string', 0);
  const result = render({ text: template.value, title: 'the template', readsFiles: false }, valueAt(args, 1), context);
  return result.kind === 'failure' ? result : convert(result, STRING);
}

function openTofuTemplateString(args: readonly Value[], context: CallContext): Value | Failure {
  const template = valueAt(args, 0);
  if (template.kind !== 'string') return unseenResult(DYNAMIC, 'templatestring', args);
  return render({ text: template.value, title: 'the template', readsFiles: true }, valueAt(args, 1), context);
}

const VARIABLES: Parameter = { name: 'vars', type: DYNAMIC, allowOpaque: true };

export const templateFunctions: readonly FunctionDefinition[] = [
  {
    name: 'templatefile',
    description: 'Reads a file and renders it as a template with some variables.',
    parameters: [{ ...stringParameter('path'), allowOpaque: true }, VARIABLES],
    returns: DYNAMIC,
    call: (args, context) =>
      valueAt(args, 0).kind === 'string' ? templateFile(args, context) : unseenResult(DYNAMIC, 'templatefile', args),
  },
  {
    name: 'templatestring',
    description: 'Renders the string that a reference names as a template with some variables.',
    only: 'terraform',
    parameters: [
      { name: 'template', type: DYNAMIC, allowNull: true, allowUnknown: true, allowDynamic: true, allowOpaque: true },
      VARIABLES,
    ],
    returns: STRING,
    notNull: true,
    call: terraformTemplateString,
  },
  {
    name: 'templatestring',
    description: 'Renders a string as a template with some variables.',
    only: 'opentofu',
    parameters: [{ ...stringParameter('template'), allowOpaque: true }, VARIABLES],
    returns: DYNAMIC,
    call: openTofuTemplateString,
  },
];
