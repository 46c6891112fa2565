import { Button, Skeleton } from '@mantine/core';
import { IconMapOff } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hasCode } from '../api/rest';
import { Empty } from './empty';
import { Failure } from './failure';

export function Loading(): ReactNode {
  return <Skeleton h={280} role="status" aria-label="Loading" />;
}

/** Stands in for a query that has no data, yet or at all. */
export function Waiting({ query: { error, refetch } }: { query: UseQueryResult }): ReactNode {
  if (!error) return <Loading />;
  if (!hasCode(error, 'not-found'))
    return <Failure title="This could not be loaded" error={error} onRetry={() => void refetch()} />;
  return (
    <Empty
      icon={IconMapOff}
      title={error.message}
      action={
        <Button component={Link} to="/" variant="default">
          See the projects
        </Button>
      }
    >
      Check the link, and that you are signed in to the right tenant.
    </Empty>
  );
}
