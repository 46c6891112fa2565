import { Button, Group, Paper, Pill, Text } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { Failure } from '../../shared/failure';
import { currentSelection } from '../../shared/use-selection';
import { changesIn, type Changes, type Draft } from './draft';
import classes from './extraction.module.css';
import { figures } from './figures';
import { useExtract, type Run } from './use-extractions';

interface Entry {
  kind: keyof Changes;
  name: string;
  text: string;
}

/** Each in words. */
export function entriesOf({ fixed, ranges }: Changes | Run['recipe'], { steps }: Run): Entry[] {
  const titleOf = (step: string): string => steps.find(({ id }) => id === step)?.title ?? step;
  return [
    ...Object.entries(fixed).map(([name, value]): Entry => ({
      kind: 'fixed',
      name,
      text: value == null ? `${name} released` : `${name} = ${figures(value, 5)}`,
    })),
    ...Object.entries(ranges).map(([name, range]): Entry => ({
      kind: 'ranges',
      name,
      text: `${titleOf(name)}: ${range ? `${range.join(' to ')} V` : 'default range'}`,
    })),
  ];
}

export function PendingChanges({ run, draft }: { run: Run; draft: Draft }): ReactNode {
  const { canEdit } = useViewer();
  const { mutate, isPending, error } = useExtract(draft.open);
  const entries = entriesOf(draft, run);
  if (entries.length === 0) return null;
  return (
    <Paper
      component="section"
      aria-label="Pending changes"
      className={classes.pending}
      p="xs"
      pl="md"
      shadow="lg"
    >
      <Group gap="xs" mb={error ? 'xs' : 0}>
        <Text size="sm" fw={600}>
          Not yet applied
        </Text>
        <Pill.Group flex={1}>
          {entries.map(({ kind, name, text }) => (
            <Pill
              key={kind + name}
              withRemoveButton
              removeButtonProps={{ 'aria-label': `Take back ${text}`, 'aria-hidden': false, tabIndex: 0 }}
              onRemove={() => draft.change(kind, name, undefined)}
            >
              {text}
            </Pill>
          ))}
        </Pill.Group>
        <Button variant="default" onClick={() => draft.open(run.number)}>
          Discard
        </Button>
        {canEdit ? (
          <Button
            leftSection={<IconRefresh size={16} />}
            loading={isPending}
            onClick={() => mutate({ from: run.number, ...changesIn(currentSelection()) })}
          >
            Apply and rerun
          </Button>
        ) : (
          <Text size="sm" c="dimmed">
            An engineer can apply them from this page's address.
          </Text>
        )}
      </Group>
      <Failure title="It was not started" error={error} />
    </Paper>
  );
}
