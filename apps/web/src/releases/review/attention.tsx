import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf } from '../../shared/format';
import { Section } from '../../shared/section';
import { CheckLink } from '../checks/check-link';
import { CheckSummary } from '../checks/check-summary';
import { StatusMark } from '../checks/status';
import { withStatus, type Check } from '../checks/use-checks';
import type { Round } from '../release';
import { comparisonsIn } from './changes';

/** With more than this, summaries get one line, so that the list still fits the first screen. */
const MOST_AT_LENGTH = 4;

export function Attention({ round, checks }: { round: Round; checks: Check[] }): ReactNode {
  const beside = comparisonsIn(round, checks);
  const warnings = withStatus(checks, 'warning');
  const elsewhere = warnings.filter((check) => beside.includes(check));
  const unjudged = withStatus(checks, 'notApplicable').filter(({ severity }) => severity === 'block');
  const listed = [
    ...withStatus(checks, 'failed', 'waived'),
    ...warnings.filter((check) => !beside.includes(check)),
    ...unjudged,
  ];

  return (
    <Section
      title="What to look at"
      description={listed.length + elsewhere.length === 0 && 'No check failed or warned.'}
      actions={
        elsewhere.length > 0 && (
          <Text size="sm" c="dimmed">
            {listed.length > 0 && 'And '}
            {countOf(elsewhere.length, 'warning')} under “What changed”
          </Text>
        )
      }
    >
      <Stack component="ul" aria-label="Checks to look at" gap={10} m={0} p={0}>
        {listed.map((check) => (
          <Group key={check.id} component="li" gap="xs" wrap="nowrap" align="start">
            <StatusMark status={check.status} width={unjudged.length > 0 ? 128 : 88} />
            <Stack gap={0} miw={0} align="start" className="break-anywhere">
              <CheckLink id={check.id} fw={600}>
                {check.title}
              </CheckLink>
              <CheckSummary
                check={check}
                lines={check.status === 'failed' || listed.length <= MOST_AT_LENGTH ? 2 : 1}
              />
              {check.waiver && (
                <Text size="sm" lineClamp={2}>
                  {check.waiver.by}: “{check.waiver.reason}”
                </Text>
              )}
            </Stack>
          </Group>
        ))}
      </Stack>
    </Section>
  );
}
