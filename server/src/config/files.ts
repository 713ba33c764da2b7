import { type BodyShape, parseJsonFile } from '../syntax/json';
import { parseFile } from '../syntax/parse';
import type { Block, SourceFile } from '../syntax/tree';
import { attributeNamed, blockOfType } from './body';
import type { Dialect } from './declarations';
import { type BlockKind, languageOf } from './language';
import { nestedKind } from './structure';

export type FileKind = 'configuration' | 'variables' | 'test' | 'template';

const KINDS: readonly (readonly [RegExp, FileKind])[] = [
  [/\.(tf|tofu)(\.json)?$/, 'configuration'],
  [/\.tfvars(\.json)?$/, 'variables'],
  [/\.(tftest|tofutest)\.(hcl|json)$/, 'test'],
  [/\.tftpl$/, 'template'],
];
const TOFU_FILE = /\.tofu(?=(\.json)?$)/;

/** Takes a name or a path. Terraform skips hidden files, but for variable files; an editor's backups match no ending. */
export function kindOfFile(name: string): FileKind | undefined {
  const kind = KINDS.find(([ending]) => ending.test(name))?.[1];
  const base = name.slice(name.lastIndexOf('/') + 1);
  return base.startsWith('.#') || (base.startsWith('.') && kind !== 'variables') ? undefined : kind;
}

/** The names that make up a folder's module, in the order in which they are read. */
export function configurationFiles(names: readonly string[], dialect: Dialect): string[] {
  const all = names.filter((name) => kindOfFile(name) === 'configuration').sort();
  if (dialect === 'terraform') return all.filter((name) => !TOFU_FILE.test(name));
  const hidden = new Set(all.filter((name) => TOFU_FILE.test(name)).map((name) => name.replace(TOFU_FILE, '.tf')));
  return all.filter((name) => !hidden.has(name));
}

/** The variable files that a plan reads without being told to, the weakest first. */
export function automaticVariableFiles(names: readonly string[]): string[] {
  return [
    ...['terraform.tfvars', 'terraform.tfvars.json'].filter((name) => names.includes(name)),
    ...names.filter((name) => kindOfFile(name) && /\.auto\.tfvars(\.json)?$/.test(name)).sort(),
  ];
}

/** OpenTofu if the folder has a file or some syntax that only it reads. `files` may be the .tf files alone. */
export function dialectOf(names: readonly string[], files: readonly SourceFile[] = []): Dialect {
  const hasOwnFile = names.some((name) => name === '.opentofu-version' || (TOFU_FILE.test(name) && kindOfFile(name)));
  return hasOwnFile || files.some(({ body }) => body.blocks.some(isOpenTofuOnly)) ? 'opentofu' : 'terraform';
}

/** A variable in a backend or a module source is no sign: in Terraform it is a common mistake. */
function isOpenTofuOnly({ type, body }: Block): boolean {
  switch (type.text) {
    case 'terraform':
      return blockOfType(body, 'encryption') !== undefined;
    case 'language':
      return blockOfType(body, 'compatible_with') !== undefined;
    case 'provider':
      return attributeNamed(body, 'for_each') !== undefined && attributeNamed(body, 'alias') !== undefined;
    default:
      return attributeNamed(blockOfType(body, 'lifecycle')?.body, 'enabled') !== undefined;
  }
}

const LITERALS: BodyShape = { blocks: new Map(), expressions: new Set(), literals: 'all' };
/** Arguments whose addresses may have expressions for keys. */
const COMPUTED_ADDRESSES = new Set(['to', 'replace_triggered_by', 'actions', 'provider']);
let configurationShape: BodyShape | undefined;

/** One shape serves both dialects, because a file is parsed before its dialect is known. */
function shapeOf(kinds: readonly BlockKind[], shapes = new Map<BlockKind | undefined, BodyShape>()): BodyShape {
  const known = shapes.get(kinds[0]);
  if (known) return known;
  const blocks = new Map<string, { labels: number; body: BodyShape }>();
  const named = kinds.flatMap((kind) => [...kind.arguments]);
  const namesOf = (...forms: string[]) => named.filter(([, { form }]) => forms.includes(form)).map(([name]) => name);
  // Other static arguments hold plain addresses, which are read from their strings as the quoted forms of 0.11 are.
  const expressions = new Set([
    ...namesOf('type'),
    ...namesOf('static').filter((name) => COMPUTED_ADDRESSES.has(name)),
  ]);
  const allLiteral = kinds.some(({ rest }) => rest?.form === 'constant' || rest?.form === 'static');
  const shape: BodyShape = {
    blocks,
    expressions,
    literals: allLiteral ? 'all' : new Set(namesOf('constant', 'static')),
  };
  shapes.set(kinds[0], shape);
  for (const type of new Set(
    kinds.flatMap((kind) => [...kind.blocks.keys(), ...(hasDynamic(kind) ? ['dynamic'] : [])]),
  )) {
    const nested = kinds.flatMap((kind) => nestedKind(kind, type) ?? []);
    blocks.set(type, { labels: nested[0]?.labels.length ?? 0, body: shapeOf(nested, shapes) });
  }
  return shape;
}

const hasDynamic = ({ rest }: BlockKind): boolean => rest?.blocks === true && rest.form === 'expression';

/** Parses a file by the ending of its name. */
export function parseSource(path: string, text: string): SourceFile {
  if (!path.endsWith('.json')) return parseFile(path, text);
  if (!/\.(tf|tofu)\.json$/.test(path)) return parseJsonFile(path, text, LITERALS);
  configurationShape ??= shapeOf([languageOf('terraform'), languageOf('opentofu')]);
  return parseJsonFile(path, text, configurationShape);
}
