import { Checkbox, Group, Stack, Text } from '@mantine/core';
import { IconFlagCheck } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { flagWords } from '../../shared/flags';
import { listOf } from '../../shared/format';
import { addressOf, type Release } from '../release';
import { Decision } from '../review/decision';
import type { Check } from './use-checks';

const REVIEW = graphql(`
  mutation ReviewFlags($project: String!, $name: String!, $flags: [FlagInput!]!, $note: String!) {
    reviewFlags(project: $project, name: $name, flags: $flags, note: $note) {
      name
    }
  }
`);

export function FlagReview({ release, check }: { release: Release; check: Check }): ReactNode {
  const open = check.findings.flatMap(({ flag, verdict }) => (flag && verdict === 'fail' ? [flag] : []));
  const [codes, setCodes] = useState<string[]>([]);
  if (open.length === 0 || !release.can.recheck.allowed) return null;
  const flags = open.filter(({ code }) => codes.includes(code));
  return (
    <Stack gap="xs" align="start">
      <Checkbox.Group
        label="Flags whose results you have looked at, and accept"
        value={codes}
        onChange={setCodes}
      >
        <Group mt={6} style={{ rowGap: 8 }}>
          {open.map(({ code }) => (
            <Checkbox key={code} value={code} label={flagWords(code)} />
          ))}
        </Group>
      </Checkbox.Group>
      <Decision
        permission={{ allowed: flags.length > 0, reason: 'Tick a flag first.' }}
        size="xs"
        variant="default"
        leftSection={<IconFlagCheck size={14} />}
        question={{
          title: 'Mark flags as reviewed',
          body: (
            <>
              <div>{listOf(flags.map(({ code }) => `“${flagWords(code)}”`))}.</div>
              <Text size="sm" c="dimmed">
                The review covers just the results that are flagged now, in every release of this project. The
                checks then run again, which voids this round's approvals and waivers.
              </Text>
            </>
          ),
          field: 'Why they are acceptable',
          confirm: 'Accept and recheck',
          send: (note) => request(REVIEW, { ...addressOf(release), flags, note }),
        }}
      >
        Mark as reviewed
      </Decision>
    </Stack>
  );
}
