import { Paper } from '@mantine/core';
import { IconRosetteDiscountCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { Empty } from '../../shared/empty';
import { Failure } from '../../shared/failure';
import { Waiting } from '../../shared/waiting';
import { ReleaseTable } from './release-table';
import { useReleases } from './use-releases';

/** `action` starts the first release. */
export function ReleasesView({ action }: { action: ReactNode }): ReactNode {
  const { canEdit } = useViewer();
  const query = useReleases();
  if (!query.data) return <Waiting query={query} />;
  if (query.data.length === 0)
    return (
      <Empty icon={IconRosetteDiscountCheck} title="Nothing has been released yet" action={action}>
        A release freezes a library version with the measurements that it is judged on. Checks run, someone
        other than its author approves, and you get a signed bundle that anyone can verify.
        {!canEdit && ' An engineer can start one.'}
      </Empty>
    );
  return (
    <>
      <Failure title="This page may be out of date" error={query.error} />
      <Paper p="xs">
        <ReleaseTable label="Releases" releases={query.data} />
      </Paper>
    </>
  );
}
