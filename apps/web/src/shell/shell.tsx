import { Container } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Suspense, type ReactNode } from 'react';
import { Outlet, ScrollRestoration } from 'react-router';
import { LeftTenant } from '../account/left-tenant';
import { SignIn } from '../account/sign-in';
import { useSignedIn } from '../account/signed-in';
import { useLeftTenant } from '../account/tab-account';
import { ViewerContext, viewerQuery } from '../account/viewer';
import { Loading, Waiting } from '../shared/waiting';
import { Header } from './header';
import { Main, SkipLink } from './main';

/** The sign-in form takes the place of the page asked for, so a shared link survives signing in. */
export function Shell(): ReactNode {
  const isSignedIn = useSignedIn();
  const leftTenant = useLeftTenant();
  if (!isSignedIn) return <SignIn />;
  return leftTenant === undefined ? <SignedInShell /> : <LeftTenant tenant={leftTenant} />;
}

function SignedInShell(): ReactNode {
  const query = useQuery(viewerQuery);
  if (!query.data)
    return (
      <Container py="xl">
        <Waiting query={query} />
      </Container>
    );
  return (
    <ViewerContext value={query.data.viewer}>
      <SkipLink />
      <Header />
      <Suspense
        fallback={
          <Main>
            <Loading />
          </Main>
        }
      >
        <Outlet />
      </Suspense>
      <ScrollRestoration />
    </ViewerContext>
  );
}
