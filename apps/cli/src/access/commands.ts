import { Option, type Command } from 'commander';
import { lazily, ROLES } from '../declaring';
import { withTokenFlags } from './token-flags';

const json = (): Option => new Option('--json', 'as JSON');
const project = (): Option => new Option('--project <slug>').makeOptionMandatory();

function declareTokens(token: Command): void {
  withTokenFlags(token.command('create <name>'))
    .description(
      'make a token no wider than WAFERLINE_TOKEN, whose limits are its defaults; the last line is its secret',
    )
    .action(lazily(async () => (await import('./tokens')).create));
  token
    .command('list')
    .description("list your tokens, or as an admin everyone's")
    .addOption(json())
    .action(lazily(async () => (await import('./tokens')).list));
  token
    .command('revoke <id>')
    .description('end a token for good')
    .action(lazily(async () => (await import('./tokens')).revoke));
}

function declareMembers(member: Command): void {
  member
    .command('list')
    .description('say whether a project is restricted, and list its members')
    .addOption(project())
    .addOption(json())
    .action(lazily(async () => (await import('./members')).list));
  member
    .command('set <email>')
    .description('add a member, or change their role')
    .addOption(project())
    .addOption(
      new Option('--role <role>', 'in the project').choices(ROLES.slice(0, -1)).makeOptionMandatory(),
    )
    .action(lazily(async () => (await import('./members')).set));
  member
    .command('remove <email>')
    .description('end a membership')
    .addOption(project())
    .action(lazily(async () => (await import('./members')).remove));
}

function declareProjects(projects: Command): void {
  projects
    .command('create <slug>')
    .description('make an empty project')
    .option('--restricted', 'for its members only, of whom you are the first')
    .action(lazily(async () => (await import('./members')).createProject));
  projects
    .command('restrict <slug>')
    .description('hide a project from all but its members and the administrators')
    .action(lazily(async () => (await import('./members')).restricting(true)));
  projects
    .command('open <slug>')
    .description('open a project to the whole tenant')
    .action(lazily(async () => (await import('./members')).restricting(false)));
}

function declareUsers(user: Command): void {
  user
    .command('list')
    .description("list the tenant's users")
    .addOption(json())
    .action(lazily(async () => (await import('./users')).list));
  user
    .command('deactivate <email>')
    .description("end a user's sessions and tokens, and refuse their sign-in")
    .action(lazily(async () => (await import('./users')).activating(false)));
  user
    .command('reactivate <email>')
    .description('let a deactivated user sign in again')
    .action(lazily(async () => (await import('./users')).activating(true)));
}

export function declareAccess(program: Command): void {
  declareTokens(program.command('token').description('manage API tokens at WAFERLINE_URL'));
  declareProjects(program.command('project').description('create, restrict and open projects there'));
  declareMembers(program.command('member').description("manage a project's members there"));
  declareUsers(program.command('user').description('list, deactivate and reactivate users there'));
}
