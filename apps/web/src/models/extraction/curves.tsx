import { Group, Loader, Skeleton, Text, Title } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { CHART } from '../../charts/chart';
import { ChartGrid } from '../../charts/chart-grid';
import { useProject } from '../../projects/project';
import { Failure } from '../../shared/failure';
import { Picker } from '../../shared/picker';
import { choose, useSelection } from '../../shared/use-selection';
import type { Outcome } from './use-outcome';

const CURVES = graphql(
  `
    query ExtractionCurves($slug: String!, $number: Int!, $step: String!, $device: String!, $values: JSON) {
      project(slug: $slug) {
        extractionCurves(number: $number, step: $step, device: $device, values: $values) {
          ...ChartFields
        }
      }
    }
  `,
  [CHART],
);

const ROLES = { line: 'model' };

interface Props {
  number: number;
  step: string;
  sizes: Outcome['sizes'];
  /** In place of the extraction's. */
  values: Record<string, number>;
}

export function Curves({ number, step, sizes, values }: Props): ReactNode {
  const { slug } = useProject();
  const [wished, select] = useSelection();
  const labels = new Map(
    sizes.map(({ device, w, l, nf }) => [device, `${device} (${nf > 1 ? `${nf} × ` : ''}${w} × ${l} µm)`]),
  );
  const device = choose([...labels.keys()], wished.device);
  const wanted = { slug, number, step, device, values };
  // One request at a time, and then the latest wish: a slider moves faster than the server answers.
  const [asked, setAsked] = useState(wanted);
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['extraction-curves', asked],
    queryFn: async () => ({ ...asked, charts: (await request(CURVES, asked)).project.extractionCurves }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 10_000,
  });
  if (!isFetching && JSON.stringify(asked) !== JSON.stringify(wanted)) setAsked(wanted);
  return (
    <>
      <Group justify="space-between" align="end">
        <div>
          <Group gap="xs">
            <Title order={3}>Measured and modelled</Title>
            {isFetching && <Loader size={14} role="status" aria-label="Updating the curves" />}
          </Group>
          <Text size="sm" c="dimmed">
            {Object.keys(values).length > 0
              ? 'With your changes, and the other parameters not yet refitted.'
              : 'With the final values of this extraction.'}
          </Text>
        </div>
        <Picker
          label="Transistor"
          width={280}
          options={[...labels.keys()]}
          value={device}
          textOf={(name) => labels.get(name) ?? name}
          onChange={(name) => select({ device: name })}
        />
      </Group>
      <Failure title="The curves could not be drawn" error={error} onRetry={() => void refetch()} />
      {data?.device !== device ? (
        !error && <Skeleton h={420} />
      ) : data.charts.length > 0 ? (
        <ChartGrid
          charts={data.charts}
          name={device}
          roles={ROLES}
          columns={Math.min(data.charts.length, 2)}
        />
      ) : (
        <Text size="sm" c="dimmed">
          {device} has no measurement that shows this step.
        </Text>
      )}
    </>
  );
}
