import { SimpleGrid, Skeleton } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { ChartCard } from '../charts/chart-card';
import { Failure } from '../shared/failure';
import { Waiting } from '../shared/waiting';
import { useCharts, type RunChoice } from './run';

const COLUMNS = 2;

export function RunCharts({
  own,
  partner,
  method,
  children,
}: {
  own: RunChoice;
  partner: RunChoice | undefined;
  method: string;
  /** Follows the first row of charts, so that neither is far down the page. */
  children: ReactNode;
}): ReactNode {
  const query = useCharts(own.id);
  const other = useCharts(partner?.id);
  const partnerDevice = partner?.device;
  const cards = useMemo(
    () =>
      query.data
        ?.filter((chart) => chart.method === method)
        .map((chart) => {
          const match = other.data?.find(({ id }) => id === chart.id);
          const overlay = match && partnerDevice ? [{ device: partnerDevice, series: match.series }] : [];
          return { chart, layers: [{ device: own.device, series: chart.series }, ...overlay] };
        }),
    [query.data, other.data, own.device, partnerDevice, method],
  );
  const grid = (some: typeof cards = []): ReactNode =>
    some.length > 0 && (
      <SimpleGrid cols={{ base: 1, md: COLUMNS }}>
        {some.map((card) => (
          <ChartCard key={card.chart.id} {...card} />
        ))}
      </SimpleGrid>
    );
  return (
    <>
      <Failure title="The other curves could not be loaded" error={other.error} />
      {cards ? grid(cards.slice(0, COLUMNS)) : query.error ? <Waiting query={query} /> : <Skeleton h={400} />}
      {children}
      {grid(cards?.slice(COLUMNS))}
    </>
  );
}
