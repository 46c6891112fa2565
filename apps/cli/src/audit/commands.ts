import { Option, type Command } from 'commander';

type Action = Parameters<Command['action']>[0];

export function declareAudit(program: Command, actions: Record<'list' | 'export' | 'verify', Action>): void {
  const audit = program
    .command('audit')
    .description('the audit log of the server at WAFERLINE_URL, as WAFERLINE_TOKEN');
  const filtered = (name: string, description: string): Command =>
    audit
      .command(name)
      .description(description)
      .option('--actor <email>', 'only what this user did')
      .option('--action <action>', 'such as upload.withdraw, or upload for all of those')
      .option('--project <slug>', 'only in this project')
      .option('--subject <text>', 'such as "upload 3"')
      .option('--since <time>', 'a day in UTC, or a time with its zone, as 2026-03-01T14:30:00Z')
      .option('--before <time>', 'likewise, and not included')
      .option('--through <number>', 'only up to this entry');

  filtered('list', 'list entries, newest first')
    .option('--first <count>', 'how many, up to 5000', '50')
    .option('--after <number>', 'go on below this entry')
    .action(actions.list);

  filtered('export', 'write entries, oldest first; only unfiltered JSON Lines can be verified')
    .addOption(new Option('-o, --output <file>', '.jsonl or .csv').makeOptionMandatory())
    .action(actions.export);

  audit
    .command('verify [file]')
    .description("check the server's log or, with no server, an exported .jsonl; exit 1 if it was altered")
    .option(
      '--anchor <number:hash>',
      'an entry that it must hold, such as an earlier head; may be repeated',
      (anchor, earlier: string[] = []) => [...earlier, anchor],
    )
    .action(actions.verify);
}
