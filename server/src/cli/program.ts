import { Command, CommanderError } from 'commander';
import { COULD_NOT_RUN, UsageError } from './outcome';
import { tell } from './terminal';
import type { VariableFlag } from './variables';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export async function run(args: readonly string[]): Promise<void> {
  const program = new Command('plansight').exitOverride();
  const variables: VariableFlag[] = [];
  const withProject = (command: Command) =>
    command
      .argument('[dir]', '', '.')
      .option('--var <name=value>', '', (text) => variables.push({ flag: 'var', text }))
      .option('--var-file <file>', '', (text) => variables.push({ flag: 'var-file', text }))
      .option('--allow-read <dir>', '', collect);
  withProject(program.command('check'))
    .option('--format <format>')
    .action(async (folder, options) => {
      process.exitCode = (await import('./commands/check')).check(folder, { ...options, variables });
    });
  withProject(program.command('predict'))
    .option('--json')
    .option('--applied')
    .option('--change <address>', '', collect)
    .option('--replace <address>', '', collect)
    .option('--baseline <dir>')
    .action(async (folder, options) => {
      process.exitCode = (await import('./commands/predict')).predict(folder, { ...options, variables });
    });
  program
    .command('fmt')
    .argument('[paths...]')
    .option('--check')
    .option('--recursive')
    .action(async (paths, options) => {
      process.exitCode = (await import('./commands/fmt')).fmt(paths, options);
    });
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof UsageError) tell(`error: ${error.message}`);
    else if (!(error instanceof CommanderError)) console.error(error);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  }
}
