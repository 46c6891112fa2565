import { Button, Group, Text } from '@mantine/core';
import { IconPlus, IconRoute } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { useProject } from '../../projects/project';
import { Empty } from '../../shared/empty';
import { Failure } from '../../shared/failure';
import { formatTime } from '../../shared/format';
import { Picker } from '../../shared/picker';
import { useSelection } from '../../shared/use-selection';
import { Waiting } from '../../shared/waiting';
import type { Models } from '../use-models';
import { changesBetween, useDraft, type Draft } from './draft';
import { MODEL_TITLES } from './figures';
import { Flowchart } from './flowchart';
import { entriesOf, PendingChanges } from './pending-changes';
import { RunNotices } from './run-notices';
import { SaveVersion } from './save-version';
import { isExtractable, StartDialog } from './start-dialog';
import { StepPanel } from './step-panel';
import { useExtractions, type Run } from './use-extractions';
import { useOutcome } from './use-outcome';

function labelOf({ number, recipe, state, stale, version }: Run): string {
  const remarks = [state !== 'done' && state, version !== null && `v${version}`, stale && 'stale'].filter(
    Boolean,
  );
  return `${number}: ${recipe.name}, ${MODEL_TITLES[recipe.model]}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}`;
}

function originOf(run: Run, runs: Run[]): string {
  const parent = runs.find(({ number }) => number === run.from);
  if (!parent) return 'From the measurements';
  const changes = entriesOf(changesBetween(parent.recipe, run.recipe), run).map(({ text }) => text);
  return `From extraction ${parent.number}${changes.length > 0 ? `, with ${changes.join('; ')}` : ''}`;
}

export function ExtractionView({ models }: { models: Models }): ReactNode {
  const [wished, select] = useSelection();
  const { canEdit } = useViewer();
  const canStart = useProject().devices.some(isExtractable);
  const query = useExtractions();
  const runs = query.data ?? [];
  const run = wished.extraction
    ? runs.find(({ number }) => String(number) === wished.extraction)
    : runs.at(0);
  const draft = useDraft(run);
  if (!query.data) return <Waiting query={query} />;
  const start = canEdit && canStart && (
    <Button
      variant={runs.length > 0 ? 'default' : undefined}
      leftSection={<IconPlus size={16} />}
      onClick={() => select({ edit: 'extraction' })}
    >
      New extraction
    </Button>
  );
  return (
    <>
      <Failure title="This page may be out of date" error={query.error} />
      {run ? (
        <>
          <Group align="end" gap="sm">
            <Picker
              label="Extraction"
              width={300}
              options={runs.map(({ number }) => String(number))}
              value={String(run.number)}
              textOf={(value) => labelOf(runs.find(({ number }) => String(number) === value) ?? run)}
              onChange={(value) => draft.open(Number(value))}
            />
            <Text size="xs" c="dimmed" flex="1 1 240px" lineClamp={3}>
              {originOf(run, runs)}.
              <br />
              By {run.createdBy} on {formatTime(run.createdAt)}.
            </Text>
            {start}
            {run.state === 'done' && (
              <SaveVersion
                key={run.number}
                run={run}
                models={models}
                isChanged={entriesOf(draft, run).length > 0}
              />
            )}
          </Group>
          {run.state !== 'done' && <Flowchart run={run} />}
          <RunNotices key={`notices ${run.number}`} run={run} runs={runs} draft={draft} />
          {run.state === 'done' && <Steps key={run.number} run={run} draft={draft} />}
        </>
      ) : runs.length > 0 ? (
        <Empty
          icon={IconRoute}
          title={`There is no extraction ${wished.extraction}`}
          action={<Button onClick={() => draft.open(runs[0].number)}>Open the latest</Button>}
        >
          Check the link.
        </Empty>
      ) : (
        <Empty icon={IconRoute} title="No model has been extracted yet" action={start}>
          {canStart
            ? `An extraction fits one scalable HICUM, Gummel-Poon or Mextram model to all sizes of a transistor, step by step.${canEdit ? '' : ' An engineer can start one.'}`
            : 'It needs measured npn or pnp transistors with a width and a length. Measurements go in under Uploads, and sizes under Devices.'}
        </Empty>
      )}
      {canEdit && wished.edit === 'extraction' && (
        <StartDialog like={run} onStarted={draft.open} onClose={() => select({ edit: undefined })} />
      )}
    </>
  );
}

function Steps({ run, draft }: { run: Run; draft: Draft }): ReactNode {
  const [wished, select] = useSelection();
  const query = useOutcome(run.number);
  const outcome = query.data;
  if (!outcome)
    return (
      <>
        <Flowchart run={run} />
        <Waiting query={query} />
      </>
    );
  const stepOf = (id?: string): (typeof outcome.steps)[number] | undefined =>
    outcome.steps.find((one) => one.id === id);
  const step = stepOf(wished.step) ?? stepOf('generation') ?? outcome.steps[0];
  const touched = [
    ...Object.keys(draft.ranges),
    ...outcome.parameters.filter(({ name }) => name in draft.fixed).map(({ owner }) => owner),
  ];
  const first = run.steps.findIndex(({ id }) => touched.includes(id));
  return (
    <>
      <Flowchart
        run={run}
        selected={step.id}
        rerunFrom={first < 0 ? undefined : run.stale ? 0 : first}
        onSelect={(id) => select({ step: id, show: undefined })}
      />
      <StepPanel key={step.id} {...{ run, outcome, step, draft }} />
      <PendingChanges run={run} draft={draft} />
    </>
  );
}
