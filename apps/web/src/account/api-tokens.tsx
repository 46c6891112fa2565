import { Anchor, Button, Code, Group, Text, TextInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { ConfirmButton } from '../shared/confirm-button';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { formatTime } from '../shared/format';
import { onSubmit } from '../shared/on-submit';
import { Section } from '../shared/section';
import { Secret } from './secret';
import { useViewer } from './viewer';

const TOKENS = graphql(`
  query Tokens {
    apiTokens {
      id
      name
      email
      createdAt
      revokedAt
    }
  }
`);
const CREATE = graphql(`
  mutation CreateToken($name: String!) {
    createApiToken(name: $name) {
      secret
      token {
        name
      }
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeToken($id: ID!) {
    revokeApiToken(id: $id) {
      id
    }
  }
`);

export function ApiTokens({ whose }: { whose: 'own' | 'everyone' }): ReactNode {
  const viewer = useViewer();
  const tokens = useQuery({ queryKey: ['tokens'], queryFn: () => request(TOKENS, {}) });
  const onSuccess = (): Promise<unknown> => tokens.refetch();
  const create = useMutation({
    mutationFn: (name: string) => request(CREATE, { name }),
    onSuccess,
    gcTime: 0,
  });
  const revoke = useMutation({ mutationFn: (id: string) => request(REVOKE, { id }), onSuccess });
  const created = create.data?.createApiToken;
  return (
    <Section
      title="API tokens"
      description={
        <>
          {whose === 'own' ? 'A token acts as you.' : 'Everyone’s tokens. A new one acts as you.'} Give it to
          the CLI as <Code>WAFERLINE_TOKEN</Code>, or to the{' '}
          <Anchor href="/api/v1/openapi.json" inherit underline="always">
            REST API
          </Anchor>{' '}
          as a bearer token.
        </>
      }
    >
      <form onSubmit={onSubmit(({ name }, form) => create.mutate(name, { onSuccess: () => form.reset() }))}>
        <Group align="end">
          <TextInput name="name" label="Token name" placeholder="Probe station 2" flex={1} required />
          <Button type="submit" variant="default" loading={create.isPending}>
            Create token
          </Button>
        </Group>
      </form>
      <Failure error={tokens.error ?? create.error ?? revoke.error} />
      {created && (
        <Secret title={`Token “${created.token.name}”`} secret={created.secret} onClose={create.reset} />
      )}
      <DataTable
        label="API tokens"
        rows={
          tokens.data?.apiTokens.filter(({ email }) => whose === 'everyone' || email === viewer.email) ?? []
        }
        rowKey={({ id }) => id}
        columns={[
          { head: 'Name', wraps: true, cell: ({ name }) => name },
          { head: 'Owner', hidden: whose === 'own', cell: ({ email }) => email },
          { head: 'Created', cell: ({ createdAt }) => formatTime(createdAt) },
          {
            head: 'State',
            alignRight: true,
            cell: ({ id, name, revokedAt }) =>
              revokedAt ? (
                <Text inherit c="dimmed">
                  Revoked {formatTime(revokedAt)}
                </Text>
              ) : (
                <ConfirmButton verb="Revoke" name={name} onConfirm={() => revoke.mutate(id)}>
                  Whatever uses this token will stop working.
                </ConfirmButton>
              ),
          },
        ]}
      />
    </Section>
  );
}
