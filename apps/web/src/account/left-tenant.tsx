import { Button, Stack } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { restAsAnyone } from '../api/rest';
import { Failure } from '../shared/failure';
import { Doorway } from './doorway';
import { restartAt } from './tab-account';

/** Takes the place of a tab's page once another tab has changed the account. */
export function LeftTenant({ tenant }: { tenant: string }): ReactNode {
  const client = useQueryClient();
  useEffect(() => client.removeQueries(), [client]);
  const back = useMutation({
    mutationFn: () => restAsAnyone('PUT', '/api/v1/session', { tenant }),
    onSuccess: () => restartAt(location.pathname + location.search),
  });
  return (
    <Doorway
      title="This tab is paused"
      lead={`It showed ${tenant}, but another tab has switched this browser to a different tenant or account. Nothing was done there from this tab.`}
    >
      <Stack gap="sm">
        <Failure title="Continue, then switch from the header" error={back.error} />
        <Button loading={back.isPending} onClick={() => back.mutate()}>
          Switch back to {tenant}
        </Button>
        <Button variant="default" onClick={() => restartAt('/')}>
          Continue with the other account
        </Button>
      </Stack>
    </Doorway>
  );
}
