import { InvalidArgumentError, Option, type Command } from 'commander';
import { addBundleCommands } from '../bundles/commands';
import { versionNumber, withVersionChoices } from '../libraries/commands';
import { sectionOption } from '../models/commands';
import type { ACTIONS } from './actions';

type Action = Parameters<Command['action']>[0];

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function ruleSetVersion(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It is a number from 0.');
  return Number(text);
}

const inProject = (parent: Command, usage: string, description: string): Command =>
  parent.command(usage).description(description).requiredOption('--project <slug>', 'the project');

/** Both of the flags need the checks' outcome. */
const gating = (command: Command): Command =>
  command
    .option('--wait', 'wait for the checks, print them, and exit 1 if a blocking one fails')
    .addOption(
      new Option('--junit <file>', 'write the checks as JUnit XML; implies --wait').implies({ wait: true }),
    )
    .addOption(new Option('--strict', 'exit 1 on a warning too; implies --wait').implies({ wait: true }));

export function declareReleases(program: Command, action: (name: keyof typeof ACTIONS) => Action): void {
  const release = program
    .command('release')
    .description(
      'sign-off of PDK releases on the server at WAFERLINE_URL, as WAFERLINE_TOKEN, and their bundles',
    );
  const command = (usage: string, description: string): Command => inProject(release, usage, description);
  const deciding = (usage: string, description: string): Command =>
    command(usage, description)
      .option('--round <number>', 'refuse if this is no longer the current round', versionNumber)
      .option('--fingerprint <hash>', "refuse if the current round's is another");

  withVersionChoices(
    gating(command('create <name>', 'create or revise a release, and run its checks'))
      .requiredOption('--library <lib>', "a library's main file, or NAME[@VERSION] of an uploaded one")
      .addOption(sectionOption())
      .option(
        '--rules <rules>',
        'a .yaml file, which is saved as the rule set of its name, or the name of one',
      )
      .option('--lot <name>', 'judge on this lot only; may be repeated', collect)
      .option(
        '--previous <name>',
        "the release to compare with and to supersede, if not the library's latest",
      )
      .option('--note <text>', 'for its reviewers')
      .addOption(new Option('--draft', 'do not run the checks yet').conflicts(['junit', 'strict', 'wait']))
      .option('--library-name <name>', "the name to upload a main file under, if not the file's"),
  ).action(action('create'));

  command('list', 'list the releases').action(action('list'));

  gating(command('show <name>', 'print a release and its checks; exit 1 unless they stand and none blocks'))
    .option('--require-released', 'exit 1 unless it is released')
    .action(action('show'));

  gating(command('recheck <name>', 'run the checks of a draft, or again if an input has changed')).action(
    action('recheck'),
  );

  gating(command('review-flags <name> [codes...]', 'accept the results that have these flags, and recheck'))
    .option('--all', 'every flag that its findings list')
    .requiredOption('--note <text>', 'why they are acceptable')
    .action(action('reviewFlags'));

  deciding('approve <name>', 'approve it; the last approval that is needed releases it')
    .option('--note <text>', 'for the record')
    .action(action('approve'));

  deciding('waive <name> <check>', 'let a failed check pass')
    .option('--reason <text>', 'why it may pass')
    .addOption(new Option('--revoke', 'take the waiver back, which voids the approvals').conflicts('reason'))
    .action(action('waive'));

  command('comment <name> <text>', 'comment on a release')
    .option('--check <id>', 'on this check')
    .action(action('comment'));

  deciding('reject <name>', 'reject it, or abandon your own')
    .requiredOption('--reason <text>', 'why')
    .action(action('reject'));

  command('withdraw <name>', 'withdraw one that was released')
    .requiredOption('--reason <text>', 'why')
    .action(action('withdraw'));

  command('export <name>', 'download the signed bundle of one that was released')
    .requiredOption('-o, --output <file>', 'the zip to write')
    .option('--raw', 'with the raw measurement files')
    .action(action('exportBundle'));

  addBundleCommands(release);

  command('reproduce <name>', 'have the server recompute it from the raw bytes')
    .option('--wait', 'print the differences, and exit 1 if there is one')
    .action(action('reproduce'));

  release
    .command('key')
    .description("print the tenant's public key and, last, its fingerprint")
    .action(action('key'));

  const rules = release.command('rules').description("a project's rule sets");
  inProject(rules, 'list', 'list them').action(action('listRules'));
  inProject(rules, 'show [name]', 'print one as YAML; by default, default')
    .option('--version <number>', 'if not the latest', ruleSetVersion)
    .action(action('showRules'));
  inProject(rules, 'save <file>', "make a rule set's next version of a YAML file")
    .option('--name <name>', "the rule set's name, if not the file's")
    .action(action('saveRules'));
}
