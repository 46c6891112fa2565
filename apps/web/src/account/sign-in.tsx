import { Button, PasswordInput, Stack, TextInput } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { restAsAnyone } from '../api/rest';
import { onSubmit } from '../shared/on-submit';
import { Doorway } from './doorway';
import { setSignedIn } from './signed-in';
import { OPTIONS_KEY } from './sso/journey';
import { SsoChoices } from './sso/sso-choices';
import { releaseAccount } from './tab-account';
import { TenantChoice } from './tenant-choice';

export function SignIn(): ReactNode {
  const client = useQueryClient();
  // Whoever signs in next may belong to another tenant.
  useEffect(
    () => client.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== OPTIONS_KEY }),
    [client],
  );
  const signIn = useMutation({
    mutationFn: (fields: Record<string, string>) => restAsAnyone('POST', '/api/v1/session', fields),
    onSuccess() {
      releaseAccount();
      setSignedIn(true);
    },
    gcTime: 0,
  });
  return (
    <Doorway title="Sign in" heading="Waferline" lead="From probe-station files to released device models">
      <form onSubmit={onSubmit((fields) => signIn.mutate(fields))}>
        <Stack>
          <TextInput name="email" label="E-mail" autoComplete="username" required autoFocus />
          <PasswordInput name="password" label="Password" autoComplete="current-password" required />
          <TenantChoice error={signIn.error} />
          <Button type="submit" loading={signIn.isPending} mt="xs">
            Sign in
          </Button>
        </Stack>
      </form>
      <SsoChoices back={() => location.href} />
    </Doorway>
  );
}
