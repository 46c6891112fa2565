import { Button, Container } from '@mantine/core';
import { IconAlertTriangle, IconMapOff, IconRefresh } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useRouteError } from 'react-router';
import { Empty } from '../shared/empty';
import { MissingChunk } from './lazy-page';
import { Main } from './main';

export function NotFoundPage(): ReactNode {
  return (
    <Empty
      icon={IconMapOff}
      title="There is no such page"
      order={1}
      action={
        <Button component={Link} to="/">
          See the projects
        </Button>
      }
    >
      <title>No such page · Waferline</title>
      The link may be incomplete.
    </Empty>
  );
}

/** Takes the place of one page, and leaves the navigation around it. */
export function PageFault({ order }: { order?: 1 }): ReactNode {
  const error = useRouteError();
  const shared = { order, action: <Button onClick={() => location.reload()}>Reload</Button> };
  return error instanceof MissingChunk ? (
    <Empty icon={IconRefresh} title="Reload to open this page" {...shared}>
      Waferline has been upgraded since this tab was opened, or the server cannot be reached. Reloading brings
      you back to this view.
    </Empty>
  ) : (
    <Empty icon={IconAlertTriangle} title="This page could not be drawn" {...shared}>
      {error instanceof Error ? error.message : 'The cause is unknown.'}
    </Empty>
  );
}

export function CrashPage(): ReactNode {
  return (
    <Main>
      <Container py="xl">
        <PageFault order={1} />
      </Container>
    </Main>
  );
}
