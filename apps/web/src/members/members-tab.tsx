import { Button, Group, NativeSelect, Select, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { VariablesOf } from 'gql.tada';
import { useState, type ReactNode } from 'react';
import { useViewer, type Role } from '../account/viewer';
import { ROLES } from '../admin/roles';
import { usersQuery } from '../admin/users';
import { graphql, request } from '../api/graphql';
import { projectKey, useProject } from '../projects/project';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { onSubmit } from '../shared/on-submit';
import { Section } from '../shared/section';
import { ProjectAccess } from './project-access';

const MEMBERS = graphql(`
  query Members($slug: String!) {
    project(slug: $slug) {
      members {
        id
        email
        role
        effectiveRole
      }
    }
  }
`);
const SET = graphql(`
  mutation SetMember($project: String!, $email: String!, $role: Role!) {
    setProjectMember(project: $project, email: $email, role: $role) {
      id
    }
  }
`);
const REMOVE = graphql(`
  mutation RemoveMember($project: String!, $id: ID!) {
    removeProjectMember(project: $project, id: $id) {
      id
    }
  }
`);

const MEMBER_ROLES = ROLES.filter((role) => role !== 'admin');

function caveat(role: Role, effective: Role | null): string {
  if (effective === null) return 'Deactivated';
  if (effective === 'admin') return 'Administrator of the tenant';
  return effective === role ? '' : `Acts as ${effective}, their role in the tenant`;
}

export function MembersTab(): ReactNode {
  const { slug, restricted } = useProject();
  const isAdmin = useViewer().role === 'admin';
  const [chosen, choose] = useState<string | null>(null);
  const query = useQuery({
    queryKey: projectKey(slug, 'members'),
    queryFn: () => request(MEMBERS, { slug }),
    staleTime: 0,
  });
  const users = useQuery({ ...usersQuery, enabled: isAdmin });
  const onSuccess = (): Promise<unknown> => query.refetch();
  const set = useMutation({
    mutationFn: (change: Omit<VariablesOf<typeof SET>, 'project'>) =>
      request(SET, { project: slug, ...change }),
    onSuccess,
  });
  const remove = useMutation({
    mutationFn: (id: string) => request(REMOVE, { project: slug, id }),
    onSuccess,
  });
  const members = query.data?.project.members ?? [];
  const candidates = (users.data?.users ?? [])
    .filter(({ id, deactivatedAt }) => !deactivatedAt && !members.some((member) => member.id === id))
    .map(({ email }) => email);
  return (
    <Stack maw={860}>
      <ProjectAccess />
      <Section
        title="Members"
        description={`${restricted ? '' : 'They count only once the project is restricted. '}A member never acts above their role in the tenant.`}
      >
        {isAdmin && (
          <form
            onSubmit={onSubmit(
              ({ role }) =>
                chosen &&
                set.mutate({ email: chosen, role: role as Role }, { onSuccess: () => choose(null) }),
            )}
          >
            <Group align="end">
              <Select
                label="User"
                placeholder="Choose by e-mail address"
                data={candidates}
                value={chosen}
                onChange={choose}
                searchable
                nothingFoundMessage="Nobody else. Invite people under Administration."
                flex={1}
                miw={200}
              />
              <NativeSelect name="role" label="Role" data={MEMBER_ROLES} defaultValue="engineer" />
              <Button type="submit" variant="default" disabled={!chosen} loading={set.isPending}>
                Add member
              </Button>
            </Group>
          </form>
        )}
        <Failure error={query.error ?? users.error ?? set.error ?? remove.error} />
        {query.data && members.length === 0 && (
          <Text size="sm" c="dimmed">
            No members yet.
          </Text>
        )}
        <DataTable
          label="Members"
          rows={members}
          rowKey={({ id }) => id}
          columns={[
            { head: 'E-mail', wraps: true, cell: ({ email }) => email },
            {
              head: 'Role',
              width: 150,
              cell: ({ email, role }) =>
                isAdmin ? (
                  <NativeSelect
                    size="xs"
                    aria-label={`Role of ${email}`}
                    data={MEMBER_ROLES}
                    value={set.isPending && set.variables.email === email ? set.variables.role : role}
                    onChange={({ target }) => set.mutate({ email, role: target.value as Role })}
                  />
                ) : (
                  role
                ),
            },
            { head: 'Note', wraps: true, cell: ({ role, effectiveRole }) => caveat(role, effectiveRole) },
            {
              head: 'Action',
              alignRight: true,
              hidden: !isAdmin,
              cell: ({ id, email }) => (
                <Button
                  size="compact-sm"
                  variant="subtle"
                  aria-label={`Remove ${email}`}
                  onClick={() => remove.mutate(id)}
                >
                  Remove
                </Button>
              ),
            },
          ]}
        />
      </Section>
    </Stack>
  );
}
