import { createReadStream, openSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '@waferline/formats';
import { formatAnchor, parseAnchor, readExport, verifyChain, type AuditEntry } from '@waferline/platform';
import { ApiClient } from '../client/api-client';
import { CommandError } from '../command-error';
import { onDisk } from '../files/disk';
import { writeWhole } from '../files/write-whole';
import { alignColumns } from '../output/columns';

type Flags = Record<string, string>;

interface EntryPage {
  nodes: AuditEntry[];
  totalCount: number;
  pageInfo: { hasNextPage: boolean; endCursor: string };
}

export async function list(flags: Flags): Promise<number> {
  const { nodes, totalCount, pageInfo } = await ApiClient.fromEnvironment().request<EntryPage>(
    'GET',
    `/audit?${new URLSearchParams(flags)}`,
  );
  const rows = nodes.map(({ number, at, actor, action, project, text }) => [
    String(number),
    at.slice(0, 19).replace('T', ' '),
    actor,
    action,
    project ?? '',
    text,
  ]);
  const head = ['Entry', 'Time (UTC)', 'Actor', 'Action', 'Project', 'What happened'];
  console.log(rows.length === 0 ? 'No entry matches.' : alignColumns([head, ...rows]));
  if (pageInfo.hasNextPage)
    console.log(
      `${rows.length} of ${totalCount} entries. For older ones, add --after ${pageInfo.endCursor}.`,
    );
  return 0;
}

export async function exportLog({ output, ...filter }: Flags): Promise<number> {
  const extension = extname(output).toLowerCase();
  if (!['.jsonl', '.csv'].includes(extension)) throw new CommandError(`${output} must end in .jsonl or .csv`);
  const content = ApiClient.fromEnvironment().download(`/audit${extension}?${new URLSearchParams(filter)}`);
  // A download that broke off would pass for a shorter log.
  await writeWhole(output, content);
  console.log(`Wrote ${output}.`);
  return 0;
}

function openExport(file: string): AsyncIterable<Uint8Array> {
  if (extname(file).toLowerCase() === '.csv')
    throw new InputError(file, undefined, 'CSV cannot be verified; export the log as .jsonl');
  return onDisk(file, 'opened', () => {
    if (statSync(file).isDirectory()) throw new InputError(file, undefined, 'is a folder, not a file');
    return createReadStream(file, { fd: openSync(file, 'r') });
  });
}

/** The gaps that hidden projects leave would read as tampering. */
async function wholeLog(): Promise<AsyncIterable<Uint8Array>> {
  const client = ApiClient.fromEnvironment();
  const { inAllProjects } = await client.request<{ inAllProjects: boolean }>('GET', '/me');
  if (!inAllProjects)
    throw new CommandError(
      'some entries are hidden from this token; verifying takes an approver of every project',
    );
  return client.download('/audit.jsonl');
}

/** The server's log is hashed here too, so that the verdict does not rest on the server's word. */
export async function verify(
  file: string | undefined,
  { anchor = [] }: { anchor?: string[] },
): Promise<number> {
  const anchors = anchor.map(parseAnchor);
  const content = file === undefined ? await wholeLog() : openExport(file);
  const { head, fault } = await verifyChain(readExport(content), anchors);
  if (fault) {
    console.log(`The audit log is NOT intact. ${fault.message}`);
    return 1;
  }
  if (!head)
    throw new CommandError(`${file ?? 'the audit log'} holds no entry, so there is nothing to verify`);
  const anchored = Math.max(0, ...anchors.map(({ number }) => number));
  console.log(
    [
      `The audit log is intact from entry 1 to entry ${head.number}.`,
      anchored === 0
        ? 'Without --anchor, a cut tail or a wholly rewritten log would not show. Keep the head as one.'
        : `It matches every anchor, and these vouch for it up to entry ${anchored}.`,
      'Head:',
      formatAnchor(head),
    ].join('\n'),
  );
  return 0;
}
