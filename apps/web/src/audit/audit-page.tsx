import { Anchor, Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { IconDownload, IconFilterOff, IconLock } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { Empty } from '../shared/empty';
import { formatCount } from '../shared/format';
import { PAGE_SIZE, Pager } from '../shared/pager';
import { useCursorPages } from '../shared/use-cursor-pages';
import { Waiting } from '../shared/waiting';
import { AUDIT_ENTRY } from './entry-drawer';
import { EntryTable } from './entry-table';
import { Filters, useAuditFilter } from './filters';
import { Verifier } from './verifier';

const ENTRIES = graphql(
  `
    query AuditEntries($filter: AuditFilter, $first: Int!, $after: String) {
      auditEntries(filter: $filter, first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...AuditEntryFields
        }
      }
    }
  `,
  [AUDIT_ENTRY],
);

export function AuditPage(): ReactNode {
  const { tenant, canAudit } = useViewer();
  return (
    <Stack>
      <title>Audit log · Waferline</title>
      <div>
        <Title order={1}>Audit log</Title>
        <Text c="dimmed" size="sm">
          Who did what in {tenant}, newest first.
        </Text>
      </div>
      {canAudit ? (
        <>
          <Verifier />
          <Filters />
          <Entries />
        </>
      ) : (
        <Empty icon={IconLock} title="Only approvers and administrators read the audit log">
          An administrator can change your role.
        </Empty>
      )}
    </Stack>
  );
}

function Entries(): ReactNode {
  const filter = useAuditFilter();
  const pages = useCursorPages();
  const variables = {
    filter: { ...filter, through: filter.through ? Number(filter.through) : null },
    first: PAGE_SIZE,
    after: pages.after,
  };
  const query = useQuery({
    queryKey: ['audit', variables],
    queryFn: async () => (await request(ENTRIES, variables)).auditEntries,
    placeholderData: keepPreviousData,
    // Whatever the reader has just done elsewhere belongs at the top.
    staleTime: 0,
  });
  if (!query.data) return <Waiting query={query} />;
  const { totalCount, nodes } = query.data;
  if (totalCount === 0)
    return (
      <Empty icon={IconFilterOff} title="No entry matches">
        <Anchor component={Link} to="." inherit underline="always">
          Clear the filters
        </Anchor>{' '}
        to see them all.
      </Empty>
    );
  const download = (extension: string, label: string): ReactNode => (
    <Button
      component="a"
      href={`/api/v1/audit.${extension}?${new URLSearchParams(filter)}`}
      download={`audit.${extension}`}
      size="xs"
      variant="default"
      leftSection={<IconDownload size={14} />}
    >
      {label}
    </Button>
  );
  return (
    <Paper p="md" opacity={query.isPlaceholderData ? 0.6 : 1}>
      <Stack gap="xs">
        <Group justify="space-between">
          <Group gap="xs">
            <Text fw={600} mr="xs">
              {formatCount(totalCount)} {totalCount === 1 ? 'entry' : 'entries'}
            </Text>
            {download('csv', 'CSV')}
            {download('jsonl', 'JSON Lines')}
          </Group>
          <Pager pages={pages} page={query.data} loading={query.isPlaceholderData} />
        </Group>
        <EntryTable entries={nodes} />
      </Stack>
    </Paper>
  );
}
