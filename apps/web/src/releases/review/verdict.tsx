import { Alert, Anchor, Group, Paper, Text } from '@mantine/core';
import {
  IconAlertCircle,
  IconAlertTriangle,
  IconArchive,
  IconBan,
  IconCircleCheck,
  IconCircleX,
  IconHourglass,
  IconPencil,
  IconRosetteDiscountCheck,
  type Icon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { countOf, formatTime, listOf } from '../../shared/format';
import { isRunning, standing, type Counts } from '../brief';
import { changedText } from '../changed';
import { Tally } from '../checks/status';
import type { Check } from '../checks/use-checks';
import { releasePath } from '../paths';
import type { Release } from '../release';
import { JobFailure, JobProgress } from './job-status';

interface Saying {
  color: string;
  Picture: Icon;
  title: string;
  text: ReactNode;
}

/** Without this, "no blocking check failed" says nothing of how well the models fit. */
export const isHeldToSilicon = (checks: Check[]): boolean =>
  checks.some(
    ({ group, severity, status }) =>
      group === 'silicon' && severity === 'block' && status !== 'notApplicable',
  );

export const NOT_HELD_TO_SILICON = 'No blocking check held the models against silicon.';

function inReview({ failed, waived, warning, notApplicable }: Counts, checks: Check[]): Saying {
  if (failed > 0)
    return {
      color: 'red',
      Picture: IconCircleX,
      title: `Blocked: ${countOf(failed, 'check')} failed`,
      text: `It cannot be approved until ${failed === 1 ? 'that' : 'each'} is mended, or waived by an approver who is not an author.`,
    };
  const caveats = [
    ...(waived > 0 ? [countOf(waived, 'waived failure')] : []),
    ...(warning > 0 ? [countOf(warning, 'warning')] : []),
  ];
  const isHeld = isHeldToSilicon(checks);
  const isClean = caveats.length === 0 && isHeld;
  return {
    color: isClean ? 'teal' : 'orange',
    Picture: isClean ? IconCircleCheck : IconAlertTriangle,
    title: `Ready for approval${caveats.length > 0 ? `, with ${listOf(caveats)}` : ''}`,
    text: (
      <>
        {isHeld ? 'Nothing blocks it.' : <b>{NOT_HELD_TO_SILICON}</b>}{' '}
        {notApplicable > 0 && `${countOf(notApplicable, 'check')} had nothing to judge, which is not a pass.`}
      </>
    ),
  };
}

function outdated({ changed, round, approvals }: Release): Saying {
  const voided = approvals.filter((approval) => approval.round === round?.number).map(({ by }) => by);
  return {
    color: 'orange',
    Picture: IconHourglass,
    title: `Outdated: there was a change to ${changedText(changed)}`,
    text: `The checks below are from before it, and must run again before anyone can approve.${
      voided.length > 0 ? ` The approval of ${listOf([...new Set(voided)])} is void.` : ''
    }`,
  };
}

function sayingOf(release: Release, checks: Check[]): Saying {
  const { state, round, ending, releasedAt, supersededBy, approvals, project } = release;
  if (ending)
    return {
      color: 'red',
      Picture: IconBan,
      title: `${state === 'withdrawn' ? 'Withdrawn' : 'Rejected'} by ${ending.by} on ${formatTime(ending.at)}`,
      text: <span className="as-typed">{ending.reason}</span>,
    };
  if (supersededBy)
    return {
      color: 'gray',
      Picture: IconArchive,
      title: 'Superseded',
      text: (
        <>
          <Anchor component={Link} to={releasePath(project, supersededBy)} inherit underline="always">
            {supersededBy}
          </Anchor>{' '}
          has taken its place. Its evidence stays as it was signed.
        </>
      ),
    };
  if (releasedAt)
    return {
      color: 'teal',
      Picture: IconRosetteDiscountCheck,
      title: `Released on ${formatTime(releasedAt)}`,
      text: `Approved by ${listOf(standing(approvals).map(({ by }) => by))}. Its content can no longer change.`,
    };
  if (round?.failure)
    return {
      color: 'red',
      Picture: IconAlertCircle,
      title: 'The checks could not run',
      text: <JobFailure {...round.failure} />,
    };
  if (release.outdated) return outdated(release);
  if (round?.counts) return inReview(round.counts, checks);
  return {
    color: 'gray',
    Picture: IconPencil,
    title: 'A draft: nothing has been checked yet',
    text: 'Running the checks freezes the library version, the measurements, the recipe and the rule set.',
  };
}

/** A round may be started from far down the page. */
const reveal = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: 'nearest' });

/** Where the release stands, in plain words. */
export function Verdict({ release, checks }: { release: Release; checks: Check[] }): ReactNode {
  const { round, state } = release;
  if (state === 'checking' && round && isRunning(round))
    return (
      <Paper ref={reveal} p="md" style={{ scrollMarginTop: 240 }}>
        <JobProgress job={round} doing="Running the checks" />
      </Paper>
    );
  const { color, Picture, title, text } = sayingOf(release, checks);
  return (
    <Alert
      color={color}
      variant={color === 'gray' ? 'default' : 'light'}
      role="status"
      py="sm"
      icon={<Picture size={28} />}
      className="break-anywhere"
      styles={{ icon: { width: 28, height: 28 }, wrapper: { alignItems: 'center' } }}
    >
      <Group justify="space-between" style={{ rowGap: 4 }}>
        <div style={{ flex: '1 1 480px' }}>
          <Text fw={600} size="lg" lh={1.35}>
            {title}
          </Text>
          {text}
        </div>
        {round?.counts && <Tally counts={round.counts} />}
      </Group>
    </Alert>
  );
}
