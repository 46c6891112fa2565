import { Anchor, Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { DataTable } from '../shared/data-table';
import { useSelection } from '../shared/use-selection';
import { EntryDrawer, type AuditEntry } from './entry-drawer';

const toTheSecond = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function EntryTable({ entries }: { entries: AuditEntry[] }): ReactNode {
  const [chosen, select] = useSelection();
  const opened = entries.find(({ number }) => String(number) === chosen.entry);
  return (
    <>
      <DataTable
        label="Audit entries"
        rows={entries}
        rowKey={({ number }) => number}
        columns={[
          {
            head: 'Entry',
            alignRight: true,
            width: 1,
            cell: ({ number }) => (
              <Anchor
                component="button"
                inherit
                underline="always"
                aria-label={`Details of entry ${number}`}
                onClick={() => select({ entry: String(number) })}
              >
                {number}
              </Anchor>
            ),
          },
          { head: 'Time', width: 1, cell: ({ at }) => toTheSecond.format(new Date(at)) },
          { head: 'Actor', width: 1, cell: ({ actor }) => actor },
          {
            head: 'Action',
            width: 1,
            cell: ({ action }) => (
              <Badge
                color={action === 'session.refuse' ? 'orange' : 'gray'}
                radius="sm"
                px={6}
                fz="xs"
                miw="max-content"
              >
                {action}
              </Badge>
            ),
          },
          { head: 'Project', width: 1, cell: ({ project }) => project },
          { head: 'What happened', wraps: true, cell: ({ text }) => text },
        ]}
      />
      {opened && <EntryDrawer entry={opened} />}
    </>
  );
}
