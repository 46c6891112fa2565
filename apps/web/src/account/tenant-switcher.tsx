import { Button, Menu, Modal, PasswordInput, Stack, Text } from '@mantine/core';
import { IconCheck, IconLogin2 } from '@tabler/icons-react';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { rest } from '../api/rest';
import { onSubmit } from '../shared/on-submit';
import { CrumbButton } from '../shell/crumb';
import { sessionQuery } from './session';
import { home } from './sso/journey';
import { SsoChoices } from './sso/sso-choices';
import { restartAt } from './tab-account';
import { TenantChoice } from './tenant-choice';
import { useViewer } from './viewer';

export function TenantSwitcher(): ReactNode {
  const { email, tenant } = useViewer();
  const [isOpen, setOpen] = useState(false);
  const [asking, setAsking] = useState<{ tenant?: string }>();
  const session = useQuery({ ...sessionQuery, enabled: isOpen });
  const change = useMutation({
    mutationFn: (fields: { tenant?: string; password?: string }) => rest('PUT', '/api/v1/session', fields),
    onSuccess: () => restartAt('/'),
    gcTime: 0,
  });
  const close = (): void => {
    setAsking(undefined);
    change.reset();
  };
  return (
    <>
      <Menu position="bottom-start" width={280} shadow="md" opened={isOpen} onChange={setOpen}>
        <Menu.Target>
          <CrumbButton aria-label={`Tenant: ${tenant}`}>{tenant}</CrumbButton>
        </Menu.Target>
        <Menu.Dropdown className="break-anywhere">
          <Menu.Item rightSection={<IconCheck size={14} />} aria-current>
            {tenant}
          </Menu.Item>
          {session.data?.otherTenants.map((other) => (
            <Menu.Item
              key={other}
              onClick={() =>
                change.mutate({ tenant: other }, { onError: () => setAsking({ tenant: other }) })
              }
            >
              {other}
            </Menu.Item>
          ))}
          <Menu.Divider />
          <Menu.Item leftSection={<IconLogin2 size={16} />} onClick={() => setAsking({})}>
            Sign in to another tenant…
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {asking && (
        <Modal
          opened
          onClose={close}
          title={`Switch to ${asking.tenant ?? 'another tenant'}`}
          closeButtonProps={{ 'aria-label': 'Close' }}
        >
          <form onSubmit={onSubmit((fields) => change.mutate({ ...asking, ...fields }))}>
            <Stack>
              <Text size="sm" c="dimmed" className="break-anywhere">
                Each tenant keeps its own password for {email}. Give it once, and you can switch freely until
                you sign out.
              </Text>
              <PasswordInput
                name="password"
                label="Password in that tenant"
                autoComplete="off"
                required
                data-autofocus
              />
              <TenantChoice error={change.error} />
              <Button type="submit" loading={change.isPending || change.isSuccess}>
                Switch
              </Button>
            </Stack>
          </form>
          <SsoChoices back={home} />
        </Modal>
      )}
    </>
  );
}
