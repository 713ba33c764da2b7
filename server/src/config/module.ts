import type { Block, SourceFile } from '../syntax/tree';
import { headerOf } from './body';
import type {
  Declaration,
  Dialect,
  Import,
  Local,
  Module,
  ModuleCall,
  Move,
  Output,
  ProviderBlock,
  ProviderRequirement,
  Removal,
  Resource,
  Variable,
} from './declarations';
import { languageOf } from './language';
import {
  canStandInOverride,
  cannotOverride,
  collectOverrides,
  isOverrideFile,
  mergeBlocks,
  overrideKey,
} from './overrides';
import { readBlock } from './read-block';
import type { ConfigProblem, Section } from './sections';
import { duplicateBlock, unsupportedArgument } from './structure';

type Report = (problem: ConfigProblem) => void;

const NO_OVERRIDES: readonly Block[] = [];
const readings = new WeakMap<Block, { dialect: Dialect; overrides: readonly Block[]; sections: readonly Section[] }>();

function sectionsOf(block: Block, dialect: Dialect, overrides = NO_OVERRIDES): readonly Section[] {
  const last = readings.get(block);
  const unchanged =
    last?.overrides.length === overrides.length && last.overrides.every((it, at) => it === overrides[at]);
  if (unchanged && last.dialect === dialect) return last.sections;
  const sections = readBlock(block, overrides.reduce(mergeBlocks, block), dialect);
  readings.set(block, { dialect, overrides, sections });
  return sections;
}

/** Reads a folder's configuration files, given in order. Only blocks that it has not seen before cost anything. */
export function buildModule(directory: string, files: readonly SourceFile[], dialect: Dialect): Module {
  const problems: ConfigProblem[] = [];
  const report: Report = (problem) => void problems.push(problem);
  const damaged = files.some(isDamaged);
  const overrideFiles = files.filter(({ path }) => isOverrideFile(path));
  const overrides = collectOverrides(overrideFiles, report);

  let sections: Section[] = [];
  for (const file of files) {
    for (const attribute of file.body.attributes)
      report(unsupportedArgument(attribute, file.body, languageOf(dialect)));
    if (overrideFiles.includes(file)) continue;
    for (const block of file.body.blocks) {
      const key = overrides.size > 0 ? (overrideKey(block) ?? '') : '';
      for (const section of sectionsOf(block, dialect, overrides.get(key))) sections.push(section);
      overrides.delete(key);
    }
  }
  checkSettings(sections, report);

  const reportMissing: Report = damaged ? () => undefined : report;
  for (const [first, ...rest] of overrides.values()) {
    if (!first) continue;
    // A default provider configuration exists even if no block declares it.
    const implied = first.type.text === 'provider' && overrideKey(first)?.split(' ').length === 2;
    if (!implied) reportMissing(missingBase(headerOf(first)));
    sections.push(...sectionsOf(first, dialect, rest));
  }
  for (const block of overrideFiles.flatMap(({ body }) => body.blocks)) {
    if (!canStandInOverride(block)) report(cannotOverride(block));
    else if (overrideKey(block) === undefined)
      sections = replaceLocals(sections, sectionsOf(block, dialect), reportMissing);
  }

  const index = indexSections(sections, report);
  return { directory, dialect, files, sections, problems, damaged, ...index };
}

const isDamaged = ({ errors, body }: SourceFile): boolean =>
  errors.length > 0 &&
  (body.damaged || body.blocks.some((block) => block.type.text === 'locals' && block.body.damaged));

const missingBase = (span: ConfigProblem['span']): ConfigProblem => ({
  code: 'undeclared-reference',
  span,
  message: 'Missing base declaration to override: an override file can only change what another file declares.',
});

/** Adds the sections of an override file. Each local among them takes the place of its namesake. */
function replaceLocals(sections: readonly Section[], added: readonly Section[], report: Report): Section[] {
  const result = [...sections];
  for (const section of added) {
    const { declaration } = section;
    const at = declaration ? result.findIndex((each) => each.declaration?.address === declaration.address) : -1;
    if (declaration && at < 0) report(missingBase(declaration.header));
    result[at < 0 ? result.length : at] = section;
  }
  return result;
}

/** Across all of its `terraform` blocks, a module has one place for state and one list of providers. */
function checkSettings(sections: readonly Section[], report: Report): void {
  const seen = new Map<string, Block>();
  for (const { block, requirements } of sections) {
    for (const nested of requirements ? block.body.blocks : []) {
      const type = nested.type.text;
      if (type !== 'backend' && type !== 'cloud' && type !== 'required_providers') continue;
      const key = type === 'cloud' ? 'backend' : type;
      const first = seen.get(key);
      const conflict = "Conflicting 'cloud' and 'backend' configuration blocks: a module can have only one of them.";
      if (!first) seen.set(key, nested);
      else report({ ...duplicateBlock(nested, first), ...(first.type.text !== type && { message: conflict }) });
    }
  }
}

const DUPLICATES: Readonly<Record<Declaration['kind'], string>> = {
  variable: 'Duplicate variable declaration',
  local: 'Duplicate local value definition',
  output: 'Duplicate output definition',
  resource: 'Duplicate resource configuration',
  call: 'Duplicate module call',
  provider: 'Duplicate provider configuration',
  check: 'Duplicate check configuration',
  action: 'Duplicate action configuration',
  import: 'Duplicate import configuration',
};

function duplicate({ kind, header, address }: Declaration, first: Declaration): ConfigProblem {
  const what =
    kind === 'import' ? `${address.slice('import.'.length)} is already imported` : `${address} is already declared`;
  return { code: 'duplicate-declaration', span: header, message: `${DUPLICATES[kind]}: ${what}.`, first: first.header };
}

const renumbered = new WeakMap<Import, Import>();

/** Imports with computed keys may share a target, but not an address. */
function withOwnAddress(declaration: Import, position: number): Import {
  const address = `${declaration.address}.${position}`;
  const last = renumbered.get(declaration);
  const result = last?.address === address ? last : { ...declaration, address };
  renumbered.set(declaration, result);
  return result;
}

function indexSections(sections: readonly Section[], report: Report) {
  const index = {
    declarations: new Map<string, Declaration>(),
    variables: new Map<string, Variable>(),
    locals: new Map<string, Local>(),
    outputs: new Map<string, Output>(),
    calls: new Map<string, ModuleCall>(),
    resources: new Map<string, Resource>(),
    providers: new Map<string, ProviderBlock>(),
    requiredProviders: new Map<string, ProviderRequirement>(),
    imports: [] as Import[],
    moves: [] as Move[],
    removals: [] as Removal[],
  };
  for (const section of sections) {
    for (const problem of section.problems) report(problem);
    if (section.move) index.moves.push(section.move);
    if (section.removal) index.removals.push(section.removal);
    section.requirements?.forEach((requirement) => index.requiredProviders.set(requirement.name.text, requirement));

    let { declaration } = section;
    if (!declaration) continue;
    const first = index.declarations.get(declaration.address);
    if (first && declaration.kind === 'import' && declaration.address.includes('[*]')) {
      declaration = withOwnAddress(declaration, index.imports.length);
    } else if (first) {
      report(duplicate(declaration, first));
      continue;
    }
    const { address, name } = declaration;
    index.declarations.set(address, declaration);
    if (declaration.kind === 'variable') index.variables.set(name.text, declaration);
    else if (declaration.kind === 'local') index.locals.set(name.text, declaration);
    else if (declaration.kind === 'output') index.outputs.set(name.text, declaration);
    else if (declaration.kind === 'call') index.calls.set(name.text, declaration);
    else if (declaration.kind === 'resource') index.resources.set(address, declaration);
    else if (declaration.kind === 'provider') index.providers.set(address.slice('provider.'.length), declaration);
    else if (declaration.kind === 'import') index.imports.push(declaration);
  }
  return index;
}
