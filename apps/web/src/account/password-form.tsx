import { Alert, Button, Group, PasswordInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { rest } from '../api/rest';
import { onSubmit } from '../shared/on-submit';
import { Section } from '../shared/section';
import { NewPasswordFields, newPasswordOf, SHORTEST_PASSWORD } from './new-password';
import { PasswordFailure } from './password-failure';
import { sessionQuery } from './session';

export function PasswordForm(): ReactNode {
  const change = useMutation({
    mutationFn: async (fields: Record<string, string>) =>
      rest('PUT', '/api/v1/me/password', { current: fields.current, replacement: newPasswordOf(fields) }),
  });
  const session = useQuery(sessionQuery);
  if (session.data?.usesPassword === false)
    return (
      <Section title="Password" description="You sign in through single sign-on, and need no password here.">
        {null}
      </Section>
    );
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
      <PasswordFailure error={change.error} />
      {change.isSuccess && <Alert color="teal">Your password has been changed.</Alert>}
    </Section>
  );
}
