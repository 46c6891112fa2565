import { Alert, Button, Group, Paper, Stack, Text } from '@mantine/core';
import { IconAlertCircle, IconAlertTriangle, IconHourglass } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { Failure } from '../../shared/failure';
import { CHANGED } from '../run-status';
import { isUnderWay } from '../use-models';
import { changesBetween, type Draft } from './draft';
import { entriesOf } from './pending-changes';
import { useExtract, type Run } from './use-extractions';

const NO_CHANGES = { fixed: {}, ranges: {} };

/** All that stands between a run and a sound result that is up to date, and nothing once it has one. */
export function RunNotices({ run, runs, draft }: { run: Run; runs: Run[]; draft: Draft }): ReactNode {
  const { canEdit } = useViewer();
  const { mutate, isPending, error } = useExtract(draft.open);
  const again = (label: string, changes: object = {}): ReactNode =>
    canEdit && (
      <Button variant="default" loading={isPending} onClick={() => mutate({ from: run.number, ...changes })}>
        {label}
      </Button>
    );
  const refusal = <Failure title="It was not started" error={error} />;
  const place = run.steps.findIndex(({ id }) => id === run.step);
  const step = place < 0 ? undefined : `step ${place + 1} of ${run.steps.length}, ${run.steps[place].title}`;

  if (isUnderWay(run))
    return (
      <Paper p="md" role="status">
        <Text fw={600}>
          {step ? `Extracting ${run.recipe.name}: ${step}` : `${run.recipe.name} is waiting for a worker`}
        </Text>
        <Text size="sm" c="dimmed">
          It goes on if you leave this page.
        </Text>
      </Paper>
    );
  if (run.failure) {
    const parent = runs.find(({ number, state }) => number === run.from && state === 'done');
    const settings = entriesOf(run.recipe, run).map(({ text }) => text);
    return (
      <>
        <Alert
          color="red"
          title={`It failed${step ? ` at ${step}` : ''}`}
          icon={<IconAlertCircle />}
          className="break-anywhere"
        >
          <Stack gap="xs">
            <div>Cause: {run.failure}.</div>
            {settings.length > 0 && <div>Its settings: {settings.join('; ')}.</div>}
            <Group gap="xs">
              {parent && (
                <Button
                  onClick={() =>
                    draft.open(
                      parent.number,
                      changesBetween(parent.recipe, run.recipe),
                      run.step ?? undefined,
                    )
                  }
                >
                  Edit the changes
                </Button>
              )}
              {!parent &&
                settings.length > 0 &&
                again(
                  'Run without these settings',
                  changesBetween(run.recipe, { ...run.recipe, ...NO_CHANGES }),
                )}
              {again('Run again')}
            </Group>
          </Stack>
        </Alert>
        {refusal}
      </>
    );
  }
  const stopped = run.steps.filter(({ status }) => status === 'not-converged');
  return (
    <>
      {run.stale && (
        <Alert color="orange" py="xs" icon={<IconHourglass />} styles={{ wrapper: { alignItems: 'center' } }}>
          <Group justify="space-between">
            <div>
              <b>Stale.</b> Since this extraction there was a change to{' '}
              {run.changed.map((kind) => CHANGED[kind]).join(', and to ')}. A rerun starts from the first
              step.
            </div>
            {again('Extract again')}
          </Group>
        </Alert>
      )}
      {refusal}
      {stopped.length > 0 && (
        <Alert color="orange" py="xs" icon={<IconAlertTriangle />}>
          <b>Not converged: {stopped.map(({ title }) => title).join(', ')}.</b> Each of these steps gives its
          cause.
        </Alert>
      )}
    </>
  );
}
