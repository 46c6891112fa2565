import { Alert, Badge, Box, Group, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import { DataTable } from '../../shared/data-table';
import { countOf, formatTime } from '../../shared/format';
import { Section } from '../../shared/section';
import { Waiting } from '../../shared/waiting';
import { limitText, Matrix, percent, tint, type Cell } from '../matrix';
import { Outcome } from '../outcome';
import { scopeText } from '../subject';
import type { Verification } from '../use-models';
import { CellDrawer } from './cell-drawer';
import { Downloads } from './downloads';
import { useResult, type Result } from './use-result';

const LEGEND = [0.02, 0.05, 0.1, 0.2, 0.5, 1];
const MOST_PROBLEMS = 200;

/** Logarithmic, from 2 % to 100 %. */
const shade = (rms: number): string => tint('blue', Math.log(rms / 0.02) / Math.log(50));

export function Findings({ run }: { run: Verification }): ReactNode {
  const query = useResult(run.number);
  if (!query.data) return <Waiting query={query} />;
  const { window, quantities, devices, errors, problems } = query.data;
  const cellOf = (device: string, quantity: string): Cell | undefined => {
    const row = errors.find((one) => one.device === device && one.quantity === quantity);
    if (!row) return undefined;
    const hasGaps = row.leftOut.some(({ reason }) => reason === 'not-simulated');
    return {
      text: (row.rms === null ? 'no points' : percent(row.rms)) + (hasGaps ? ' (gaps)' : ''),
      verdict: row.verdict,
      background: row.rms === null ? undefined : shade(row.rms),
    };
  };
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
        <Matrix
          label="RMS errors"
          devices={devices.map(({ name }) => name)}
          quantities={quantities}
          cellOf={cellOf}
          limitOf={(quantity) => errors.find((one) => one.quantity === quantity)?.limit}
        />
        <Group gap="md" fz="xs">
          <Group gap={2} aria-hidden>
            {LEGEND.map((rms) => (
              <Box key={rms} px={8} py={2} c="bright" bdrs={4} style={{ background: shade(rms) }}>
                {limitText(rms)}
              </Box>
            ))}
          </Group>
          <Text size="xs" c="dimmed">
            ✓ within its limit, ✗ not. Gaps are points that could not be simulated. A cell opens its setups
            and plots.
          </Text>
        </Group>
      </Section>
      <Devices devices={devices} />
      {problems.length > 0 && <Problems problems={problems} />}
      <CellDrawer run={run} quantities={quantities} />
    </>
  );
}

/** Above the matrix, which would otherwise look complete. */
function Shortfalls({ result: { devices, problems } }: { result: Result }): ReactNode {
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
  return (
    <Section
      title="Devices"
      description="Simulated currents and admittances are multiplied by the number of parallel copies."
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
            hidden: devices.every(({ failure, notes }) => !failure && notes.length === 0),
            cell: ({ failure, notes }) => (
              <Stack gap={2}>
                {failure && <b>Not verified in full: {failure}</b>}
                {notes.map((note) => (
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

function Problems({ problems }: Pick<Result, 'problems'>): ReactNode {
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
