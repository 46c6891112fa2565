import { Badge, Button, Group, Modal, NativeSelect, Text } from '@mantine/core';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { VariablesOf } from 'gql.tada';
import { useState, type ReactNode } from 'react';
import { useViewer, type Role } from '../account/viewer';
import { graphql, request } from '../api/graphql';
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

export function Users(): ReactNode {
  const client = useQueryClient();
  const viewer = useViewer();
  const [ownRole, setOwnRole] = useState<Role>();
  const users = useQuery({ queryKey: ['users'], queryFn: () => request(USERS, {}), staleTime: 0 });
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
      <Failure error={users.error ?? setRole.error} />
      <DataTable
        label="Users"
        rows={users.data?.users ?? []}
        rowKey={({ id }) => id}
        columns={[
          {
            head: 'E-mail',
            wraps: true,
            cell: ({ id, email }) => (
              <>
                {email}{' '}
                {id === viewer.id && (
                  <Badge color="gray" ml={4}>
                    you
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
