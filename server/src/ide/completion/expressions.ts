import type { Dialect } from '../../config/declarations';
import { DYNAMIC_BLOCK } from '../../config/language';
import { formOf } from '../../config/structure';
import { allFunctions, signatureOf } from '../../eval/functions/table';
import { touches } from '../../syntax/span';
import type { Attribute, ObjectExpression } from '../../syntax/tree';
import { expressionsAt } from '../../syntax/walk';
import { DYNAMIC, listOf, objectOf, STRING, type Type } from '../../values/type';
import { accessBefore, type PathStep, positionInValue } from '../access';
import { TYPE_WORDS, typeOfVariable } from '../descriptions';
import { declarationAround, inputsModule, type Place } from '../place';
import { memberItems } from './body';
import { type CompletionItem, keywords, type Word } from './items';
import { itemsAfterDot } from './members';
import { admissionOfExpression, bindingsAt, builtInItems, declarationItems } from './scope';
import { keyText, typeOfArgument } from './snippets';
import { staticItems } from './static-arguments';

const REQUIREMENT: Type = {
  ...objectOf(
    new Map([
      ['source', STRING],
      ['version', STRING],
      ['configuration_aliases', listOf(DYNAMIC)],
    ]),
  ),
  optional: new Set(['configuration_aliases']),
};

const LOOPS: readonly CompletionItem[] = [
  { label: 'for (list)', text: 'for', kind: 'snippet', snippet: '[for ${1:item} in $2 : ${3:$1}]' },
  {
    label: 'for (map)',
    text: 'for',
    kind: 'snippet',
    snippet: '{ for ${1:key}, ${2:value} in $3 : ${4:$1} => ${5:$2} }',
  },
];

const ADDRESS_BEFORE = /(?:[\p{ID_Continue}-]+(?:\[[^\]\n]*\])?\.)+$/u;

/** What can stand at the cursor in an argument's value, outside the text of its strings. */
export function expressionItems(place: Place, word: Word, attribute: Attribute): CompletionItem[] {
  const { module, file, frames, offset } = place;
  const kind = frames.at(-1)?.kind;
  const name = attribute.name.text;
  const form = frames.length === 0 ? 'constant' : ((kind && formOf(kind, name)) ?? 'expression');
  const afterDot = file.text[word.start - 1] === '.';
  const position = afterDot ? undefined : positionInValue(attribute.value, file.text, offset);
  if (form === 'type') return afterDot ? [] : typeItems(place, attribute);

  const declared = position && declaredType(place, attribute);
  const expected = position?.path.reduce(memberType, declared);
  if (position?.object && expected?.kind === 'object') return objectKeyItems(place, word, position.object, expected);
  const argument = kind?.arguments.get(name);
  if (form === 'static') {
    const prefix = ADDRESS_BEFORE.exec(file.text.slice(Math.max(0, word.start - 300), word.start))?.[0] ?? '';
    return argument ? staticItems(place, attribute, argument, prefix) : [];
  }
  if (form === 'constant') return afterDot || position?.object ? [] : literalItems(expected);
  if (afterDot) {
    const access = accessBefore(attribute.value, word.start - 1);
    return access ? itemsAfterDot(place, word, access) : [];
  }
  // A bare key is just a name.
  if (isAtKey(place, attribute)) return [];

  const admits = admissionOfExpression(place);
  const isEarly = form === 'early';
  const literals = literalItems(expected);
  return [
    ...(expected?.kind === 'bool' ? literals : []),
    ...[...new Set(bindingsAt(place).map((it) => it.name))].map((label): CompletionItem => ({ label, kind: 'local' })),
    ...declarationItems(module, '', (it) => admits(it) && (!isEarly || it.kind === 'variable' || it.kind === 'local')),
    ...builtInItems(place, ''),
    ...functionItems(module.dialect, file.text[word.end] === '('),
    ...(expected?.kind === 'bool' ? [] : literals),
    ...LOOPS,
  ];
}

const literalItems = (type: Type | undefined): CompletionItem[] =>
  keywords(!type || type.kind === 'bool' || type.kind === 'dynamic' ? ['true', 'false', 'null'] : ['null']);

function isAtKey({ file, offset }: Place, { value }: Attribute): boolean {
  const object = expressionsAt(value, offset).findLast((it) => it.kind === 'object');
  if (!object || positionInValue(object, file.text, offset)?.object !== object) return false;
  return object.items.every(({ key }) => key.kind === 'string' || !touches(key, offset));
}

function typeItems(place: Place, attribute: Attribute): CompletionItem[] {
  if (isAtKey(place, attribute)) return [];
  const around = expressionsAt(attribute.value, place.offset);
  const isAttribute = around.findLast((it) => it.kind === 'object' || it.kind === 'call')?.kind === 'object';
  return [...TYPE_WORDS]
    .filter(([label]) => label !== 'optional' || isAttribute)
    .map(([label, { description, template }]) => ({
      label,
      kind: 'type',
      documentation: description,
      snippet: template,
      reopen: template !== undefined && label !== 'object',
    }));
}

/** The type that an argument's value is converted to. */
function declaredType(place: Place, { name }: Attribute): Type | undefined {
  const frame = place.frames.at(-1);
  if (frame?.block.type.text === 'required_providers') return REQUIREMENT;
  const own = name.text === 'default' ? declarationAround(place) : undefined;
  if (own?.kind === 'variable') return typeOfVariable(own);
  const argument = frame?.kind?.arguments.get(name.text);
  if (argument || frame?.kind === DYNAMIC_BLOCK) return argument && typeOfArgument(argument);
  const variable = inputsModule(place)?.variables.get(name.text);
  return variable ? typeOfVariable(variable) : frame?.schema?.attributes.get(name.text)?.type;
}

function memberType(type: Type | undefined, step: PathStep): Type | undefined {
  if (type?.kind === 'object') return typeof step === 'string' ? type.attributes.get(step) : undefined;
  if (type?.kind === 'tuple') return typeof step === 'number' ? type.elements[step] : undefined;
  return type && 'element' in type ? type.element : undefined;
}

function objectKeyItems(place: Place, word: Word, object: ObjectExpression, type: Type & { kind: 'object' }) {
  const written = object.items.flatMap(({ key }) =>
    key.kind === 'string' && !touches(key, place.offset) ? [key.value] : [],
  );
  const candidates = [...type.attributes].map(([name, member]) => ({
    member: { name, type: member },
    required: !type.optional?.has(name),
  }));
  return memberItems(place, word, candidates, new Set(written)).map((item) =>
    item.kind === 'snippet' ? item : { ...item, text: keyText(item.label) },
  );
}

const functions = new Map<Dialect, readonly CompletionItem[]>();

function functionItems(dialect: Dialect, hasParentheses: boolean): readonly CompletionItem[] {
  let items = functions.get(dialect);
  if (!items) {
    items = allFunctions(dialect).map((definition) => {
      const { name, description, parameters, variadic } = definition;
      const snippet = `${name}(${parameters.length > 0 || variadic ? '$1' : ''})`;
      return { label: name, kind: 'function', detail: signatureOf(definition), documentation: description, snippet };
    });
    functions.set(dialect, items);
  }
  return hasParentheses ? items.map((item) => ({ ...item, snippet: undefined })) : items;
}
