import { Group, Text } from '@mantine/core';
import { IconPlayerPlay } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { graphql, request } from '../../api/graphql';
import { Failure } from '../../shared/failure';
import { countOf } from '../../shared/format';
import { Section } from '../../shared/section';
import { isRunning, standing } from '../brief';
import { CheckLink } from '../checks/check-link';
import { withStatus, type Check } from '../checks/use-checks';
import { addressOf, useReleaseAction, type Release } from '../release';
import { Approvals } from './approvals';
import { ApproveButton } from './approve';
import { RejectButton } from './endings';
import { Permitted } from './permitted';

const RECHECK = graphql(`
  mutation RecheckRelease($project: String!, $name: String!) {
    recheckRelease(project: $project, name: $name) {
      name
    }
  }
`);

const needsRound = ({ state, outdated, round }: Release): boolean =>
  state === 'draft' || outdated || round?.state === 'failed';

function awaited(release: Release, checks: Check[], isAuthor: boolean): [title: string, text: string | null] {
  const { can, round, state } = release;
  if (isRunning(round)) return ['Waiting for the checks', 'Review begins when they are done.'];
  if (needsRound(release)) {
    if (!can.recheck.allowed) return ['Waiting for an engineer', can.recheck.reason];
    if (state === 'draft') return ['Awaits you: run the checks', 'Approvers see it once they are done.'];
    return release.outdated
      ? [
          'Awaits you: recheck',
          'A new round takes in the changes. Approvals and waivers must then be given again.',
        ]
      : [
          'Awaits you: mend the cause',
          'Then run the checks again, or revise the release with another library version.',
        ];
  }
  if (can.approve.allowed) return ['Awaits your decision', 'Approving it shows its caveats once more.'];
  if (withStatus(checks, 'failed').length > 0) {
    if (can.waive.allowed) return ['Awaits you: waive or reject', null];
    if (isAuthor) return ['Awaits you: revise it', can.approve.reason];
  }
  return ['Waiting for an approver', can.approve.reason];
}

/** What an open release awaits of this viewer, with the buttons for it. */
export function NextStep({ release, checks }: { release: Release; checks: Check[] }): ReactNode {
  const { can, state, round, approvals, approversNeeded, authors } = release;
  const isAuthor = authors.includes(useViewer().email);
  const recheck = useReleaseAction(() => request(RECHECK, addressOf(release)));
  const failed = withStatus(checks, 'failed').at(0);
  const [title, text] = awaited(release, checks, isAuthor);
  return (
    <Section
      title={title}
      description={
        <>
          {text}{' '}
          {failed && can.waive.allowed && (
            <CheckLink id={failed.id} underline="always">
              Open the failed check to waive it.
            </CheckLink>
          )}
        </>
      }
    >
      <Group gap="xs">
        {needsRound(release) && (
          <Permitted
            permission={can.recheck}
            leftSection={<IconPlayerPlay size={16} />}
            loading={recheck.isPending}
            onClick={() => recheck.mutate()}
          >
            {state === 'draft' ? 'Run the checks' : 'Recheck'}
          </Permitted>
        )}
        {round?.state === 'done' && <ApproveButton release={release} checks={checks} />}
        <RejectButton release={release} isAuthor={isAuthor} />
        {approversNeeded !== null && !needsRound(release) && (
          <Text size="sm" c="dimmed" ml="auto">
            {standing(approvals).length} of {countOf(approversNeeded, 'approval')}
          </Text>
        )}
      </Group>
      <Failure title="The checks were not started" error={recheck.error} />

      <Approvals release={release} />
    </Section>
  );
}
