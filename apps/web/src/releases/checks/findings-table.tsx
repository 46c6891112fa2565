import { Button, Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import { DataTable } from '../../shared/data-table';
import { flagWords } from '../../shared/flags';
import { countOf, formatCount } from '../../shared/format';
import { allowedText, valueText } from './finding-text';
import { StatusMark } from './status';
import type { Check, Finding } from './use-checks';

const SHOWN_AT_FIRST = 12;

function Verdict({ verdict, blocks }: { verdict: string; blocks: boolean }): ReactNode {
  if (verdict === 'pass') return <StatusMark status="passed" />;
  if (verdict === 'no-data') return <StatusMark status="notApplicable">No data</StatusMark>;
  return <StatusMark status={blocks ? 'failed' : 'warning'} />;
}

export function FindingsTable({ check }: { check: Check }): ReactNode {
  const { findings, omitted, title, severity, group } = check;
  const [isWhole, setWhole] = useState(false);
  const isLong = findings.length > SHOWN_AT_FIRST;
  const lacks = (...fields: (keyof Finding)[]): boolean =>
    findings.every((finding) => fields.every((field) => (finding[field] ?? '') === ''));
  return (
    <>
      <DataTable<Finding>
        label={`Findings of ${title}`}
        rows={isWhole ? findings : findings.slice(0, SHOWN_AT_FIRST)}
        columns={[
          {
            head: 'Verdict',
            width: 1,
            cell: ({ verdict }) => (
              <Group>
                <Verdict verdict={verdict} blocks={severity === 'block'} />
              </Group>
            ),
          },
          {
            head: 'Subject',
            wraps: findings.some(({ subject }) => subject.length > 24),
            cell: ({ subject, flag }) => (flag ? flagWords(flag.code) : subject),
          },
          {
            head: 'Judged',
            wraps: true,
            cell: ({ label }) => (group === 'own' ? label : <Symbols>{label}</Symbols>),
          },
          {
            head: 'Value',
            alignRight: true,
            hidden: lacks('value'),
            cell: (finding) => (
              <Text span inherit fw={finding.verdict === 'fail' ? 700 : undefined}>
                {valueText(finding)}
              </Text>
            ),
          },
          { head: 'Allowed', alignRight: true, hidden: lacks('low', 'high'), cell: allowedText },
          {
            head: 'Note',
            wraps: true,
            width: '50%',
            hidden: lacks('note'),
            cell: ({ note, flag }) => (
              <Text span inherit c="dimmed">
                {flag || group === 'own' ? note : <Symbols>{note}</Symbols>}
              </Text>
            ),
          },
        ]}
      />
      {(isLong || omitted > 0) && (
        <Group gap="sm">
          {isLong && (
            <Button size="compact-sm" variant="subtle" onClick={() => setWhole(!isWhole)}>
              {isWhole ? 'Show fewer' : `Show all ${formatCount(findings.length)} findings`}
            </Button>
          )}
          {omitted > 0 && (
            <Text size="sm" c="dimmed">
              Judged but not listed: {countOf(omitted, 'more finding')}. Those that fail come first.
            </Text>
          )}
        </Group>
      )}
    </>
  );
}
