import { Group, Progress, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { DataTable } from '../shared/data-table';
import { formatCount } from '../shared/format';
import { Section } from '../shared/section';
import { Waiting } from '../shared/waiting';
import { QuotaAlert, STATE_COLOURS } from './quota-warnings';
import { useUsage, type Quota } from './use-usage';

export function UsagePage(): ReactNode {
  const { tenant } = useViewer();
  const query = useUsage();
  const { data: usage } = query;
  return (
    <Stack maw={960} mx="auto">
      <title>Usage · Waferline</title>
      <div>
        <Title order={1}>Usage</Title>
        <Text c="dimmed" size="sm">
          What {tenant} uses, against the limits that the server&apos;s operator has set.
        </Text>
      </div>
      {!usage ? (
        <Waiting query={query} />
      ) : (
        <>
          {usage.quotas.map((quota) => (
            <QuotaAlert key={quota.name} quota={quota} />
          ))}
          <Section
            title="Quotas"
            description="A file counts once, however often it is uploaded. Libraries and what archives unpack to count too. Reading and exporting work at any limit."
          >
            <DataTable
              label="Quotas"
              rows={usage.quotas}
              rowKey={({ name }) => name}
              columns={[
                { head: 'What', cell: ({ label }) => label },
                { head: 'Used', alignRight: true, cell: ({ usedText }) => usedText },
                { head: 'Limit', alignRight: true, cell: ({ limitText }) => limitText },
                { head: 'Share', width: '40%', cell: (quota) => <Share {...quota} /> },
              ]}
            />
          </Section>
          <Section title="Requests">
            <Text size="sm">
              {usage.requestsPerMinute === null
                ? 'Requests are not limited.'
                : `Its users and their scripts may together make ${formatCount(usage.requestsPerMinute)} requests a minute.`}
            </Text>
          </Section>
        </>
      )}
    </Stack>
  );
}

function Share({ label, used, limit, state }: Quota): ReactNode {
  if (!limit) return null;
  const percent = Math.floor((100 * used) / limit);
  return (
    <Group gap="xs" wrap="nowrap">
      <Progress
        flex={1}
        miw={60}
        value={Math.min(percent, 100)}
        color={STATE_COLOURS[state]}
        aria-label={label}
      />
      <Text size="sm" w={52} ta="right">
        {percent} %
      </Text>
    </Group>
  );
}
