import { Group, Stack, Text } from '@mantine/core';
import { IconCircleCheck, IconCircleOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { STATUSES } from '../checks/status';
import type { Release } from '../release';
import { Remark } from './remark';

/** Those that stand, and each other person's last void one, so that they know to approve again. */
export function Approvals({ release: { approvals } }: { release: Release }): ReactNode {
  const latest = [...new Map(approvals.map((approval) => [approval.by, approval])).values()];
  if (latest.length === 0) return null;
  return (
    <Stack component="ul" aria-label="Approvals" gap="xs" m={0} p={0}>
      {latest.map(({ by, at, note, isVoid, voidReason }) => {
        const Picture = isVoid ? IconCircleOff : IconCircleCheck;
        const { colour } = STATUSES[isVoid ? 'notApplicable' : 'passed'];
        return (
          <Group key={by} component="li" gap={6} wrap="nowrap" align="start">
            <Picture size={17} aria-hidden style={{ flex: 'none', marginTop: 2, color: colour }} />
            <div>
              <Remark by={by} at={at} did={isVoid ? 'had approved' : 'approved'}>
                {isVoid ? null : note}
              </Remark>
              {isVoid && (
                <Text size="sm">
                  <b>Void.</b> {voidReason}
                </Text>
              )}
            </div>
          </Group>
        );
      })}
    </Stack>
  );
}
