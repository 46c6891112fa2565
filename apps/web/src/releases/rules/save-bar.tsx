import { Anchor, Button, Code, Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Age } from '../../shared/age';
import { Failure } from '../../shared/failure';
import type { Problem } from './use-problem';
import { useSaveRuleSet, type RuleSet } from './use-rule-sets';

export interface Draft {
  text: string;
  /** The latest version when the editing began. */
  basedOn: number;
}

interface Props {
  draft: Draft;
  latest: RuleSet;
  problem: Problem | undefined;
  onShowLine(line: number): void;
  onDiscard(): void;
  onSaved(): void;
}

export function SaveBar({ draft, latest, problem, onShowLine, onDiscard, onSaved }: Props): ReactNode {
  const save = useSaveRuleSet();
  const isOvertaken = latest.version > draft.basedOn && latest.text !== draft.text;
  const line = problem?.line;
  return (
    <Paper
      role="region"
      aria-label="Unsaved changes"
      shadow="lg"
      px="md"
      py="sm"
      pos="sticky"
      bottom={12}
      style={{ zIndex: 5 }}
    >
      <Stack gap="xs" className="break-anywhere">
        {isOvertaken ? (
          <div role="alert">
            <Text size="sm">
              <b>
                {latest.createdBy} saved version {latest.version}{' '}
                {latest.createdAt && <Age of={latest.createdAt} />}, while you were editing.
              </b>{' '}
              Yours does not have those changes.
            </Text>
            <details>
              <Text component="summary" size="sm" style={{ cursor: 'pointer' }}>
                The text of version {latest.version}
              </Text>
              <Code block mah={220} mt={4} tabIndex={0}>
                {latest.text}
              </Code>
            </details>
          </div>
        ) : (
          <Failure title="This was not saved" error={save.error} />
        )}
        <Group wrap="nowrap" gap="xs">
          <Text size="sm" flex={1} role="status" c={problem ? 'var(--mantine-color-error)' : 'dimmed'}>
            {line && (
              <Anchor
                component="button"
                inherit
                c="inherit"
                fw={600}
                underline="always"
                mr={6}
                onClick={() => onShowLine(line)}
              >
                Line {line}
              </Anchor>
            )}
            {problem?.message ?? 'Not saved yet. Releases in review under this rule set will need a recheck.'}
          </Text>
          <Button variant="default" onClick={onDiscard}>
            Discard
          </Button>
          <Button
            disabled={problem !== undefined}
            loading={save.isPending}
            color={isOvertaken ? 'red' : undefined}
            onClick={() =>
              save.mutate(
                {
                  name: latest.name,
                  text: draft.text,
                  basedOn: isOvertaken ? latest.version : draft.basedOn,
                },
                { onSuccess: onSaved },
              )
            }
          >
            {isOvertaken ? `Save over version ${latest.version}` : `Save as version ${draft.basedOn + 1}`}
          </Button>
        </Group>
      </Stack>
    </Paper>
  );
}
