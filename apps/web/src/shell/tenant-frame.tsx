import { Container } from '@mantine/core';
import { Suspense, type ReactNode } from 'react';
import { Outlet, useLocation } from 'react-router';
import { Loading } from '../shared/waiting';
import { Main } from './main';

/** Surrounds the pages that belong to no project. */
export function TenantFrame(): ReactNode {
  const { pathname } = useLocation();
  return (
    <Main>
      <Container size={1320} p={0} pt="xs">
        <Suspense key={pathname} fallback={<Loading />}>
          <Outlet />
        </Suspense>
      </Container>
    </Main>
  );
}
