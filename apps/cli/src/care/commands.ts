import { InvalidArgumentError, type Command } from 'commander';
import { dataDir, lazily } from '../declaring';

/** A task may store an object and commit its row an hour later. */
const LEAST_AGE_HOURS = 2;

function safeAge(text: string): number {
  if (!/^\d{1,6}$/.test(text) || Number(text) < LEAST_AGE_HOURS)
    throw new InvalidArgumentError(`It is a whole number of hours, ${LEAST_AGE_HOURS} or more.`);
  return Number(text);
}

const CHECK = ['--check', 'only read the file through, and say what it holds'] as const;

export function declareCare(admin: Command): void {
  admin
    .command('backup <file>')
    .description(
      'write the database and all objects to one file, encrypted if WAFERLINE_BACKUP_PASSPHRASE is set',
    )
    .addOption(dataDir())
    .action(lazily(async () => (await import('./archives')).backup));
  admin
    .command('restore <file>')
    .description(
      "fill a new data folder, or an empty database and bucket, from a backup or a tenant's export",
    )
    .option(...CHECK)
    .addOption(dataDir())
    .action(lazily(async () => (await import('./archives')).restoreCommand));
  admin
    .command('scrub')
    .description('check every stored hash and the audit logs; exit status 1 if anything is damaged')
    .option('--tenant <name>', 'only this one')
    .option('--repair', 'parse damaged packs anew from their raw files')
    .option(
      '--repair-from <path>',
      'and take other damaged bytes from a backup, an export, or a folder of original files',
    )
    .option('--remove-orphans', 'remove the objects that nothing refers to')
    .option('--older-than <hours>', 'but only those of this age', safeAge, 24)
    .option('--json', 'as JSON')
    .addOption(dataDir())
    .action(lazily(async () => (await import('./scrub')).scrubCommand));
  admin
    .command('export-tenant <name> <file>')
    .description('write all of one tenant as a .tar.gz, for another installation and for people')
    .addOption(dataDir())
    .action(lazily(async () => (await import('./archives')).exportCommand));
  admin
    .command('import-tenant <file>')
    .description('add an exported tenant to this installation')
    .option(...CHECK)
    .addOption(dataDir())
    .action(lazily(async () => (await import('./archives')).importCommand));
  admin
    .command('delete-tenant <name>')
    .description('remove every row and object of a tenant, for good')
    .option('--confirm <name>', "the tenant's name once more")
    .addOption(dataDir())
    .action(lazily(async () => (await import('./delete-tenant')).deleteCommand));
}

export function declareExport(program: Command): void {
  program
    .command('export')
    .description(
      "download the raw files, results and audit log of WAFERLINE_TOKEN's tenant, as its administrator",
    )
    .requiredOption('-o, --output <file>', 'a .tar.gz')
    .action(lazily(async () => (await import('./archives')).download));
}
