import { Alert, Badge, Group, Stack } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import { DataTable } from '../../shared/data-table';
import { countOf, formatTime } from '../../shared/format';
import { Section } from '../../shared/section';
import { Waiting } from '../../shared/waiting';
import { Outcome } from '../outcome';
import { scopeText } from '../subject';
import type { Verification } from '../use-models';
import { CellDrawer } from './cell-drawer';
import { Downloads } from './downloads';
import { ErrorMatrix } from './error-matrix';
import { useResult, type Result } from './use-result';

const MOST_PROBLEMS = 200;

export function Findings({ run }: { run: Verification }): ReactNode {
  const query = useResult(run.number);
  if (!query.data) return <Waiting query={query} />;
  const { window, quantities, devices, problems } = query.data;
  return (
    <>
      <Shortfalls result={query.data} />
      <Section
        title={
          <Group gap="sm">
            RMS error against silicon
            <Outcome run={run} />
          </Group>
        }
        description={
          <>
            Simulated by <b>{run.summary?.simulators.join(' and ')}</b>. {scopeText(run)};{' '}
            <Symbols>{window.text}</Symbols>.
            <br />
            Verification {run.number}, by {run.createdBy} on {formatTime(run.createdAt)}, with recipe{' '}
            {run.recipeVersion}.
          </>
        }
        actions={<Downloads run={run} />}
      >
        <ErrorMatrix result={query.data} opens="its setups and plots" />
      </Section>
      <Devices devices={devices} />
      {problems.length > 0 && <Problems problems={problems} />}
      <CellDrawer run={run} quantities={quantities} />
    </>
  );
}

/** Above the matrix, which would otherwise look complete. */
export function Shortfalls({ result: { devices, problems } }: { result: Result }): ReactNode {
  const failed = devices.filter(({ failure }) => failure);
  if (failed.length + problems.length === 0) return null;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const counts = [
    errors > 0 && countOf(errors, 'error'),
    problems.length > errors && countOf(problems.length - errors, 'warning'),
  ];
  return (
    <Alert
      color={errors > 0 ? 'red' : 'orange'}
      py="xs"
      icon={<IconAlertTriangle />}
      className="break-anywhere"
    >
      {failed.length > 0 && <b>Not verified in full: {failed.map(({ name }) => name).join(', ')}. </b>}
      {problems.length === 1
        ? `${problems[0].file}: ${problems[0].message}.`
        : `See the ${counts.filter(Boolean).join(' and ')} under Problems, below.`}
    </Alert>
  );
}

function Devices({ devices }: Pick<Result, 'devices'>): ReactNode {
  const shared = devices[0]?.notes.filter((note) => devices.every(({ notes }) => notes.includes(note))) ?? [];
  const ownOf = (notes: string[]): string[] => notes.filter((note) => !shared.includes(note));
  return (
    <Section
      title="Devices"
      description={[
        'Simulated currents and admittances are multiplied by the number of parallel copies.',
        ...shared,
      ].join(' ')}
    >
      <DataTable
        label="Verified devices"
        rows={devices}
        columns={[
          { head: 'Device', cell: ({ name }) => name },
          { head: 'Model', cell: ({ model, params }) => [model, params].filter(Boolean).join(' ') || '–' },
          { head: 'Parallel', cell: ({ parallel }) => parallel, alignRight: true },
          { head: 'Dies', cell: ({ dies }) => dies, alignRight: true },
          {
            head: 'Simulator',
            cell: ({ simulator }) => (simulator ? `${simulator.name} ${simulator.version}` : '–'),
          },
          {
            head: 'Notes',
            wraps: true,
            width: '45%',
            hidden: devices.every(({ failure, notes }) => !failure && ownOf(notes).length === 0),
            cell: ({ failure, notes }) => (
              <Stack gap={2}>
                {failure && <b>Not verified in full: {failure}</b>}
                {ownOf(notes).map((note) => (
                  <div key={note}>{note}</div>
                ))}
              </Stack>
            ),
          },
        ]}
      />
    </Section>
  );
}

export function Problems({ problems }: Pick<Result, 'problems'>): ReactNode {
  const shown = problems.toSorted((a, b) => a.severity.localeCompare(b.severity)).slice(0, MOST_PROBLEMS);
  return (
    <Section
      title="Problems"
      description={shown.length < problems.length && `The first ${shown.length} of ${problems.length}.`}
    >
      <DataTable
        label="Problems"
        rows={shown}
        columns={[
          {
            head: 'Severity',
            width: 90,
            cell: ({ severity }) => (
              <Badge radius="sm" miw="max-content" color={severity === 'error' ? 'red' : 'orange'}>
                {severity}
              </Badge>
            ),
          },
          { head: 'File', wraps: true, cell: ({ file, line }) => (line === null ? file : `${file}:${line}`) },
          { head: 'Cause', wraps: true, cell: ({ message }) => message },
        ]}
      />
    </Section>
  );
}
