import { Option, type Command } from 'commander';
import { withTokenFlags } from '../access/token-flags';
import { declareCare, declareExport } from '../care/commands';
import { dataDir, lazily, ROLES } from '../declaring';
import { declareLimits } from '../limits/commands';
import { declareSignIn } from '../sign-in/commands';

export function declareAdmin(program: Command): void {
  declareExport(program);
  const admin = program
    .command('admin')
    .description('manage a data folder, or the database at DATABASE_URL, whether or not it is being served');
  admin
    .command('create-tenant <name>')
    .description("create a tenant; the last line is its administrator's API token")
    .option('--user <email>', "the administrator's address")
    .addOption(dataDir())
    .action(lazily(async () => (await import('./admin')).createTenantCommand));
  withTokenFlags(admin.command('create-token <tenant>'))
    .description('create a user or set their role; the last line is a new API token of theirs')
    .requiredOption('--user <email>', "the user's address")
    .addOption(new Option('--role <role>').choices(ROLES).makeOptionMandatory())
    .option('--name <name>', 'of the token', 'command line')
    .addOption(dataDir())
    .action(lazily(async () => (await import('./admin')).createTokenCommand));
  declareLimits(admin);
  declareSignIn(program, admin);

  declareCare(admin);
  admin
    .command('migrate')
    .description("bring the database's schema up to date as DATABASE_OWNER_URL, and create the bucket")
    .addOption(dataDir())
    .action(lazily(async () => (await import('./admin')).migrateCommand));
}
