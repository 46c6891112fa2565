import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Age } from '../../shared/age';
import { DataTable } from '../../shared/data-table';
import { isRunning, libraryText, standing, type Brief } from '../brief';
import { Tally } from '../checks/status';
import { releasePath } from '../paths';
import { StateBadge } from '../state-badge';

function checksOf({ round, state }: Brief): ReactNode {
  if (round?.counts) return <Tally counts={round.counts} terse />;
  return (
    <Text span inherit c="dimmed">
      {state === 'checking' && round && isRunning(round)
        ? `Running, ${Math.floor(100 * round.progress)} %`
        : 'No results'}
    </Text>
  );
}

interface Props {
  label: string;
  releases: Brief[];
  /** They come from several. */
  withProject?: boolean;
}

export function ReleaseTable({ label, releases, withProject }: Props): ReactNode {
  return (
    <DataTable<Brief>
      label={label}
      rows={releases}
      rowKey={({ project, name }) => releasePath(project, name)}
      columns={[
        {
          head: 'Release',
          wraps: true,
          cell: ({ project, name }) => (
            <Anchor component={Link} to={releasePath(project, name)} fw={600} display="inline-block" py={4}>
              {name}
            </Anchor>
          ),
        },
        { head: 'Project', hidden: !withProject, cell: ({ project }) => project },
        { head: 'State', cell: (release) => <StateBadge release={release} /> },
        { head: 'Library', wraps: true, cell: libraryText },
        { head: 'Checks', cell: checksOf },
        {
          head: 'Approvals',
          cell: ({ approvals, approversNeeded }) =>
            approversNeeded === null ? '–' : `${standing(approvals).length} of ${approversNeeded}`,
        },
        { head: 'Author', wraps: true, cell: ({ createdBy }) => createdBy },
        { head: 'Created', alignRight: true, cell: ({ createdAt }) => <Age of={createdAt} /> },
      ]}
    />
  );
}
