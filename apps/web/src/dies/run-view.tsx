import { Alert, Tabs, Text } from '@mantine/core';
import { IconAlertTriangle, IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useProject } from '../projects/project';
import { Symbols } from '../quantities/symbols';
import { Failure } from '../shared/failure';
import { formatTime } from '../shared/format';
import { choose, useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import type { DieAddress } from './die-link';
import { Provenance, ValueSource } from './provenance';
import { useCharts, useRun, type RunChoice } from './run';
import { RunCharts } from './run-charts';
import { RunValues } from './run-values';

interface Props {
  address: DieAddress;
  own: RunChoice;
  /** The pair's other device, or another run of this one. */
  partner: RunChoice | undefined;
}

export function RunView({ address, own, partner }: Props): ReactNode {
  const { methods } = useProject();
  const [wished, select] = useSelection();
  const query = useRun(own.id);
  const other = useRun(partner?.id);
  const charts = useCharts(own.id);
  if (!query.data) return <Waiting query={query} />;
  const run = query.data;
  const ids = [...new Set([...run.results, ...(charts.data ?? [])].map(({ method }) => method ?? ''))];
  const method = choose(
    ids,
    wished.method,
    run.results.find(({ parameter }) => parameter === wished.parameter)?.method,
    'cutoff-frequencies',
  );
  const results = run.results.filter((result) => result.method === method);
  return (
    <>
      {run.supersededAt && (
        <Alert icon={<IconHistory />} title="This is an earlier run">
          It was replaced on {formatTime(run.supersededAt)}. Maps and statistics use the current one.
        </Alert>
      )}
      {run.problems.map(({ severity, file, line, message }, i) => (
        <Alert
          key={i}
          color={severity === 'error' ? 'red' : 'orange'}
          icon={<IconAlertTriangle />}
          title={line === null ? file : `${file}, line ${line}`}
        >
          {message}
        </Alert>
      ))}
      <Failure title={`${partner?.device} could not be loaded`} error={other.error} />
      {ids.length > 0 && (
        <Tabs variant="pills" value={method} onChange={(id) => select({ method: id ?? undefined })}>
          <Tabs.List aria-label="Methods">
            {ids.map((id) => (
              <Tabs.Tab key={id} value={id}>
                <Symbols>
                  {methods.find((one) => one.id === id)?.title ?? id[0].toUpperCase() + id.slice(1)}
                </Symbols>
              </Tabs.Tab>
            ))}
          </Tabs.List>
          <Tabs.Panel
            value={method}
            pt="md"
            display="grid"
            style={{ gap: 'var(--mantine-spacing-md)', gridTemplateColumns: 'minmax(0, 1fr)' }}
          >
            <RunCharts own={own} partner={partner} method={method}>
              {results.length > 0 && (
                <RunValues
                  device={own.device}
                  results={results}
                  sourceOf={(result) => <ValueSource run={run} address={address} result={result} />}
                  partner={partner && other.data && { device: partner.device, results: other.data.results }}
                />
              )}
            </RunCharts>
          </Tabs.Panel>
        </Tabs>
      )}
      {ids.length === 0 && !charts.data && <Waiting query={charts} />}
      {ids.length === 0 && charts.data && (
        <Text size="sm" c="dimmed">
          No method applies to this setup.
        </Text>
      )}
      <Provenance run={run} address={address} />
    </>
  );
}
