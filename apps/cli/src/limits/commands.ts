import type { Command } from 'commander';
import { dataDir, lazily } from '../declaring';

export function declareUsage(program: Command): void {
  program
    .command('usage')
    .description("show what WAFERLINE_TOKEN's tenant uses, against its limits")
    .option('--json', 'as JSON')
    .action(lazily(async () => (await import('./usage')).usage));
}

export function declareLimits(admin: Command): void {
  admin
    .command('set-limits <tenant>')
    .description('set a tenant\'s limits; each also takes "unlimited", or "default" for the deployment\'s')
    .option('--storage <size>', 'raw files and libraries, such as 500GB or 2TiB')
    .option('--projects <count>', 'projects')
    .option('--users <count>', 'users')
    .option('--jobs <count>', 'verifications, extractions and release checks that are queued or running')
    .option('--subscriptions <count>', 'open subscriptions')
    .option('--requests-per-minute <count>', 'of all its users together')
    .addOption(dataDir())
    .action(lazily(async () => (await import('./operator')).setLimitsCommand));
  admin
    .command('usage [tenant]')
    .description("show a tenant's use against its limits, or every tenant's")
    .option('--recount', 'add up the raw files afresh first')
    .option('--json', 'as JSON, by tenant')
    .addOption(dataDir())
    .action(lazily(async () => (await import('./operator')).usageCommand));
}
