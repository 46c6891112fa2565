import { Badge, Button, Group, Modal, NativeSelect, Text } from '@mantine/core';
import { queryOptions, useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { VariablesOf } from 'gql.tada';
import { useState, type ReactNode } from 'react';
import { useViewer, type Role } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { ConfirmButton } from '../shared/confirm-button';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { formatTime } from '../shared/format';
import { Section } from '../shared/section';
import { ROLES } from './roles';

const USERS = graphql(`
  query Users {
    users {
      id
      email
      role
      createdAt
      deactivatedAt
    }
  }
`);
const SET_ROLE = graphql(`
  mutation SetRole($id: ID!, $role: Role!) {
    setUserRole(id: $id, role: $role) {
      id
    }
  }
`);
const SET_ACTIVE = graphql(`
  mutation SetActive($id: ID!, $active: Boolean!) {
    setUserActive(id: $id, active: $active) {
      id
    }
  }
`);

export const usersQuery = queryOptions({
  queryKey: ['users'],
  queryFn: () => request(USERS, {}),
  staleTime: 0,
});

export function Users(): ReactNode {
  const client = useQueryClient();
  const viewer = useViewer();
  const [ownRole, setOwnRole] = useState<Role>();
  const users = useQuery(usersQuery);
  const setActive = useMutation({
    mutationFn: (change: VariablesOf<typeof SET_ACTIVE>) => request(SET_ACTIVE, change),
    onSuccess: () => client.invalidateQueries(),
  });
  const setRole = useMutation({
    mutationFn: (change: VariablesOf<typeof SET_ROLE>) => request(SET_ROLE, change),
    // Administrators can change their own role too.
    onSuccess: () => client.invalidateQueries(),
  });
  return (
    <Section
      title="Users"
      description="Viewers read. Engineers also upload, extract and draft releases. Approvers also sign releases off and read the audit log. Admins also manage users."
    >
      <Failure error={users.error ?? setRole.error ?? setActive.error} />
      <DataTable
        label="Users"
        rows={users.data?.users ?? []}
        rowKey={({ id }) => id}
        columns={[
          {
            head: 'E-mail',
            wraps: true,
            cell: ({ id, email, deactivatedAt }) => (
              <>
                {email}{' '}
                {id === viewer.id && (
                  <Badge color="gray" ml={4}>
                    you
                  </Badge>
                )}
                {deactivatedAt && (
                  <Badge color="orange" ml={4}>
                    deactivated
                  </Badge>
                )}
              </>
            ),
          },
          { head: 'Added', cell: ({ createdAt }) => formatTime(createdAt) },
          {
            head: 'Role',
            width: 150,
            cell: ({ id, email, role }) => (
              <NativeSelect
                size="xs"
                aria-label={`Role of ${email}`}
                data={ROLES}
                value={setRole.isPending && setRole.variables.id === id ? setRole.variables.role : role}
                onChange={({ target }) =>
                  id === viewer.id
                    ? setOwnRole(target.value as Role)
                    : setRole.mutate({ id, role: target.value as Role })
                }
              />
            ),
          },
          {
            head: 'Access',
            alignRight: true,
            cell: ({ id, email, deactivatedAt }) =>
              deactivatedAt ? (
                <Button
                  size="compact-sm"
                  variant="subtle"
                  aria-label={`Reactivate ${email}`}
                  onClick={() => setActive.mutate({ id, active: true })}
                >
                  Reactivate
                </Button>
              ) : (
                id !== viewer.id && (
                  <ConfirmButton
                    verb="Deactivate"
                    confirmation="Deactivate now"
                    name={email}
                    onConfirm={() => setActive.mutate({ id, active: false })}
                  >
                    Their sessions and API tokens end for good. They cannot sign in until they are
                    reactivated.
                  </ConfirmButton>
                )
              ),
          },
        ]}
      />
      {ownRole && (
        <Modal
          opened
          onClose={() => setOwnRole(undefined)}
          title="Give up administration?"
          closeButtonProps={{ 'aria-label': 'Close' }}
        >
          <Text size="sm">
            As {ownRole} you cannot come back to this page. Only another administrator can undo this.
          </Text>
          <Group justify="end" mt="md">
            <Button variant="default" onClick={() => setOwnRole(undefined)} data-autofocus>
              Stay administrator
            </Button>
            <Button
              color="red.9"
              onClick={() => {
                setRole.mutate({ id: viewer.id, role: ownRole });
                setOwnRole(undefined);
              }}
            >
              Become {ownRole}
            </Button>
          </Group>
        </Modal>
      )}
    </Section>
  );
}
