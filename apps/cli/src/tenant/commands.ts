import { Option, type Command } from 'commander';

type Action = Parameters<Command['action']>[0];

export function declareTenantCommands(
  program: Command,
  roles: readonly string[],
  actions: Record<'search' | 'invite', Action>,
): void {
  program
    .command('search <words...>')
    .description('find projects, lots, wafers, devices, libraries, releases and saved views at WAFERLINE_URL')
    .option('--first <count>', 'how many, up to 200', '20')
    .option('--json', 'as JSON')
    .action(actions.search);

  program
    .command('invite <email>')
    .description("print a link with which this person joins WAFERLINE_TOKEN's tenant; no mail is sent")
    .addOption(new Option('--role <role>', 'of the new account').choices(roles).makeOptionMandatory())
    .action(actions.invite);
}
