import { headerOf } from '../../config/body';
import type { Declaration, DependsOnEntry } from '../../config/declarations';
import { kindOfFile } from '../../config/files';
import { type Span, touches } from '../../syntax/span';
import { textOf } from '../../syntax/text';
import type { Attribute, Expression } from '../../syntax/tree';
import { expressionsAt } from '../../syntax/walk';
import { accessOf } from '../access';
import { isEvaluated, isPlainLiteral } from '../computed';
import { declarationAround, type Place } from '../place';
import { marksAhead } from '../secrets';
import { addressOfBlock } from '../symbols/names';

const MAX_TITLE_LENGTH = 80;

/** What a cursor asks about. */
export type Target = { readonly span: Span; readonly title?: string; readonly declaration: Declaration } & (
  | { readonly kind: 'declaration' }
  | { readonly kind: 'entry'; readonly entry: DependsOnEntry }
  | { readonly kind: 'expression'; readonly expression: Expression; readonly marks: number }
);

export function targetAt(place: Place): Target | undefined {
  const { module, file, frames, body, offset } = place;
  const declared = (address: string | undefined, span: Span): Target | undefined => {
    const declaration = address === undefined ? undefined : module.declarations.get(address);
    return declaration && { kind: 'declaration', span, title: address, declaration };
  };
  const named = body.attributes.find(({ name }) => touches(name, offset));
  if (kindOfFile(file.path) === 'variables') return named && declared(`var.${named.name.text}`, named.name);
  const attribute = named ?? place.attribute;
  if (attribute) return inAttribute({ ...place, attribute }, attribute, named !== undefined);
  const block = body.blocks.find((it) => touches(headerOf(it), offset));
  const isDeclaring = frames.length === 0 || (frames.length === 1 && frames[0]?.block.type.text === 'check');
  return block && isDeclaring ? declared(addressOfBlock(block), headerOf(block)) : undefined;
}

function inAttribute(place: Place, attribute: Attribute, isOnName: boolean): Target | undefined {
  const declaration = declarationAround(place);
  if (!declaration) return undefined;
  const entries = 'dependsOn' in declaration ? declaration.dependsOn : [];
  const entry = entries.find((it) => it.attribute === attribute && touches(it.span, place.offset));
  if (entry) return { kind: 'entry', span: entry.span, declaration, entry };
  if (!isEvaluated(place.frames.at(-1), attribute.name.text)) return undefined;

  const { name, value } = attribute;
  const ownTitle = declaration.kind === 'local' ? declaration.address : name.text;
  const found = isOnName ? { expression: value, span: name, title: ownTitle } : expressionAt(place, value);
  if (!found || found.expression.kind === 'invalid' || isPlainLiteral(found.expression)) return undefined;
  return {
    kind: 'expression',
    ...found,
    declaration,
    marks: marksAhead(place, declaration, attribute, found.expression),
  };
}

/** The smallest expression at the cursor that means something by itself. An object's key stands for its value. */
function expressionAt(
  place: Place,
  whole: Expression,
): { expression: Expression; span: Span; title?: string } | undefined {
  const path = expressionsAt(whole, place.offset);
  let expression = path.pop();
  for (let outer = path.pop(); expression && outer; outer = path.pop()) {
    const key = expression;
    const item = outer.kind === 'object' ? outer.items.find((it) => it.key === key) : undefined;
    if (item && key.kind === 'string') return { expression: item.value, span: key, title: key.value };
    if (!isPartOf(outer, expression)) break;
    expression = outer;
  }
  if (!expression || isBetweenMembers(place, expression)) return undefined;
  const span = expression.kind === 'call' && touches(expression.name, place.offset) ? expression.name : expression;
  return { expression, span, title: titleOf(place, expression) };
}

function isPartOf(outer: Expression, inner: Expression): boolean {
  switch (outer.kind) {
    case 'traversal':
    case 'splat':
    case 'template-for':
      return true;
    case 'index':
      return inner === outer.source || isPlainLiteral(inner);
    case 'template':
      return inner.kind === 'string';
    default:
      return false;
  }
}

/** Blanks and comments inside a long expression ask nothing. */
const isBetweenMembers = ({ file, offset }: Place, { kind }: Expression): boolean =>
  kind !== 'template' &&
  (/^\s\s$/.test(file.text.slice(offset - 1, offset + 1)) || file.comments.some((it) => touches(it, offset)));

/** Only names are repeated: any other text may hold a secret. */
function titleOf({ file }: Place, expression: Expression): string | undefined {
  if (expression.kind === 'call') return `${expression.name.text}(${expression.args.length > 0 ? '…' : ''})`;
  if (accessOf(expression).base.kind !== 'reference') return undefined;
  const text = textOf(file, expression);
  return text.length <= MAX_TITLE_LENGTH && !/[\n(]/.test(text) ? text : undefined;
}
