import { InvalidArgumentError, type Command } from 'commander';
import { rootOption, sectionOption, simulatorOption, withRecipe } from '../models/commands';

type Action = Parameters<Command['action']>[0];

export function versionNumber(text: string): number {
  if (!/^v?[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It is a number from 1.');
  return Number(text.replace('v', ''));
}

function dieOf(text: string): object {
  const [, lot, wafer, x, y] = /^(.+)\/([^/]+)\/(-?\d+),(-?\d+)$/.exec(text) ?? [];
  if (!lot) throw new InvalidArgumentError('It is of the form LOT/WAFER/X,Y.');
  return { lot, wafer, x: Number(x), y: Number(y) };
}

/** The flags with which a library's main file is uploaded. */
export const withVersionChoices = (command: Command): Command =>
  command
    .addOption(simulatorOption().default(undefined))
    .addOption(rootOption())
    .option('--model <name>', "use this for every device, in place of devices.csv's model")
    .option('--params <text>', 'likewise for model_params; {w_um}, {l_um} and {fingers} are filled in')
    .addHelpText(
      'after',
      '\nThe simulator, model and params stay those of the latest version unless they are given; "" clears the last two.',
    );

export function declareLibraries(
  program: Command,
  action: (name: 'upload' | 'list' | 'verify' | 'compare' | 'extract') => Action,
): void {
  const library = program
    .command('library')
    .description('model libraries on the server at WAFERLINE_URL, as WAFERLINE_TOKEN');
  const command = (usage: string, description: string): Command =>
    library.command(usage).description(description).requiredOption('--project <slug>', 'the project');
  const verifying = (usage: string, description: string): Command =>
    command(usage, description)
      .option('--version <number>', 'if not the latest', versionNumber)
      .addOption(sectionOption())
      .option('--lot <name>', 'on this lot only')
      .option('--wafer <name>', 'on this wafer of that lot only');

  withVersionChoices(
    command('upload <file>', "make a library's next version of a main file and all that it includes")
      .option('--name <name>', "the library's name, if not the file's")
      .option('--note <text>', 'what changed'),
  ).action(action('upload'));

  withRecipe(
    command('extract <name>', "extract a scalable model from the project, as a library's next version"),
  )
    .option('--model <model>', 'hicum, sgp or mextram; needed without --from')
    .option(
      '--from <number>',
      "change that extraction's recipe, and keep the steps before the change",
      versionNumber,
    )
    .option('--release <names>', "undo the recipe's --fix or --range of these parameters or steps", (text) =>
      text.split(/\s*,\s*/),
    )
    .option('--die <lot/wafer/x,y>', 'if not the most typical', dieOf)
    .option('--no-save', 'make no library version')
    .option('--wait', 'show its progress, and print the errors and the version made')
    .action(action('extract'));

  command('list', 'list the libraries, their versions and how they verified').action(action('list'));

  verifying('verify <name>', "hold a library against the project's measurements")
    .option('--wait', 'print the result, and exit 1 if it fails')
    .option('--again', 'run it although nothing has changed')
    .action(action('verify'));

  verifying('compare <name>', 'compare two versions or sections, verifying them if need be')
    .option(
      '--baseline <number>',
      'the version to compare with; by default the one before, or with --baseline-section the same',
      versionNumber,
    )
    .option('--baseline-section <name>', 'its section, if not the same')
    .option('--baseline-library <name>', 'its library, if not the same')
    .action(action('compare'));
}
