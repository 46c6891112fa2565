import { Option, type Command } from 'commander';
import { dataDir, lazily, ROLES } from '../declaring';

const repeatable = (flags: string, description: string): Option =>
  new Option(flags, `${description}; repeatable`).argParser((value, before: string[] = []) => [
    ...before,
    value,
  ]);

const operator = (): Promise<typeof import('./operator')> => import('./operator');

export function declareSignIn(program: Command, admin: Command): void {
  program
    .command('sso')
    .description("show the single sign-on of WAFERLINE_TOKEN's tenant")
    .action(lazily(async () => (await import('./show')).show));

  admin
    .command('reset-password <tenant>')
    .description("end a user's sessions; the last line is their new password")
    .requiredOption('--user <email>', "the user's address")
    .action(lazily(async () => (await operator()).reset))
    .addOption(dataDir());

  const sso = admin.command('sso').description("manage a tenant's OpenID Connect provider");
  const set = sso
    .command('set <tenant>')
    .description('set or replace it, with the secret in WAFERLINE_CLIENT_SECRET; what is left out is reset')
    .requiredOption('--issuer <url>', "the provider's issuer")
    .requiredOption('--client-id <id>', "Waferline's identifier there")
    .action(lazily(async () => (await operator()).set));
  for (const role of ROLES)
    set.addOption(repeatable(`--${role} <group>`, `a group that gives the ${role} role`));
  set
    .option('--groups-claim <name>', 'a name, or a path with dots', 'groups')
    .addOption(
      repeatable(
        '--scope <name>',
        'asked for beside openid (default: email, profile, and groups if offered)',
      ),
    )
    .addOption(
      new Option('--client-auth <method>', 'how the secret is sent')
        .choices(['basic', 'post', 'none'])
        .default('basic'),
    )
    .option('--trust-addresses', 'take an address as verified when the provider does not say')
    .option('--no-passwords', 'turn password sign-in off for the tenant')
    .option('--session-hours <hours>', 'how long its sessions last', '12')
    .addOption(repeatable('--domain <domain>', 'lead e-mail addresses in this domain to it'))
    .option('--button <label>', "show it, and the tenant's name, to everyone on the sign-in page");
  sso
    .command('show <tenant>')
    .description('show it')
    .action(lazily(async () => (await operator()).show));
  sso
    .command('remove <tenant>')
    .description('remove it, end its sessions, and turn passwords on')
    .action(lazily(async () => (await operator()).remove));
  sso
    .command('unlink <tenant>')
    .description('free an account for whoever next signs in with its address')
    .requiredOption('--user <email>', "the user's address")
    .action(lazily(async () => (await operator()).unlink));
  for (const command of sso.commands) command.addOption(dataDir());
}
