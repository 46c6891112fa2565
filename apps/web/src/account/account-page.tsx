import { Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { ApiTokens } from './api-tokens';
import { PasswordForm } from './password-form';
import { useViewer } from './viewer';

export function AccountPage(): ReactNode {
  const { email, role, tenant } = useViewer();
  return (
    <Stack maw={960} mx="auto">
      <title>Account · Waferline</title>
      <div>
        <Title order={1}>Account</Title>
        <Text c="dimmed" size="sm">
          {email}, {role} in {tenant}
        </Text>
      </div>
      <PasswordForm />
      <ApiTokens whose="own" />
    </Stack>
  );
}
