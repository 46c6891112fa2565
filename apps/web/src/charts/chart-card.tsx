import { useCallback, type ReactNode } from 'react';
import type { Chart, Layer, PointLink } from './chart';
import { tableOf } from './chart-table';
import { figureOf } from './figure';
import type { Scheme } from './inks';
import { Plot } from './plot';

interface Props {
  chart: Chart;
  layers: Layer[];
  /** Called on a click on a point that has a link. */
  onPoint?(link: PointLink): void;
}

/** A chart as the server describes it. */
export function ChartCard({ chart, layers, onPoint }: Props): ReactNode {
  const figure = useCallback((scheme: Scheme) => figureOf(chart, layers, scheme), [chart, layers]);
  return (
    <Plot
      title={chart.title}
      name={`${layers[0].device}-${chart.id}`}
      note={chart.note}
      figure={figure}
      table={() => tableOf(chart, layers)}
      onPoint={onPoint && (({ customdata }) => onPoint(customdata as unknown as PointLink))}
    />
  );
}
