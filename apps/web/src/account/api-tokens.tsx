import { Anchor, Code, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { Age } from '../shared/age';
import { ConfirmButton } from '../shared/confirm-button';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { formatTime } from '../shared/format';
import { Section } from '../shared/section';
import { Secret } from './secret';
import { SCOPES, TokenForm, type TokenWish } from './token-form';
import { useViewer } from './viewer';

const TOKENS = graphql(`
  query Tokens {
    apiTokens {
      id
      name
      email
      createdAt
      expiresAt
      lastUsedAt
      scope
      maxRole
      projects
      revokedAt
    }
  }
`);
const CREATE = graphql(`
  mutation CreateToken(
    $name: String!
    $expires: String
    $scope: TokenScope
    $maxRole: Role
    $projects: [String!]
  ) {
    createApiToken(name: $name, expires: $expires, scope: $scope, maxRole: $maxRole, projects: $projects) {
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
    mutationFn: (wish: TokenWish) => request(CREATE, wish),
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
          {whose === 'own'
            ? 'A token acts as you, within its limits.'
            : 'Everyone’s tokens. A new one acts as you.'}{' '}
          Give it to the CLI as <Code>WAFERLINE_TOKEN</Code>, or to the{' '}
          <Anchor href="/api/v1/openapi.json" inherit underline="always">
            REST API
          </Anchor>{' '}
          as a bearer token.
        </>
      }
    >
      <TokenForm
        isPending={create.isPending}
        onCreate={(wish, reset) => create.mutate(wish, { onSuccess: reset })}
      />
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
          {
            head: 'Name',
            wraps: true,
            cell: ({ name, scope, maxRole, projects }) => (
              <>
                {name}
                <Text size="xs" c="dimmed">
                  {[
                    SCOPES[scope],
                    maxRole && `at most ${maxRole}`,
                    projects && (projects.join(', ') || 'no project'),
                  ]
                    .filter(Boolean)
                    .join(' · ')}
                </Text>
              </>
            ),
          },
          { head: 'Owner', wraps: true, hidden: whose === 'own', cell: ({ email }) => email },
          { head: 'Created', cell: ({ createdAt }) => <Age of={createdAt} /> },
          { head: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? <Age of={lastUsedAt} /> : 'Never') },
          { head: 'Expires', cell: ({ expiresAt }) => (expiresAt ? formatTime(expiresAt) : 'Never') },
          {
            head: 'State',
            alignRight: true,
            cell: ({ id, name, revokedAt, expiresAt }) =>
              revokedAt || (expiresAt && Date.parse(expiresAt) < tokens.dataUpdatedAt) ? (
                <Text inherit c="dimmed">
                  {revokedAt ? (
                    <>
                      Revoked <Age of={revokedAt} />
                    </>
                  ) : (
                    'Expired'
                  )}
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
