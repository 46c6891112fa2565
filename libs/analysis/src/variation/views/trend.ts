import { categoryAxis, linearAxis, type Chart, type Series } from '../../methods/charts';
import type { StudyOutcome } from '../../pipeline/studies';
import type { GroupRow } from '../rows';
import type { VariationStudy } from '../study';
import { printer, table } from './cells';

function meanSeries(label: string, groups: GroupRow[], all: GroupRow[]): Series {
  return {
    label,
    style: 'points',
    x: groups.map((group) => all.indexOf(group)),
    y: groups.map(({ mean }) => mean.value),
    low: groups.map(({ mean }) => mean.low ?? mean.value),
    high: groups.map(({ mean }) => mean.high ?? mean.value),
    labels: groups.map(({ dies }) => `${dies} ${dies === 1 ? 'die' : 'dies'}`),
    links: groups.map(({ lot, wafer, devices, setup, parameter }) => ({
      lot,
      wafer: wafer ?? undefined,
      device: devices[0],
      setup,
      parameter,
    })),
  };
}

export function trendView({ row, fit }: VariationStudy, groups: GroupRow[]): StudyOutcome {
  const { unit, trend } = row;
  const lots = groups.filter(({ wafer }) => wafer === null);
  const wafers = groups.filter(({ wafer }) => wafer !== null);
  const yAxis = linearAxis(row.label, unit);
  const line = fit.trend?.line ?? [];
  const fitted: Series = {
    label: 'Trend',
    style: 'line',
    x: line.map((_, i) => i),
    y: line.map(({ value }) => value),
    low: line.map(({ low }) => low),
    high: line.map(({ high }) => high),
  };
  const overLots: Chart = {
    id: 'lots',
    title: 'Lot means',
    note: fit.components.wafer
      ? "A lot's 95 % interval allows for its wafers and dies."
      : "With one wafer a lot, an interval allows only for that wafer's dies.",
    xAxis: categoryAxis(
      'Lot',
      lots.map(({ lot }) => lot),
    ),
    yAxis,
    series: [meanSeries('Lots', lots, lots), ...(fit.trend ? [fitted] : [])],
  };
  const overWafers: Chart = {
    id: 'wafers',
    title: 'Wafer means',
    note: 'With 95 % intervals. Where a pattern is significant, the means are corrected to the same sites.',
    xAxis: categoryAxis(
      'Wafer',
      wafers.map(({ lot, wafer }) => `${lot}/${wafer}`),
    ),
    yAxis,
    series: [meanSeries('Wafers', wafers, wafers)],
  };
  const print = printer(row.mean.value, unit, 4);
  const slope = trend.slope
    ? ` The slope's 95 % interval is ${printer(trend.slope.high - trend.slope.value, unit).range(trend.slope)} a lot.`
    : '';
  return {
    id: 'trend',
    title: 'Trend over lots',
    description: trend.statement + slope,
    charts: [...(lots.length > 1 ? [overLots] : []), ...(wafers.length > 1 ? [overWafers] : [])],
    tables: table('Means by lot', lots.length > 1 ? lots : [], [
      ['Lot', undefined, (one) => one.lot],
      ['Wafers', '', (one) => wafers.filter(({ lot }) => lot === one.lot).length],
      ['Dies', '', (one) => one.dies],
      ['Mean', unit, (one) => print.one(one.mean.value)],
      ['95 % interval', unit, (one) => print.range(one.mean)],
    ]),
  };
}
