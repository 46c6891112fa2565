import type { Command } from 'commander';

export function declareStatistics(program: Command, action: Parameters<Command['action']>[0]): void {
  program
    .command('statistics')
    .description("n, mean, σ and quartiles of a project's results, from the server at WAFERLINE_URL")
    .requiredOption('--project <slug>', 'the project')
    .option('--by <list>', 'any of lot, wafer, device and setup, with commas', 'lot,device,setup')
    .option('--parameter <name>', 'only this parameter')
    .option('--device <name>', 'only this device')
    .option('--setup <name>', 'only this setup')
    .option('--lots <list>', 'only these lots, with commas')
    .option('--wafer <name>', 'only wafers of this name')
    .option('--bins <list>', 'only dies in these wafer-map bins: codes, pass or fail')
    .option('-o, --output <file>', 'write every figure as CSV, in SI units')
    .action(action);
}
