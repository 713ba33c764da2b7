import { posix } from 'node:path';
import { blockOfType, valueNamed } from '../../config/body';
import { kindOfFile } from '../../config/files';
import type { Block, SourceFile } from '../../syntax/tree';
import type { Project } from '../project';
import { argumentMention, type Mention, namesIn, nameSpanOf } from './names';
import type { Occurrence } from './occurrences';
import type { NamedSymbol } from './resolve';

/** Where `terraform test` looks, from the module's folder. */
const TEST_FOLDERS = ['.', 'tests'];

export interface TestOccurrence extends Occurrence {
  /** It sets a variable for the whole file, in which another module that has such a variable is run too. */
  readonly isShared: boolean;
}

/** The places in a module's own test files that name one of its symbols. */
export function occurrencesInTests({ sources }: Project, { module, address }: NamedSymbol): TestOccurrence[] {
  const directoryRunBy = (run: Block): string | undefined => {
    const other = blockOfType(run.body, 'module');
    if (!other) return module.directory;
    const source = valueNamed(other.body, 'source');
    const isLocal = source?.kind === 'string' && source.value.startsWith('.');
    return isLocal ? posix.resolve(module.directory, source.value) : undefined;
  };
  const inFile = (file: SourceFile): TestOccurrence[] => {
    const runs = file.body.blocks.filter(({ type }) => type.text === 'run');
    const own = runs.filter((run) => directoryRunBy(run) === module.directory);
    if (own.length === 0) return [];
    const others = runs.filter((run) => !own.includes(run)).flatMap((run) => directoryRunBy(run) ?? []);
    const isDeclaredElsewhere = others.some((directory) => sources.module(directory).declarations.has(address));
    const ownNames = new Set(own.map(({ labels }) => labels[0]?.text));
    return file.body.blocks.flatMap((block) => {
      const isRun = runs.includes(block);
      const isOwn = !isRun || own.includes(block);
      return [...(isOwn ? mentionsIn(block) : []), ...outputsOfRuns(block, ownNames)]
        .filter((mention) => mention.address === address)
        .map((mention) => ({ ...mention, file, isShared: block.type.text === 'variables' && isDeclaredElsewhere }));
    });
  };
  return TEST_FOLDERS.flatMap((folder) => sources.otherFiles(posix.join(module.directory, folder)))
    .filter(({ path }) => kindOfFile(path) === 'test')
    .flatMap(inFile);
}

function mentionsIn(block: Block): Mention[] {
  const values = [block, ...block.body.blocks].filter(({ type }) => type.text === 'variables');
  const given = values.flatMap(({ body }) => body.attributes.map((attribute) => argumentMention(attribute, [])));
  // `output.name` has the form of a resource's address, and is the output's.
  return [...given, ...namesIn(block).mentions];
}

/** `run.setup.name` is an output of the module that `setup` runs. */
function outputsOfRuns(block: Block, runs: ReadonlySet<string | undefined>): Mention[] {
  return [...namesIn(block).references].flatMap(([reference, binding]): Mention[] => {
    const [run, output] = reference.steps;
    if (binding || reference.root !== 'run' || run?.kind !== 'attribute' || output?.kind !== 'attribute') return [];
    const mention = { calls: [], address: `output.${output.name}`, span: nameSpanOf(output), whole: reference };
    return runs.has(run.name) ? [{ ...mention, role: 'read' }] : [];
  });
}
