import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { DataTable } from '../../shared/data-table';
import { formatTime } from '../../shared/format';
import { Section } from '../../shared/section';
import { isRunning } from '../brief';
import { changedText } from '../changed';
import { Tally } from '../checks/status';
import { Hash } from '../evidence/hash';
import type { Release, Round } from '../release';
import { versionText } from '../rules/use-rule-sets';
import { JobFailure } from './job-status';

function outcomeOf(round: Round, isCurrent: boolean): ReactNode {
  if (round.counts) return <Tally counts={round.counts} />;
  if (round.failure) return <JobFailure {...round.failure} />;
  return isCurrent && isRunning(round) ? 'Under way' : 'Not finished';
}

export function History({ release: { history, round, earlierRounds } }: { release: Release }): ReactNode {
  return (
    <>
      {round && (
        <Section
          title="Rounds"
          description="Each run of the checks. Approvals and waivers hold for their own round only."
        >
          <DataTable
            label="Rounds"
            rows={[round, ...earlierRounds]}
            columns={[
              { head: 'Round', width: 1, cell: ({ number }) => number },
              {
                head: 'Started',
                cell: ({ createdAt, createdBy }) => (
                  <>
                    {formatTime(createdAt)}
                    <Text size="xs" c="dimmed">
                      {createdBy}
                    </Text>
                  </>
                ),
              },
              {
                head: 'Inputs',
                wraps: true,
                cell: ({ library, version, rules, rulesVersion, recipeVersion, changed }) => (
                  <>
                    {library} v{version} · recipe {recipeVersion} · rule set {rules},{' '}
                    {versionText(rulesVersion)}
                    {changed.length > 0 && (
                      <Text size="xs" c="dimmed">
                        After a change to {changedText(changed)}
                      </Text>
                    )}
                  </>
                ),
              },
              { head: 'Outcome', wraps: true, width: '36%', cell: (one) => outcomeOf(one, one === round) },
            ]}
          />
        </Section>
      )}
      <Section title="History" description="Its entries in the audit log, newest first.">
        <DataTable
          label="History"
          rows={history.toReversed()}
          columns={[
            { head: 'When', cell: ({ at }) => formatTime(at) },
            { head: 'Who', cell: ({ by }) => by },
            { head: 'What', wraps: true, cell: ({ text }) => text },
            { head: 'Entry', alignRight: true, cell: ({ entry }) => entry },
            {
              head: 'Hash',
              cell: ({ hash, entry }) => <Hash value={hash} what={`hash of entry ${entry}`} length={8} />,
            },
          ]}
        />
      </Section>
    </>
  );
}
