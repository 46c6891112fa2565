import { Button, Skeleton, Stack, TextInput } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { restAsAnyone } from '../api/rest';
import { Failure } from '../shared/failure';
import { onSubmit } from '../shared/on-submit';
import { Doorway } from './doorway';
import { NewPasswordFields, newPasswordOf, SHORTEST_PASSWORD } from './new-password';
import { setSignedIn } from './signed-in';
import { restartAt } from './tab-account';

type Offer = Record<'tenant' | 'email' | 'role' | 'createdBy', string>;

export function InvitationPage(): ReactNode {
  const secret = useLocation().hash.slice(1);
  const { data: offer, error } = useQuery({
    queryKey: ['invitation', secret],
    queryFn: () => restAsAnyone<Offer>('POST', '/api/v1/invitations/offer', { secret }),
    staleTime: Infinity,
  });
  const accept = useMutation({
    mutationFn: async (fields: Record<string, string>) =>
      restAsAnyone('POST', '/api/v1/session/invited', { secret, password: newPasswordOf(fields) }),
    onSuccess() {
      setSignedIn(true);
      restartAt('/');
    },
  });
  if (!offer)
    return (
      <Doorway title="Invitation" lead="A link to join a tenant works once, for seven days.">
        {error ? (
          <Stack>
            <Failure error={error} />
            <Button component={Link} to="/" variant="default">
              Go to Waferline
            </Button>
          </Stack>
        ) : (
          <Skeleton h={200} role="status" aria-label="Loading" />
        )}
      </Doorway>
    );
  return (
    <Doorway
      title={`Join ${offer.tenant}`}
      lead={`${offer.createdBy} invites you as ${offer.role}. Choose a password of ${SHORTEST_PASSWORD} characters or more.`}
    >
      <form onSubmit={onSubmit((fields) => accept.mutate(fields))}>
        <Stack>
          <TextInput label="E-mail" value={offer.email} autoComplete="username" variant="filled" readOnly />
          <NewPasswordFields />
          <Failure error={accept.error} />
          <Button type="submit" loading={accept.isPending || accept.isSuccess} mt="xs">
            Join
          </Button>
        </Stack>
      </form>
    </Doorway>
  );
}
