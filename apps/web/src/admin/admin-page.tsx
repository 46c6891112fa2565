import { Button, Group, Stack, Text, Title } from '@mantine/core';
import { IconHistory, IconLock } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { ApiTokens } from '../account/api-tokens';
import { useViewer } from '../account/viewer';
import { Empty } from '../shared/empty';
import { QuotaWarnings } from '../usage/quota-warnings';
import { DataExport } from './data-export';
import { Invitations } from './invitations';
import { SingleSignOn } from './single-sign-on';
import { Users } from './users';

export function AdminPage(): ReactNode {
  const { role, tenant } = useViewer();
  return (
    <Stack maw={960} mx="auto">
      <title>Administration · Waferline</title>
      <Group justify="space-between">
        <div>
          <Title order={1}>Administration</Title>
          <Text c="dimmed" size="sm">
            Who may do what in {tenant}.
          </Text>
        </div>
        {role === 'admin' && (
          <Button component={Link} to="/audit" variant="default" leftSection={<IconHistory size={16} />}>
            Audit log
          </Button>
        )}
      </Group>
      {role === 'admin' ? (
        <>
          <QuotaWarnings of={['users']} />
          <Invitations />
          <Users />
          <ApiTokens whose="everyone" />
          <DataExport />
          <SingleSignOn />
        </>
      ) : (
        <Empty icon={IconLock} title="Only administrators manage users">
          Your role is {role}. Your own password and tokens are under Account.
        </Empty>
      )}
    </Stack>
  );
}
