import { InvalidArgumentError, Option, type Command } from 'commander';

type Action = Parameters<Command['action']>[0];

function seconds(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 86_400))
    throw new InvalidArgumentError('It is a number of seconds, up to a day.');
  return Number(text);
}

function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError(`"${text}" is not a number.`);
  return Number(text);
}

/** For a flag that may be given many times, each as NAME=VALUE. */
const assignments =
  <T>(read: (text: string) => T) =>
  (text: string, earlier: Record<string, T> = {}): Record<string, T> => {
    const [name, value, surplus] = text.split('=');
    if (value === undefined || surplus !== undefined)
      throw new InvalidArgumentError('It is of the form NAME=VALUE.');
    return { ...earlier, [name.trim()]: read(value) };
  };

export const sectionOption = (): Option => new Option('--section <name>', "the library's .lib section");

export const simulatorOption = (): Option =>
  new Option('--simulator <name>', 'auto takes the first that can run a device')
    .choices(['auto', 'built-in', 'ngspice-wasm', 'ngspice-native'])
    .default('auto');

export const rootOption = (): Option =>
  new Option('--root <dir>', "the folder that includes may not leave, if not the library file's own");

const withSimulator = (command: Command): Command =>
  command
    .addOption(sectionOption())
    .addOption(rootOption())
    .addOption(simulatorOption())
    .addOption(new Option('--ngspice <command>', 'a native ngspice').env('WAFERLINE_NGSPICE'))
    .option('--ignore <names>', 'leave these parameters out of the cards, as in dcap,gap1', (text) =>
      text.split(/\s*,\s*/),
    )
    .option('--time-limit <seconds>', 'for one run of one device', seconds, 120)
    .option('--no-cache', "neither use nor keep ngspice's earlier results");

export const withRecipe = (command: Command): Command =>
  command
    .option('--devices <names>', 'only these transistors, as in T1,T2', (text) => text.split(/\s*,\s*/))
    .option('--fix <name=value>', 'hold a process parameter; may be repeated', assignments(number))
    .option(
      '--range <step=low,high>',
      "a step's range in volts; may be repeated",
      assignments((text) => text.split(',').map(number)),
    );

export function declareModels(
  program: Command,
  actions: Record<'simulate' | 'verify' | 'extract' | 'card', Action>,
): void {
  withSimulator(
    program
      .command('simulate <library>')
      .description('simulate a transistor of a SPICE library at a table of biases')
      .requiredOption('--model <name>', 'a subcircuit or a bipolar model')
      .option('--params <text>', 'its instance parameters, as in "Nx=2 le=2.5u"')
      .requiredOption(
        '--points <file>',
        'rows of temp_c, vb, vc, ve, vs and optional freq; ib in place of vb drives a current',
      )
      .requiredOption('-o, --output <file>', 'the same rows, with currents and y')
      .option('--noise', 'add the noise densities and noise parameters'),
  ).action(actions.simulate);

  withSimulator(
    program
      .command('verify <dir>')
      .description("hold a SPICE library against a campaign's measurements")
      .requiredOption('--library <file>', 'its main file')
      .requiredOption('--out <dir>', 'folder for the results')
      .option('--model <name>', "use this for every device, in place of devices.csv's model")
      .option('--params <text>', 'likewise for model_params; {w_um}, {l_um} and {fingers} are filled in')
      .option('--baseline <file>', 'another library to compare it with')
      .option('--baseline-section <name>', "that library's section, if not the same"),
  ).action(actions.verify);

  const model = program.command('model').description('scalable bipolar models');
  withRecipe(
    model
      .command('extract <dir>')
      .description(
        "extract one set of process parameters from all of a campaign's sizes, and write its library",
      )
      .addOption(new Option('--model <model>').choices(['hicum', 'sgp', 'mextram']).makeOptionMandatory())
      .requiredOption('--name <name>', "the subcircuit's")
      .requiredOption('--out <dir>', 'folder for the results'),
  ).action(actions.extract);
  model
    .command('card <process.json>')
    .description('generate the card of one size')
    .requiredOption('-w, --width <um>', 'of an emitter finger', number)
    .requiredOption('-l, --length <um>', 'of an emitter finger', number)
    .option('--fingers <n>', 'emitter stripes', number)
    .option('--base-stripes <n>', 'if not one more than the fingers', number)
    .option('--collector-stripes <n>', "if not the process's own arrangement", number)
    .option(
      '--shift <monitor=value>',
      'move a process monitor, as in rsbi=0.1; may be repeated',
      assignments(number),
    )
    .option('-o, --output <file>', 'write it there, and not to the terminal')
    .action(actions.card);
}
