import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, type Option } from 'commander';
import { addBookCommands } from './commands/book.js';
import { addCalibrateCommand } from './commands/calibrate.js';
import { addRequestCommands } from './commands/request.js';
import { EXAMPLES, examplesOf } from './help.js';

/** Each command loads its own code when it runs, so that none waits for another's libraries. */
export function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)('../../package.json') as Record<string, string>;
  const program = new Command('annuity-cos').description(description).version(version);
  program.addHelpText('after', examplesOf(Object.values(EXAMPLES).map(([first]) => first)));

  addRequestCommands(program);
  addCalibrateCommand(program);
  addBookCommands(program);

  for (const option of new Set(program.commands.flatMap(({ options }) => options))) {
    if (option.required) refuseOptionAsValue(option);
  }
  return program;
}

/** Commander takes whatever follows as the value, so `--out --greeks` would write a file of that name. */
function refuseOptionAsValue(option: Option): void {
  const parse = option.parseArg?.bind(option);
  option.argParser((text: string, previous: unknown) => {
    if (/^(--|-[hV]$)/.test(text)) throw new InvalidArgumentError('Its value is missing: that is another option.');
    return parse === undefined ? text : parse(text, previous);
  });
}
