import { Badge, Button, Group, NativeSelect, TextInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { VariablesOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Secret } from '../account/secret';
import type { Role } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { ConfirmButton } from '../shared/confirm-button';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { formatTime } from '../shared/format';
import { onSubmit } from '../shared/on-submit';
import { Section } from '../shared/section';
import { ROLES } from './roles';

const INVITATIONS = graphql(`
  query Invitations {
    invitations {
      id
      email
      role
      state
      createdBy
      expiresAt
    }
  }
`);
const INVITE = graphql(`
  mutation InviteUser($email: String!, $role: Role!) {
    inviteUser(email: $email, role: $role) {
      path
      invitation {
        id
        email
      }
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeInvitation($id: ID!) {
    revokeInvitation(id: $id) {
      id
    }
  }
`);

export function Invitations(): ReactNode {
  const query = useQuery({
    queryKey: ['invitations'],
    queryFn: () => request(INVITATIONS, {}),
    staleTime: 0,
  });
  const onSettled = (): Promise<unknown> => query.refetch();
  const invite = useMutation({
    mutationFn: (user: VariablesOf<typeof INVITE>) => request(INVITE, user),
    onSettled,
    gcTime: 0,
  });
  const revoke = useMutation({ mutationFn: (id: string) => request(REVOKE, { id }), onSettled });
  const all = query.data?.invitations ?? [];
  // An address's latest counts. The audit log has the rest.
  const open = all.filter(
    (one) =>
      ['pending', 'expired'].includes(one.state) && all.find(({ email }) => email === one.email) === one,
  );
  const made = invite.data?.inviteUser;
  const hasEnded = all.some(({ id, state }) => id === made?.invitation.id && state !== 'pending');
  return (
    <Section
      title="Invite a user"
      description="You get a link to pass on; no mail is sent. It works once, for seven days, and they choose their own password."
    >
      <form
        onSubmit={onSubmit(({ email, role }, form) =>
          invite.mutate({ email, role: role as Role }, { onSuccess: () => form.reset() }),
        )}
      >
        <Group align="end">
          <TextInput name="email" type="email" label="E-mail" autoComplete="off" flex={1} required />
          <NativeSelect name="role" label="Role" data={ROLES} defaultValue="engineer" w={140} />
          <Button type="submit" loading={invite.isPending}>
            Create invitation
          </Button>
        </Group>
      </form>
      <Failure error={query.error ?? invite.error ?? revoke.error} />
      {made && !hasEnded && (
        <Secret
          title={`Link for ${made.invitation.email}`}
          secret={location.origin + made.path}
          onClose={invite.reset}
        />
      )}
      <DataTable
        label="Open invitations"
        rows={open}
        rowKey={({ id }) => id}
        columns={[
          { head: 'Invited', wraps: true, cell: ({ email }) => email },
          { head: 'Role', cell: ({ role }) => role },
          { head: 'By', wraps: true, cell: ({ createdBy }) => createdBy },
          {
            head: 'Good until',
            cell: ({ state, expiresAt }) =>
              state === 'expired' ? <Badge color="orange">Expired</Badge> : formatTime(expiresAt),
          },
          {
            head: 'Action',
            alignRight: true,
            cell: ({ id, email }) => (
              <ConfirmButton
                verb="Revoke"
                name={`the invitation of ${email}`}
                onConfirm={() => revoke.mutate(id)}
              >
                The link will no longer work.
              </ConfirmButton>
            ),
          },
        ]}
      />
    </Section>
  );
}
