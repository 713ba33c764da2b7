import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { GUARDS } from './guards';
import { COULD_NOT_RUN, FINE, type Status, UsageError } from './outcome';
import { startServer } from './server';
import { tell, tellBug, watchOutput } from './terminal';
import type { VariableFlag } from './variables';
import { version } from './version';

const EPILOGUE = `
Examples:
  plansight check .
  plansight predict . --since main --fail-on replace,delete
  plansight explain data.aws_ami.base.id

Exit status: 0 fine, 1 problems found, 2 could not run.`;

export async function run(args: readonly string[]): Promise<void> {
  watchOutput();
  try {
    await makeProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof UsageError) tell(`error: ${error.message}`);
    else if (!(error instanceof CommanderError)) tellBug(error);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? FINE : COULD_NOT_RUN;
  }
}

function makeProgram(): Command {
  const program = new Command('plansight')
    .description('Shows what terraform plan will say, with no credentials, no state and no init.')
    .version(version(), '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .addHelpText('after', EPILOGUE)
    .configureOutput({ outputError: (message) => tell(message.trim().replaceAll('\n', ' ')) })
    .exitOverride();
  for (const add of [addCheck, addPredict, addExplain, addGraph, addFmt, addLsp]) add(program);
  return program;
}

const exitWith = (status: Status): void => void (process.exitCode = status);
const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices).default(choices[0]);

/** Gives the list that `--var` and `--var-file` fill: between the two, order matters. */
function addInputs(command: Command): readonly VariableFlag[] {
  const variables: VariableFlag[] = [];
  command
    .option('--var <name=value>', 'set a variable of the root module (repeatable)', (text) =>
      variables.push({ flag: 'var', text }),
    )
    .option('--var-file <file>', 'read variables from a file (repeatable)', (text) =>
      variables.push({ flag: 'var-file', text }),
    )
    .option('--allow-read <dir>', 'let file functions read this folder too (repeatable)', collect);
  return variables;
}

function addBaseline(command: Command): void {
  command
    .addOption(new Option('--since <ref>', 'assume that this git commit is applied').conflicts('baseline'))
    .option('--baseline <dir>', 'assume that this other copy of the folder is applied');
}

function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('find errors and plan hazards in every module below a folder')
    .argument('[dir]', 'the folder', '.')
    .addOption(choice('--format <format>', 'how to report', ['text', 'json', 'sarif', 'github']))
    .addOption(choice('--fail-on <severity>', 'the least severity that gives status 1', ['error', 'warning']))
    .option('--hints', 'report hints too, as JSON always does')
    .option('--fix', 'apply the safe fixes, then report what is left');
  addBaseline(command);
  const variables = addInputs(command);
  command.action(async (folder, options) =>
    exitWith((await import('./commands/check')).check(folder, { ...options, variables })),
  );
}

function addPredict(program: Command): void {
  const command = program
    .command('predict')
    .description('predict the plan of a root module: by default, its first apply')
    .argument('[dir]', 'the root module', '.')
    .addOption(choice('--format <format>', 'how to print the plan', ['text', 'json', 'markdown']))
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--applied', 'assume that this very text is applied')
    .option('--change <address>', 'assume that a resource or module has an update pending (repeatable)', collect)
    .option('--replace <address>', 'replace a resource, as -replace does (repeatable)', collect)
    .option('--fail-on <actions>', `give status 1 if the plan has any of: ${GUARDS.join(',')}`, guardsIn);
  addBaseline(command);
  const variables = addInputs(command);
  command.action(async (folder, options) =>
    exitWith((await import('./commands/predict')).predict(folder, { ...options, variables })),
  );
}

function guardsIn(list: string, earlier: readonly string[] = []): string[] {
  const words = list.split(',').map((word) => word.trim());
  if (words.every((word) => GUARDS.includes(word))) return [...earlier, ...words];
  throw new InvalidArgumentError(`Allowed choices are ${GUARDS.join(', ')}.`);
}

function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .description('say when a value is known, and why it is unknown or a read is deferred')
    .argument('<address>', 'such as data.aws_ami.base.id, local.name or module.app.var.size')
    .argument('[dir]', 'the root module', '.');
  const variables = addInputs(command);
  command.action(async (address, folder, options) =>
    exitWith((await import('./commands/explain')).explain(address, folder, { ...options, variables })),
  );
}

function addGraph(program: Command): void {
  const command = program
    .command('graph')
    .description('print the dependency graph, with deferred reads and replacements marked')
    .argument('[dir]', 'the root module', '.')
    .addOption(choice('--format <format>', 'how to print the graph', ['dot', 'mermaid', 'json']));
  addBaseline(command);
  const variables = addInputs(command);
  command.action(async (folder, options) =>
    exitWith((await import('./commands/graph')).graph(folder, { ...options, variables })),
  );
}

function addFmt(program: Command): void {
  program
    .command('fmt')
    .description('format files as terraform fmt does, and name those that change')
    .argument('[paths...]', 'files and folders, or - for the standard input (default: ".")')
    .option('--check', 'change nothing, and give status 1 if a file would change')
    .option('--recursive', 'go into the folders below too')
    .action(async (paths, options) => exitWith(await (await import('./commands/fmt')).fmt(paths, options)));
}

function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'talk over the standard input and output (the default)')
    .action(startServer);
}
