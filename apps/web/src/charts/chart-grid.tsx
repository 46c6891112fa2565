import { SimpleGrid } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import type { Chart, Layer, PointLink } from './chart';
import { ChartCard } from './chart-card';

interface Props {
  charts: Chart[];
  /** Starts the names of saved images. */
  name: string;
  /** On a wide screen. */
  columns?: number;
  roles?: Layer['roles'];
  onPoint?(link: PointLink): void;
}

/** Charts of one layer each. */
export function ChartGrid({ charts, name, columns = 2, roles, onPoint }: Props): ReactNode {
  const cards = useMemo(
    () => charts.map((chart) => ({ chart, layers: [{ device: name, series: chart.series, roles }] })),
    [charts, name, roles],
  );
  return (
    <SimpleGrid cols={{ base: 1, md: Math.min(2, columns), lg: columns }}>
      {cards.map((card) => (
        <ChartCard key={card.chart.id} {...card} onPoint={onPoint} />
      ))}
    </SimpleGrid>
  );
}
