import { Alert, List, Text } from '@mantine/core';
import { IconAlertTriangle, IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { countOf, listOf } from '../../shared/format';
import { libraryText, standing } from '../brief';
import { StatusMark, type Status } from '../checks/status';
import { withStatus, type Check } from '../checks/use-checks';
import { asSeen, type Release } from '../release';
import { Decision } from './decision';
import { isHeldToSilicon, NOT_HELD_TO_SILICON } from './verdict';

const APPROVE = graphql(`
  mutation ApproveRelease(
    $project: String!
    $name: String!
    $note: String
    $round: Int
    $fingerprint: String
  ) {
    approveRelease(project: $project, name: $name, note: $note, round: $round, fingerprint: $fingerprint) {
      name
    }
  }
`);

const CAVEATS: [Status, string][] = [
  ['waived', 'Failed, and waived'],
  ['warning', 'Broken, but these rules only warn'],
  ['notApplicable', 'Not applicable, so never judged'],
];

interface Props {
  release: Release;
  checks: Check[];
}

export function ApproveButton({ release, checks }: Props): ReactNode {
  const { name, approvals, approversNeeded, supersedes, round } = release;
  const others = (approversNeeded ?? 1) - standing(approvals).length - 1;
  const consequence =
    others > 0
      ? `It then needs ${countOf(others, 'more approval')}.`
      : `Yours is the last approval needed: it is released at once${supersedes.length > 0 ? `, and supersedes ${listOf(supersedes)}` : ''}.`;
  return (
    <Decision
      permission={release.can.approve}
      leftSection={<IconCheck size={16} />}
      question={{
        title: `Approve ${name}`,
        body: (
          <>
            <div>
              You approve <b>{libraryText(release)}</b> as it was checked in round {round?.number}.{' '}
              {consequence}
            </div>
            <Caveats checks={checks} />
          </>
        ),
        field: 'Note',
        isOptional: true,
        confirm: others > 0 ? 'Give my approval' : 'Approve and release',
        send: (note) => request(APPROVE, { ...asSeen(release), note: note || null }),
      }}
    >
      Approve
    </Decision>
  );
}

function Caveats({ checks }: { checks: Check[] }): ReactNode {
  return (
    <>
      {!isHeldToSilicon(checks) && (
        <Alert color="orange" py="xs" icon={<IconAlertTriangle />}>
          {NOT_HELD_TO_SILICON}
        </Alert>
      )}
      {CAVEATS.map(([status, heading]) => {
        const some = withStatus(checks, status);
        return (
          some.length > 0 && (
            <div key={status}>
              <StatusMark status={status}>{heading}</StatusMark>
              <List size="sm" aria-label={heading} pl={22}>
                {some.map(({ id, title, waiver }) => (
                  <List.Item key={id}>
                    {title}
                    {waiver && (
                      <Text size="sm" c="dimmed" className="as-typed">
                        {waiver.by}: “{waiver.reason}”
                      </Text>
                    )}
                  </List.Item>
                ))}
              </List>
            </div>
          )
        );
      })}
    </>
  );
}
