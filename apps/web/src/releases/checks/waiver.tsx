import { Alert, Button, Group, Popover, Stack, Text } from '@mantine/core';
import { IconWritingSign, IconWritingSignOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { Failure } from '../../shared/failure';
import { asSeen, useReleaseAction, type Release, type Waiver } from '../release';
import { Decision } from '../review/decision';
import { Remark } from '../review/remark';
import { CheckSummary } from './check-summary';
import type { Check } from './use-checks';

const WAIVE = graphql(`
  mutation WaiveCheck(
    $project: String!
    $name: String!
    $check: String!
    $reason: String!
    $round: Int
    $fingerprint: String
  ) {
    waiveCheck(
      project: $project
      name: $name
      check: $check
      reason: $reason
      round: $round
      fingerprint: $fingerprint
    ) {
      name
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeWaiver(
    $project: String!
    $name: String!
    $check: String!
    $round: Int
    $fingerprint: String
  ) {
    revokeWaiver(project: $project, name: $name, check: $check, round: $round, fingerprint: $fingerprint) {
      name
    }
  }
`);

export function WaiveButton({ release, check }: { release: Release; check: Check }): ReactNode {
  return (
    <Decision
      permission={release.can.waive}
      size="xs"
      variant="default"
      leftSection={<IconWritingSign size={14} />}
      question={{
        title: `Waive “${check.title}”`,
        body: (
          <>
            <CheckSummary check={check} />
            <Text size="sm">
              The check stays failed, but no longer stops approval. Your name and reason go into the signed
              bundle. The waiver holds for this round only.
            </Text>
          </>
        ),
        field: 'Reason',
        confirm: 'Waive the check',
        send: (reason) => request(WAIVE, { ...asSeen(release), check: check.id, reason }),
      }}
    >
      Waive
    </Decision>
  );
}

/** The last that the check had, which helps whoever must decide again. */
export function VoidWaiver({ release, check }: { release: Release; check: string }): ReactNode {
  const waiver = release.waivers.findLast((one) => one.check === check);
  if (!waiver) return null;
  return (
    <Alert variant="default" py="xs" role="note" icon={<IconWritingSignOff />}>
      <Remark by={waiver.by} at={waiver.at} did="had waived it">
        {waiver.reason}
      </Remark>
      <b>Void.</b> {waiver.voidReason}
    </Alert>
  );
}

export function StandingWaiver({ release, waiver }: { release: Release; waiver: Waiver }): ReactNode {
  const revoke = useReleaseAction(() => request(REVOKE, { ...asSeen(release), check: waiver.check }));
  return (
    <Alert color="grape" py="xs" role="note" icon={<IconWritingSign />}>
      <Group justify="space-between" align="start" wrap="nowrap">
        <Remark by={waiver.by} at={waiver.at} did="waived this failure">
          {waiver.reason}
        </Remark>
        {release.can.revokeWaiver.allowed && (
          <Popover width={320} position="bottom-end" shadow="md" trapFocus returnFocus>
            <Popover.Target>
              <Button size="xs" variant="default" flex="none">
                Revoke
              </Button>
            </Popover.Target>
            <Popover.Dropdown>
              <Stack gap="xs" align="end">
                <Text size="sm">The check blocks again, and the approvals given so far become void.</Text>
                <Failure error={revoke.error} />
                <Button size="xs" color="red" loading={revoke.isPending} onClick={() => revoke.mutate()}>
                  Revoke the waiver
                </Button>
              </Stack>
            </Popover.Dropdown>
          </Popover>
        )}
      </Group>
    </Alert>
  );
}
