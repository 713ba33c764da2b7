import { madeType } from '../../config/dynamic';
import { kindOfFile } from '../../config/files';
import { type BlockKind, DYNAMIC_BLOCK, languageOf } from '../../config/language';
import type { BlockSchema } from '../../providers/schema';
import { touches } from '../../syntax/span';
import { describeArgument, describeNestedBlock, isSettable, shortTypeText, typeOfVariable } from '../descriptions';
import { escapeMarkdown } from '../markdown';
import { inputsModule, type Place } from '../place';
import type { CompletionItem, Word } from './items';
import { type Member, requiredOfKind, requiredOfSchema, snippetOf, typeOfArgument } from './snippets';

/** Something that a body or an object may hold. */
export interface Candidate {
  readonly member: Member;
  readonly required: boolean;
  /** More than one may be written. */
  readonly repeats?: boolean;
  readonly documentation?: string;
}

/** A block has only one of these. */
const RIVALS = new Map([
  ['count', 'for_each'],
  ['for_each', 'count'],
]);

const DYNAMIC_CANDIDATE: Candidate = {
  member: { name: 'dynamic', labels: DYNAMIC_BLOCK.labels, members: requiredOfKind(DYNAMIC_BLOCK) },
  required: false,
  repeats: true,
  documentation: DYNAMIC_BLOCK.description,
};

/** The arguments and blocks that can be added where the cursor is. */
export function bodyItems(place: Place, word: Word): CompletionItem[] {
  const { module, file, frames, body, offset } = place;
  const frame = frames.at(-1);
  const kind = frame ? frame.kind : kindOfFile(file.path) === 'configuration' ? languageOf(module.dialect) : undefined;
  const written = new Set([
    ...body.attributes.filter(({ name }) => !touches(name, offset)).map(({ name }) => name.text),
    ...body.blocks.filter(({ type }) => !touches(type, offset)).map(madeType),
  ]);
  const managed = frames[0]?.block.type.text === 'resource';
  const schema = kind === DYNAMIC_BLOCK ? undefined : frame?.schema;
  const candidates = [
    ...inputCandidates(place),
    ...(schema ? schemaCandidates(schema, managed) : []),
    ...(kind ? languageCandidates(kind).filter(({ member }) => !written.has(RIVALS.get(member.name) ?? '')) : []),
    ...(kind?.rest?.blocks && kind.rest.form === 'expression' && schema?.blocks.size !== 0 ? [DYNAMIC_CANDIDATE] : []),
  ];
  return memberItems(place, word, candidates, written);
}

/** The required ones first, then a snippet that writes all of them, then the rest. */
export function memberItems(
  { file }: Place,
  word: Word,
  candidates: readonly Candidate[],
  written: ReadonlySet<string>,
): CompletionItem[] {
  const open = candidates.filter(({ member, repeats }) => repeats || !written.has(member.name));
  const missing = open.filter(({ member, required }) => required && !written.has(member.name));
  // Where only the name is being changed, the rest is there already.
  const nameOnly = /^[ \t]*[={":]/.test(file.text.slice(word.end, word.end + 200));
  const items = [...missing, ...open.filter((it) => !missing.includes(it))].map((candidate): CompletionItem => {
    const { member, required, documentation } = candidate;
    const isArgument = 'type' in member;
    const what = isArgument ? shortTypeText(member.type) : 'block';
    return {
      label: member.name,
      kind: isArgument ? 'argument' : 'block',
      detail: required ? `required, ${what}` : what,
      documentation,
      snippet: nameOnly ? undefined : snippetOf([member]),
      reopen: !nameOnly && !isArgument && member.labels.some((label) => label !== 'name'),
    };
  });
  if (missing.length < 2 || nameOnly) return items;
  const members = missing.map(({ member }) => member);
  const fill: CompletionItem = {
    label: 'required arguments',
    kind: 'snippet',
    detail: members.map(({ name }) => name).join(', '),
    text: members.map((member) => `${member.name} ${'type' in member ? '= ' : '{}'}`).join('\n'),
    snippet: snippetOf(members),
  };
  return items.toSpliced(missing.length, 0, fill);
}

const inputCandidates = (place: Place): Candidate[] =>
  [...(inputsModule(place)?.variables ?? [])].map(([name, variable]) => ({
    member: { name, type: typeOfVariable(variable) },
    required: !variable.default,
    documentation: variable.description && escapeMarkdown(variable.description),
  }));

const schemaCandidates = (schema: BlockSchema, managed: boolean): Candidate[] => [
  ...[...schema.attributes]
    // The older SDK calls every resource's `id` optional, though none can be set.
    .filter(([name, it]) => isSettable(it) && !(name === 'id' && managed && it.computed))
    .map(([name, it]) => ({
      member: { name, type: it.type },
      required: it.required,
      documentation: describeArgument(name, it, managed),
    })),
  ...[...schema.blocks].map(([name, it]) => ({
    member: { name, labels: [], members: requiredOfSchema(it.block) },
    required: it.minItems > 0,
    repeats: it.nesting !== 'single' && it.maxItems !== 1,
    documentation: describeNestedBlock(name, it, managed),
  })),
];

const languageCandidates = (kind: BlockKind): Candidate[] => [
  ...[...kind.arguments]
    .filter(([, it]) => !it.obsolete)
    .map(([name, it]) => ({
      member: { name, type: typeOfArgument(it) },
      required: it.required ?? false,
      documentation: it.description,
    })),
  ...[...kind.blocks]
    .filter(([, it]) => !it.obsolete)
    .map(([name, it]) => ({
      member: { name, labels: it.labels, members: requiredOfKind(it) },
      required: it.required ?? false,
      repeats: !it.single,
      documentation: it.description,
    })),
];
