import { formatQuantity } from '@waferline/rf-core';
import { groupBy } from '../../group-by';
import { curves, describeBias } from '../../methods/bipolar/operating-point';
import {
  chart,
  FREQUENCY_AXIS,
  linearAxis,
  logAxis,
  type Axis,
  type Chart,
  type Series,
} from '../../methods/charts';
import type { ComparedBias, ComparedPoint, SetupComparison } from '../comparison';
import { pool, type SetupErrors } from '../errors';
import { quantityOf, type Abscissa, type QuantityId } from '../quantities';

type Placed = ComparedBias & { point: ComparedPoint };
type Side = 'measured' | 'simulated';

/** More curves than this are thinned, or they could not be told apart. */
const MOST_CURVES = 10;
/** On a logarithmic axis, of the smallest reading. A model's current at zero bias would stretch it over a hundred decades. */
const LOWEST_SHOWN = 1e-3;

/** Measured against simulated, for one quantity of one setup. `baseline` is the same setup under another library. */
export function comparisonCharts(
  setup: SetupComparison,
  quantity: QuantityId,
  baseline?: SetupComparison,
): Chart[] {
  const { label, unit, against, log, complex } = quantityOf(quantity);
  const all = placed(setup, quantity);
  const views = against
    .map((abscissa) => ({ abscissa, curves: curvesOf(setup, quantity, abscissa) }))
    .filter((view) => view.curves.reduce((sum, { points }) => sum + points.length, 0) > all.length / 2);
  // A grid of biases could be drawn either way; one that is mostly a sweep of the other is not.
  const shown = views.filter(
    ({ curves: own }) =>
      own.length <= MOST_CURVES || views.every((other) => other.curves.length >= own.length),
  );
  const chosen = shown.length > 0 ? shown : [{ abscissa: against[0], curves: [{ label: '', points: all }] }];

  return chosen.flatMap(({ abscissa, curves: own }) => {
    const isOutput = abscissa === 'vce' && unit === 'A';
    const yAxis = (log && !isOutput ? logAxis : linearAxis)(complex ? `|${label}|` : label, unit);
    const kept = own.filter((_, k) => k % Math.ceil(own.length / MOST_CURVES) === 0);
    const earlier =
      baseline && new Map(curvesOf(baseline, quantity, abscissa).map((curve) => [curve.label, curve.points]));
    const draw = (part: string, axis: Axis, value: (point: ComparedPoint, side: Side) => number): Chart[] => {
      const series = (name: string, points: Placed[], side: Side, style: Series['style']): Series => ({
        label: name,
        style,
        x: points.map((one) => positionOf(one, abscissa, side, setup.area)),
        y: points.map(({ point }) => value(point, side)),
      });
      const lines = kept.flatMap(({ label: name, points }) => {
        const isAlone = points.length < 2 || shown.length === 0;
        const before = earlier?.get(name);
        const modelled = series(isAlone ? 'Model' : name, points, 'simulated', isAlone ? 'points' : 'line');
        return [
          series(
            name || 'Measured',
            points.filter(({ point }) => isTrusted(point)),
            'measured',
            'points',
          ),
          modelled,
          ...(before ? [series(name, before, 'simulated', 'model')] : []),
        ];
      });
      const doubted = series(
        'At compliance or in the noise',
        kept.flatMap(({ points }) => points).filter(({ point }) => !isTrusted(point)),
        'measured',
        'excluded',
      );
      const xAxis = axisOf(abscissa, setup.area);
      const note = `Points are measured and lines simulated${baseline ? '; dashed lines are the baseline library' : ''}.${kept.length < own.length ? ` ${kept.length} of ${own.length} curves.` : ''}`;
      return chart(`${setup.setup}/${quantity}${part}/${abscissa}`, xAxis, axis, [...lines, doubted], 1).map(
        (one) => ({
          ...one,
          title: `${one.title}: ${setup.setup}`,
          note,
        }),
      );
    };
    const phase = (point: ComparedPoint, side: Side): number => {
      const [measured, simulated] = point.phases ?? [NaN, NaN];
      // Both are kept on the turn that has the measurement between −270° and 90°, where a transistor's phases lie.
      const turned = measured > 120 ? measured - 360 : measured;
      return side === 'measured' ? turned : simulated - 360 * Math.round((simulated - turned) / 360);
    };
    const floor =
      LOWEST_SHOWN *
      all.reduce((least, { point }) => Math.min(least, Math.abs(point.measured) || Infinity), Infinity);
    const magnitude = (point: ComparedPoint, side: Side): number =>
      Math.abs(point[side]) < floor ? NaN : Math.abs(point[side]);
    return [
      ...draw('', yAxis, yAxis.log ? magnitude : (point, side) => point[side]),
      ...(complex ? draw('-phase', linearAxis(`Phase of ${label}`, '°'), phase) : []),
    ];
  });
}

const isTrusted = ({ leftOut }: ComparedPoint): boolean =>
  leftOut !== 'at-compliance' && leftOut !== 'noise-floor';

const placed = ({ points, biases }: SetupComparison, quantity: QuantityId): Placed[] =>
  points.filter((point) => point.quantity === quantity).map((point) => ({ point, ...biases[point.bias] }));

/** Those along which the abscissa varies. */
function curvesOf(
  setup: SetupComparison,
  quantity: QuantityId,
  abscissa: Abscissa,
): { label: string; points: Placed[] }[] {
  const points = placed(setup, quantity);
  const signalOf = ({ point }: Placed, except: Abscissa): string[] => [
    ...(point.frequency &&
    except !== 'frequency' &&
    points.some((one) => one.point.frequency !== point.frequency)
      ? [formatQuantity(point.frequency, 'Hz')]
      : []),
    ...(point.power && except !== 'power' ? [formatQuantity(point.power, 'W')] : []),
  ];
  const position = (one: Placed): number => positionOf(one, abscissa, 'measured', 1);
  const all =
    abscissa === 'frequency' || abscissa === 'power'
      ? Array.from(
          groupBy(points, (one) =>
            [describeBias(one, one.isCurrentDriven ? 'ib' : 'vbe', 'vce'), ...signalOf(one, abscissa)].join(
              ', ',
            ),
          ),
          ([label, members]) => ({ label, points: members.sort((a, b) => position(a) - position(b)) }),
        )
      : [...groupBy(points, (one) => signalOf(one, abscissa).join(', '))].flatMap(([signal, members]) =>
          (abscissa === 'vbe' || abscissa === 'jc'
            ? curves(members, 'vbe', 'vce', 'vcb')
            : abscissa === 'vce'
              ? curves(members, 'vce', 'vbe', 'ib')
              : curves(members, abscissa, 'vbe', 'vce', 'vcb')
          ).map((curve) => ({ ...curve, label: [curve.label, signal].filter(Boolean).join(', ') })),
        );
  // A base current's rise with Vce is no sweep of Vbe, nor one of Jc.
  const settingOf =
    abscissa === 'jc' || abscissa === 'vbe'
      ? (one: Placed): number => (one.isCurrentDriven ? one.ib : one.vbe || one.ic)
      : position;
  return all.filter((curve) => new Set(curve.points.map(settingOf)).size > 1);
}

function positionOf(one: Placed, abscissa: Abscissa, side: Side, area: number | undefined): number {
  if (abscissa === 'frequency' || abscissa === 'power') return one.point[abscissa] ?? NaN;
  if (abscissa !== 'jc') return one[abscissa];
  // Where the current was not read, the model's stands for it.
  const ic = side === 'simulated' || Number.isNaN(one.ic) ? one.simulatedIc : one.ic;
  return ic / (area ?? 1);
}

function axisOf(abscissa: Abscissa, area: number | undefined): Axis {
  if (abscissa === 'frequency') return FREQUENCY_AXIS;
  if (abscissa === 'power') return logAxis('Input power', 'W');
  if (abscissa === 'jc') return area ? logAxis('Jc', 'A/m^2') : logAxis('Ic', 'A');
  return linearAxis(`V${abscissa.slice(1)}`, 'V');
}

/** How a model's error moves with temperature; nothing where there is only one. */
export function temperatureCharts(
  rows: readonly SetupErrors[],
  device: string,
  quantity: QuantityId,
): Chart[] {
  const own = rows.filter((row) => row.device === device && row.quantity === quantity && row.points > 0);
  const byTemperature = [...groupBy(own, ({ tempC }) => tempC)].sort(([a], [b]) => a - b);
  const series = (label: string, figure: 'rms' | 'mean'): Series => ({
    label,
    x: byTemperature.map(([tempC]) => tempC),
    y: byTemperature.map(([, parts]) => pool(parts)[figure] ?? NaN),
  });
  const { label } = quantityOf(quantity);
  return chart(
    `${quantity}/temperature`,
    linearAxis('Temperature', 'degC'),
    linearAxis(`Error of ${label}`, '%'),
    [series('RMS', 'rms'), series('Mean', 'mean')],
  );
}
