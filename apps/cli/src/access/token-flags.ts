import { Option, type Command } from 'commander';
import { ROLES } from '../declaring';

export interface TokenFlags {
  expires?: string;
  scope?: string;
  maxRole?: string;
  project?: string[];
}

export const withTokenFlags = (command: Command): Command =>
  command
    .option('--expires <when>', 'a span such as 90d, 12h or 30m, a day (00:00 UTC), or a time with its zone')
    .addOption(
      new Option('--scope <scope>', 'the kind of request that it may make').choices([
        'full',
        'read',
        'upload',
      ]),
    )
    .addOption(new Option('--max-role <role>', 'the most that it acts as').choices(ROLES))
    .option(
      '--project <slug>',
      'reach only this project; may be repeated',
      (slug, earlier: string[] = []) => [...earlier, slug],
    );

/** In the API's words. */
export const limitsOf = ({ expires, scope, maxRole, project }: TokenFlags): object => ({
  expires,
  scope,
  maxRole,
  projects: project,
});
