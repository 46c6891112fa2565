import { Button, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { useParams } from 'react-router';
import { restAsAnyone } from '../../api/rest';
import { Failure } from '../../shared/failure';
import { Doorway } from '../doorway';
import { setSignedIn } from '../signed-in';
import { releaseAccount } from '../tab-account';
import { goBack, returnAddress, useDeparture } from './journey';

/** Where a tenant's provider sends the browser back. Opened by a link, it waits for a click, so no site can force a sign-in. */
export function SsoPage(): ReactNode {
  const { tenant = '' } = useParams();
  const [query] = useState(location.search);
  const isAnswer = new URLSearchParams(query).has('state');
  const departure = useDeparture(returnAddress);
  const { mutate: finish, error } = useMutation({
    mutationFn: () => restAsAnyone('POST', '/api/v1/session/sso/finish', { tenant, query }),
    onSuccess() {
      releaseAccount();
      setSignedIn(true);
      goBack();
    },
  });
  useEffect(() => {
    if (!isAnswer) return;
    // The code stays out of the history, and a reload does not send it again.
    history.replaceState(history.state, '', location.pathname);
    finish();
  }, [isAnswer, finish]);
  const isBusy = (isAnswer && !error) || departure.isPending || departure.isSuccess;
  return (
    <Doorway title="Single sign-on" lead={`To ${tenant}, through its identity provider`}>
      <Stack gap="sm">
        <Failure title="You are not signed in" error={departure.error ?? error} />
        <Button loading={isBusy} onClick={() => departure.mutate(tenant)} autoFocus>
          {error ? 'Try again' : 'Continue'}
        </Button>
        <Button variant="default" disabled={isBusy} onClick={goBack}>
          Go to Waferline
        </Button>
      </Stack>
    </Doorway>
  );
}
