import type { Attribute, Block, Body } from '../syntax/tree';
import { attributeNamed, blockOfType, headerOf } from './body';
import { type ArgumentForm, type ArgumentKind, type BlockKind, DYNAMIC_BLOCK } from './language';
import { isMisspelt } from './nearest-name';
import type { ConfigProblem } from './sections';

type Report = (problem: ConfigProblem) => void;

const openKinds = new Map<ArgumentForm, BlockKind>();

/** A nested block whose schema is a provider's or a backend's: it has no meta-arguments, and any labels. */
function openKind(form: ArgumentForm): BlockKind {
  let kind = openKinds.get(form);
  if (!kind) {
    kind = { description: '', labels: [], arguments: new Map(), blocks: new Map(), rest: { form, blocks: true } };
    openKinds.set(form, kind);
  }
  return kind;
}

/** Undefined if the language admits no such block there. */
export function nestedKind(parent: BlockKind, type: string): BlockKind | undefined {
  const known = parent.blocks.get(type);
  if (known || !parent.rest?.blocks || parent.reservedBlocks?.includes(type)) return known;
  return type === 'dynamic' && parent.rest.form === 'expression' ? DYNAMIC_BLOCK : openKind(parent.rest.form);
}

/** Undefined if the language admits no such argument there. */
export function formOf(parent: BlockKind, name: string): ArgumentForm | undefined {
  return parent.arguments.get(name)?.form ?? (parent.reservedArguments?.includes(name) ? undefined : parent.rest?.form);
}

/** Holds a block's labels and the names directly in it against the language's table. */
export function checkStructure(block: Block, kind: BlockKind, report: Report): void {
  if (kind !== openKinds.get(kind.rest?.form ?? 'type')) checkLabels(block, kind, report);
  const { attributes, blocks, damaged } = block.body;
  for (const attribute of attributes) {
    if (!formOf(kind, attribute.name.text)) report(unsupportedArgument(attribute, block.body, kind));
  }
  for (const nested of blocks) {
    const type = nested.type.text;
    const inner = nestedKind(kind, type);
    const first = inner?.single ? blockOfType(block.body, type) : undefined;
    if (!inner) report(unsupportedBlock(nested, kind));
    else if (first && first !== nested) report(duplicateBlock(nested, first));
  }
  if (!damaged) checkRequired(block, kind, report);
}

function checkLabels(block: Block, kind: BlockKind, report: Report): void {
  const type = block.type.text;
  const missing = kind.labels[block.labels.length];
  const extra = block.labels[kind.labels.length];
  if (missing === undefined && !extra) return;
  const takes = kind.labels.length === 0 ? 'no labels' : kind.labels.map((label) => `a ${label}`).join(' and ');
  if (extra) {
    report({ code: 'unsupported-argument', span: extra, message: `Extraneous label for ${type}: it takes ${takes}.` });
  } else if (!block.body.damaged) {
    report({
      code: 'missing-argument',
      span: headerOf(block),
      message: `Missing ${missing} for ${type}: it takes ${takes}.`,
    });
  }
}

function checkRequired(block: Block, kind: BlockKind, report: Report): void {
  const { body } = block;
  const stray = body.attributes.filter(({ name }) => !formOf(kind, name.text));
  const strayBlock = body.blocks.some(({ type }) => !nestedKind(kind, type.text));
  for (const [name, argument] of kind.arguments) {
    if (!argument.required || attributeNamed(body, name)) continue;
    const misspelt = stray.find((attribute) => isMisspelt(name, [attribute.name.text]));
    report({
      code: 'missing-argument',
      span: headerOf(block),
      message: `Missing required argument: "${name}" is required, but is not set.`,
      remedy: misspelt
        ? { kind: 'rename', name: misspelt.name, candidates: [name] }
        : { kind: 'add', block, name, text: placeholder(argument) },
    });
  }
  for (const [type, nested] of kind.blocks) {
    if (!nested.required || strayBlock || blockOfType(body, type)) continue;
    const message = `Missing ${type} block: a ${block.type.text} block needs one.`;
    report({ code: 'missing-argument', span: headerOf(block), message });
  }
}

const placeholder = ({ takes }: ArgumentKind): string => (takes === 'string' ? '""' : takes === 'list' ? '[]' : 'null');

export function unsupportedArgument(attribute: Attribute, body: Body, parent: BlockKind): ConfigProblem {
  const { name } = attribute;
  const hint = parent.blocks.has(name.text) ? ' It is a block, written without "=".' : '';
  return {
    code: 'unsupported-argument',
    span: name,
    message: `Unsupported argument: an argument named "${name.text}" is not expected here.${hint}`,
    remedy: parent.reservedArguments?.includes(name.text)
      ? { kind: 'remove', attribute }
      : {
          kind: 'rename-argument',
          attribute,
          candidates: [...parent.arguments.keys()].filter((it) => !attributeNamed(body, it)),
        },
  };
}

export function unsupportedBlock({ type, labels, body }: Block, parent: BlockKind): ConfigProblem {
  const isArgument = parent.arguments.has(type.text) || (parent.rest?.blocks === false && type.text !== 'lifecycle');
  const hint = isArgument ? ' An argument is written with "=".' : '';
  const isObject = isArgument && labels.length === 0 && body.blocks.length === 0 && !body.json;
  return {
    code: 'unsupported-argument',
    span: type,
    message: `Unsupported block type: blocks of type "${type.text}" are not expected here.${hint}`,
    remedy: isObject
      ? { kind: 'replace', title: 'Write it as an argument', span: type, text: `${type.text} =` }
      : { kind: 'rename', name: type, candidates: [...parent.blocks.keys()] },
  };
}

export const duplicateBlock = (block: Block, first: Block): ConfigProblem => ({
  code: 'duplicate-declaration',
  span: headerOf(block),
  message: `Duplicate ${block.type.text} block: only one is allowed.`,
  first: headerOf(first),
});
