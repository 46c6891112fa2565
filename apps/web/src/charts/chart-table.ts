import type { Axis, Chart, Layer } from './chart';
import type { PlotTable } from './table';

const cell = ({ categories }: Axis, value: number): string | number => categories?.[value] ?? value;

/** A row for each point. */
export function tableOf({ xAxis, yAxis }: Chart, layers: Layer[]): PlotTable {
  const all = layers.flatMap(({ series }) => series);
  const hasBands = all.some(({ low }) => low);
  const hasLabels = all.some(({ labels }) => labels);
  return {
    columns: [
      { name: 'source' },
      { name: 'series' },
      { name: 'kind' },
      { name: xAxis.label, unit: xAxis.unit },
      { name: yAxis.label, unit: yAxis.unit },
      ...(hasBands ? ['low', 'high'].map((name) => ({ name, unit: yAxis.unit })) : []),
      ...(hasLabels ? [{ name: 'point' }] : []),
    ],
    rows: layers.flatMap(({ device, series, roles }) =>
      series.flatMap(({ label, style, x, y, low, high, labels }) =>
        x.map((value, i) => [
          device,
          label,
          style ? (roles?.[style] ?? style) : 'line',
          cell(xAxis, value),
          cell(yAxis, y[i]),
          ...(hasBands ? [low?.[i], high?.[i]] : []),
          ...(hasLabels ? [labels?.[i]] : []),
        ]),
      ),
    ),
  };
}
