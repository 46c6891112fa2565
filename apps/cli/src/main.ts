import { InputError } from '@waferline/formats';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { declareAccess } from './access/commands';
import { declareAdmin } from './admin/commands';
import { declareAudit } from './audit/commands';
import { CommandError } from './command-error';
import { lazily, ROLES, smallCount } from './declaring';
import { declareJobs } from './jobs/commands';
import { declareLibraries } from './libraries/commands';
import { declareUsage } from './limits/commands';
import { declareMismatch } from './mismatch/commands';
import { declareModels } from './models/commands';
import { declareReleases } from './releases/commands';
import { declareServing } from './serve/commands';
import { declareStatistics } from './statistics/commands';
import { declareTenantCommands } from './tenant/commands';

function ohms(text: string): number {
  if (!(Number(text) > 0 && Number(text) < Infinity))
    throw new InvalidArgumentError('It is a positive number of ohms.');
  return Number(text);
}

const commaList = (text: string): string[] => text.split(',').map((item) => item.trim());

const outputFile = (): Option =>
  new Option(
    '-o, --output <file>',
    '.csv, .xlsx, .mdm, .s2p and its like, .ts, or .zip for a Touchstone file per bias',
  ).makeOptionMandatory();
const referenceImpedance = (): Option =>
  new Option('--z0 <ohms>', 'reference impedance of S').argParser(ohms).default(50);

const program = new Command('waferline')
  .description('From probe-station files to device parameters and mismatch')
  .exitOverride();

program
  .command('example <dir>')
  .description('write a simulated lot as my-lot, and its library as models/corners.lib, to try things on')
  .option('--dies <count>', 'on each of its two wafers', smallCount, 21)
  .action(lazily(async () => (await import('./demo/example')).example));

program
  .command('init <dir>')
  .description('propose campaign.yaml and devices.csv for a folder, and show what each file becomes')
  .option('--dry-run', 'write neither')
  .option('--force', 'add to the two files where they exist, which loses their comments')
  .option('--preview <file>', 'write a CSV with a row for every file')
  .action(lazily(async () => (await import('./campaign/init')).init));

program
  .command('inspect <file>')
  .description('say what is read from a measurement or wafer map, and what is assumed')
  .option('--json', 'as JSON')
  .action(lazily(async () => (await import('./files/inspect')).inspect));

program
  .command('convert <file>')
  .description('write a measurement or wafer map in another format')
  .addOption(outputFile())
  .addOption(referenceImpedance())
  .option('--network <name>', 'which of several networks, such as S_deemb')
  .action(lazily(async () => (await import('./files/convert')).convertFile));

const deembed = program
  .command('deembed <dut>')
  .description('remove the pads and leads from a two-port measurement')
  .requiredOption(
    '--method <id>',
    'open, open-short, short-open, pad-open-short, open-short-load or three-step',
  );
for (const dummy of ['open', 'short', 'pad', 'load', 'thru', 'short1', 'short2'])
  deembed.option(`--${dummy} <file>`, `the ${dummy} dummy`);
deembed
  .option('--load-model <file>', "the load's own S-parameters, at the device's plane")
  .option('--r-ohm <ohms>', "the load's resistance, if not 50")
  .option('--r2-ohm <ohms>', 'its resistance at port 2, if that differs')
  .option('--l-ph <picohenries>', 'the inductance in series with each resistor')
  .option('--c-ff <femtofarads>', 'the capacitance across each resistor')
  .option('--interpolate', 'allow dummies on another frequency grid')
  .addOption(outputFile())
  .addOption(referenceImpedance())
  .action(lazily(async () => (await import('./files/deembed')).deembedFile));

program
  .command('calibrate <file>')
  .description('correct raw two-port data by SOLT, TRL or LRRM')
  .requiredOption(
    '--kit <file>',
    'YAML with the key "calibration" of campaign.yaml, naming files in place of devices',
  )
  .addOption(outputFile())
  .addOption(referenceImpedance())
  .action(lazily(async () => (await import('./files/calibrate')).calibrateFile));

const match = program
  .command('match')
  .description('design the inductors of a matched test structure, and predict its S')
  .requiredOption('--transistor <kind>', 'mos or bipolar')
  .requiredOption('--frequency <f>', 'where the input is to resonate, as in "32 GHz"')
  .requiredOption('--input-capacitance <c>', 'Cgs + Cgd, or Cbe + Cbc, as in "32 fF"')
  .requiredOption('--gm <g>', 'the transconductance, as in "7.3 mS"')
  .option('--feedback-capacitance <c>', 'the part of the input capacitance that is Cgd or Cbc')
  .option('--output-conductance <g>', 'from drain to source, or collector to emitter')
  .option('--output-capacitance <c>', 'Cds or Ccs')
  .option('--input-resistance <r>', 'in series with the gate or base')
  .option('--coil-q <q>', "the inductors' Q; they are lossless without it")
  .option('--z0 <r>', 'the impedance to match to, if not "50 ohm"')
  .option('-o, --output <file>', 'write the predicted S, as .s2p or .csv');
for (const lead of ['gate', 'source']) {
  match.option(`--${lead}-inductance <l>`, `of the interconnect at the ${lead}`);
  for (const size of ['length', 'width', 'thickness'])
    match.option(`--${lead}-line-${size} <size>`, 'of that line, in place of its inductance');
}
match.action(lazily(async () => (await import('./files/match')).match));

program
  .command('methods [id]')
  .description('list the extraction methods, or describe one')
  .action(lazily(async () => (await import('./analyze/list-methods')).listMethods));

program
  .command('compare <a> <b>')
  .description('compare the recipes and results in two folders that analyze wrote')
  .option('-o, --output <file>', 'write a CSV with every pair of values')
  .action(lazily(async () => (await import('./analyze/compare')).compare));

program
  .command('analyze <dir>')
  .description('analyse a campaign folder or archive, with no server')
  .requiredOption('--out <dir>', 'folder for the results')
  .option('--bins <codes>', 'only dies in these wafer-map bins, such as 1,2 or pass', commaList)
  .option('--threads <count>', 'by default one a core, up to 8, for a lot that is large enough', smallCount)
  .action(lazily(async () => (await import('./analyze/analyze')).analyze));

declareMismatch(program, (name) => lazily(async () => (await import('./mismatch/mismatch'))[name]));

declareModels(program, {
  simulate: lazily(async () => (await import('./models/simulate')).simulate),
  verify: lazily(async () => (await import('./models/verify')).verify),
  extract: lazily(async () => (await import('./models/extract')).extract),
  card: lazily(async () => (await import('./models/extract')).card),
});

declareServing(program);

program
  .command('upload <dir>')
  .description('send a campaign folder or archive to the server at WAFERLINE_URL, as WAFERLINE_TOKEN')
  .requiredOption('--project <slug>', 'project, created if need be')
  .option('--wait', 'return once the results are ready')
  .action(lazily(async () => (await import('./client/upload')).upload));

declareJobs(program);

declareLibraries(program, (name) => lazily(async () => (await import('./libraries/actions')).ACTIONS[name]));

declareStatistics(
  program,
  lazily(async () => (await import('./statistics/statistics')).statistics),
);

declareTenantCommands(program, ROLES, {
  search: lazily(async () => (await import('./tenant/actions')).search),
  invite: lazily(async () => (await import('./tenant/actions')).invite),
});

declareUsage(program);

declareAudit(program, {
  list: lazily(async () => (await import('./audit/actions')).list),
  export: lazily(async () => (await import('./audit/actions')).exportLog),
  verify: lazily(async () => (await import('./audit/actions')).verify),
});

declareReleases(program, (name) => lazily(async () => (await import('./releases/actions')).ACTIONS[name]));

declareAccess(program);

declareAdmin(program);

program.parseAsync().catch((error: Error) => {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  if (error instanceof CommanderError) return;
  const expected = error instanceof InputError || error instanceof CommandError;
  console.error(
    `waferline: ${!expected && process.env.WAFERLINE_LOG_LEVEL === 'debug' ? error.stack : error.message}`,
  );
});
