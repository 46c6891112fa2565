import { Alert, Button, Group, PasswordInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { rest } from '../api/rest';
import { Failure } from '../shared/failure';
import { onSubmit } from '../shared/on-submit';
import { Section } from '../shared/section';
import { NewPasswordFields, newPasswordOf, SHORTEST_PASSWORD } from './new-password';

export function PasswordForm(): ReactNode {
  const change = useMutation({
    mutationFn: async (fields: Record<string, string>) =>
      rest('PUT', '/api/v1/me/password', { current: fields.current, replacement: newPasswordOf(fields) }),
  });
  return (
    <Section
      title="Password"
      description={`Use ${SHORTEST_PASSWORD} characters or more. A change signs you out everywhere else.`}
    >
      <form onSubmit={onSubmit((fields, form) => change.mutate(fields, { onSuccess: () => form.reset() }))}>
        <Group align="end">
          <PasswordInput
            flex="1 1 160px"
            name="current"
            label="Current password"
            autoComplete="current-password"
            required
          />
          <NewPasswordFields flex="1 1 160px" />
          <Button type="submit" variant="default" loading={change.isPending}>
            Change password
          </Button>
        </Group>
      </form>
      <Failure error={change.error} />
      {change.isSuccess && <Alert color="teal">Your password has been changed.</Alert>}
    </Section>
  );
}
