import { Button, Code, Drawer, Group, Stack, Table, Text } from '@mantine/core';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql } from '../api/graphql';
import { Copy } from '../shared/copy';
import { useSelection } from '../shared/use-selection';

export const AUDIT_ENTRY = graphql(`
  fragment AuditEntryFields on AuditEntry {
    number
    at
    actor
    action
    project
    subject
    text
    details
    previous
    hash
  }
`);
export type AuditEntry = ResultOf<typeof AUDIT_ENTRY>;

export function EntryDrawer({ entry }: { entry: AuditEntry }): ReactNode {
  const { number, at, actor, action, project, subject, text, previous, hash } = entry;
  const [, select] = useSelection();
  const details = JSON.stringify(entry.details, null, 2);
  const anchor = `${number}:${hash}`;
  const facts: Record<string, ReactNode> = {
    'Time (UTC)': at.replace('T', ' ').replace('Z', ''),
    Actor: actor,
    Action: action,
    Project: project,
    Subject: subject,
    Details: details !== '{}' && (
      <Code block style={{ whiteSpace: 'pre-wrap' }}>
        {details}
      </Code>
    ),
    Anchor: (
      <Group gap={4} wrap="nowrap" align="start">
        <Code>{anchor}</Code>
        <Copy value={anchor} what="anchor" />
      </Group>
    ),
    'Previous hash': <Code>{previous}</Code>,
  };
  return (
    <Drawer
      opened
      position="right"
      size={720}
      title={<Text fw={600}>Entry {number}</Text>}
      closeButtonProps={{ 'aria-label': 'Close' }}
      onClose={() => select({ entry: undefined })}
    >
      <Stack className="break-anywhere" align="start">
        <Text>{text}</Text>
        <Table layout="fixed">
          <Table.Tbody>
            {Object.entries(facts)
              .filter(([, value]) => Boolean(value))
              .map(([name, value]) => (
                <Table.Tr key={name} style={{ verticalAlign: 'top' }}>
                  <Table.Th scope="row" c="dimmed" fw={500} w={124}>
                    {name}
                  </Table.Th>
                  <Table.Td>{value}</Table.Td>
                </Table.Tr>
              ))}
          </Table.Tbody>
        </Table>
        <Button
          component={Link}
          to={`?${new URLSearchParams({ subject, ...(project && { project }) })}`}
          variant="default"
        >
          Show this subject's entries
        </Button>
      </Stack>
    </Drawer>
  );
}
