import { Anchor, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Symbols } from '../../quantities/symbols';
import { Section } from '../../shared/section';
import { changedText } from '../changed';
import { CheckLink } from '../checks/check-link';
import { CheckSummary } from '../checks/check-summary';
import { valueText } from '../checks/finding-text';
import { BY_GRAVITY, StatusMark } from '../checks/status';
import { withStatus, type Check, type Finding } from '../checks/use-checks';
import { releasePath } from '../paths';
import type { Round } from '../release';

const MOST_NAMED = 2;

/** What moved, each with the device on which it moved most; first what breaks the rule. */
function largestMoves({ findings }: Check): Finding[] {
  const rank = ({ verdict }: Finding): number => (verdict === 'fail' ? 0 : 1);
  const moves = findings
    .filter(({ value, unit }) => value && unit === '%')
    .sort((a, b) => rank(a) - rank(b) || Math.abs(b.value ?? 0) - Math.abs(a.value ?? 0));
  // A failure without a value, such as a parameter that has gone, is left to the summary.
  if (findings.some(({ verdict, value }) => verdict === 'fail' && value === null)) return [];
  return moves.filter(({ label }, i) => moves.findIndex((other) => other.label === label) === i);
}

function Comparison({ check }: { check: Check }): ReactNode {
  const moves = largestMoves(check);
  return (
    <Stack gap={0}>
      <Group justify="space-between" gap="xs" wrap="nowrap" align="start">
        <CheckLink id={check.id} fw={600} className="break-anywhere">
          {check.title}
        </CheckLink>
        <StatusMark status={check.status} />
      </Group>
      {moves.length === 0 ? (
        <CheckSummary check={check} lines={2} />
      ) : (
        <Text size="sm" c="dimmed" lineClamp={2} className="break-anywhere">
          {moves.slice(0, MOST_NAMED).map((move, i) => (
            <span key={move.label}>
              {i > 0 && ' · '}
              <Symbols>{move.label}</Symbols>{' '}
              <Text span inherit fw={600} c="var(--mantine-color-text)" style={{ whiteSpace: 'nowrap' }}>
                {(move.value ?? 0) > 0 && '+'}
                {valueText(move)}
              </Text>
            </span>
          ))}
          {moves.length > MOST_NAMED && ' · and more'}
        </Text>
      )}
    </Stack>
  );
}

/** The checks that this panel shows. */
export const comparisonsIn = ({ previous }: Round, checks: Check[]): Check[] =>
  previous === null ? [] : withStatus(checks, ...BY_GRAVITY).filter(({ group }) => group === 'change');

export function Changes({
  project,
  round,
  checks,
}: {
  project: string;
  round: Round;
  checks: Check[];
}): ReactNode {
  const { previous, changed, number } = round;
  const comparisons = comparisonsIn(round, checks);
  return (
    <Section
      title={
        previous === null ? (
          'What changed'
        ) : (
          <span className="break-anywhere">
            What changed since{' '}
            <Anchor component={Link} to={releasePath(project, previous)} inherit>
              {previous}
            </Anchor>
          </span>
        )
      }
      description={
        comparisons.length === 0 &&
        (previous === null
          ? 'There is no earlier release to compare with.'
          : 'Its rule set turns every comparison off.')
      }
    >
      {comparisons.length > 0 && (
        <Stack gap={8}>
          {comparisons.map((check) => (
            <Comparison key={check.id} check={check} />
          ))}
        </Stack>
      )}
      {changed.length > 0 && (
        <Text size="sm" c="dimmed">
          Round {number} follows a change to {changedText(changed)}.
        </Text>
      )}
    </Section>
  );
}
