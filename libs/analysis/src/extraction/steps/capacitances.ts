import { fitJunctionLaw, fitLine, mean, median, type ProcessValues } from '@waferline/rf-core';
import { groupBy } from '../../group-by';
import { linearAxis } from '../../methods/charts';
import { JUNCTIONS, spreadOut, type Sample } from '../data/samples';
import { within } from '../fit/selection';
import { layoutOf, lineChart, nominalSamples, type Direct, type Step, type StepContext } from './step';
import { pinchVoltage } from './structures';

type Law = [zeroBias: string, builtIn: string, grading: string];

interface Junction {
  label: string;
  forward(sample: Sample): number;
  /** µm² and µm. */
  sizes(layout: Record<string, number>): [area: number, perimeter: number];
  bottom: Law;
  edge: Law;
  oxide?: string;
}

const PARTS: Record<(typeof JUNCTIONS)[number], Junction> = {
  cbe: {
    label: 'Cbe',
    forward: ({ vbe }) => vbe,
    sizes: (g) => [g.ae, g.p_be],
    bottom: ['cjei', 'vdei', 'zei'],
    edge: ['cjep', 'vdep', 'zep'],
    oxide: 'ceox',
  },
  cbc: {
    label: 'Cbc',
    forward: ({ vcb }) => -vcb,
    sizes: (g) => [g.ae, g.p_bc],
    bottom: ['cjci', 'vdci', 'zci'],
    edge: ['cjcp', 'vdcx', 'zcx'],
    oxide: 'ccox',
  },
  ccs: {
    label: 'Ccs',
    forward: ({ vcs }) => -vcs,
    sizes: (g) => [g.wcs * g.lcs, 2 * (g.wcs + g.lcs)],
    bottom: ['cjsb', 'vds', 'zs'],
    edge: ['cjsp', 'vds', 'zs'],
  },
};

const FEWEST_BIASES = 5;
/** The least share of a capacitance that any part starts with, since a fit cannot grow one from nothing. */
const LEAST_SHARE = 0.1;

type Curve = { voltage: number; capacitance: number }[];

/** The zero-bias value, built-in voltage, grading and constant part of a curve. */
function lawOf(curve: Curve, [zeroBias, builtIn, grading]: Law, oxide: string | undefined): ProcessValues {
  const atZero = curve.reduce((a, b) => (Math.abs(b.voltage) < Math.abs(a.voltage) ? b : a)).capacitance;
  const {
    cj0,
    vj,
    m,
    cpar = 0,
  } = (curve.length >= FEWEST_BIASES ? fitJunctionLaw(curve).fit.values : {}) as Partial<
    Record<string, number>
  >;
  const isSound = cj0 && vj && m && vj > 0.4 && vj < 1.3 && m > 0.15 && m < 0.7 && cpar >= 0;
  const shape = isSound ? { [builtIn]: vj, [grading]: m } : {};
  if (!oxide) return { [zeroBias]: atZero, ...shape };
  // A law that seems too flat for a junction holds a constant part.
  const constant = Math.max(
    isSound ? cpar : m && m > 0 ? atZero * (1 - Math.min(m / 0.3, 1)) : 0,
    LEAST_SHARE * atZero,
  );
  return { [zeroBias]: Math.max(atZero - constant, LEAST_SHARE * atZero), [oxide]: constant, ...shape };
}

function separate(context: StepContext, name: (typeof JUNCTIONS)[number], direct: Required<Direct>): void {
  const { data, range } = context;
  const { label, forward, sizes, bottom, edge, oxide } = PARTS[name];
  const readings = data.transistors.flatMap((transistor) => {
    const [area, perimeter] = sizes(layoutOf(context, transistor));
    const own = nominalSamples(data, transistor).filter(
      (one) => one[name] > 0 && within(forward(one), range),
    );
    return Array.from(
      groupBy(own, (one) => Number(forward(one).toFixed(2)) + 0),
      ([voltage, like]) => ({ voltage, x: perimeter / area, y: mean(like.map((one) => one[name])) / area }),
    );
  });
  const byVoltage = Array.from(
    groupBy(readings, ({ voltage }) => voltage),
    ([voltage, own]) => ({ voltage, x: own.map(({ x }) => x), y: own.map(({ y }) => y) }),
  ).sort((a, b) => a.voltage - b.voltage);
  if (byVoltage.length === 0) return;
  const lines = byVoltage
    .filter(({ x }) => Math.max(...x) > 1.25 * Math.min(...x))
    .map(({ voltage, x, y }) => ({
      voltage,
      ...fitLine(
        x,
        y,
        y.map((value) => 1 / value),
      ).values,
    }));
  const isSeparable =
    lines.length > 0 &&
    lines.every(({ intercept, slope }) => intercept > 0 && slope > 0) &&
    (name === 'ccs' || data.evidence.has('widths'));
  const curveOf = <T extends { voltage: number }>(rows: T[], of: (row: T) => number): Curve =>
    rows.map((row) => ({ voltage: row.voltage, capacitance: of(row) }));
  if (isSeparable)
    Object.assign(
      direct.starts,
      lawOf(
        curveOf(lines, (line) => line.slope),
        edge,
        oxide,
      ),
      lawOf(
        curveOf(lines, (line) => line.intercept),
        bottom,
        undefined,
      ),
    );
  else {
    // The junction's part is shared evenly, for the later steps to move.
    const whole = lawOf(
      curveOf(byVoltage, ({ x, y }) => median(y.map((value, i) => value / x[i]))),
      edge,
      oxide,
    );
    const half = whole[edge[0]] / 2;
    const shape = edge[1] in whole ? { [bottom[1]]: whole[edge[1]], [bottom[2]]: whole[edge[2]] } : {};
    Object.assign(direct.starts, whole, shape, {
      [edge[0]]: half,
      [bottom[0]]: half * median(readings.map(({ x }) => x)),
    });
    direct.notes.push(
      `The sizes do not separate ${label} into bottom and perimeter. Only the sum is measured, so other widths are a guess.`,
    );
  }
  const sets = spreadOut(byVoltage, 4, ({ voltage }) => [voltage]).map(({ voltage, x, y }) => ({
    label: `${voltage} V`,
    x,
    y: y.map((value) => 1e15 * value),
  }));
  direct.charts.push(
    ...lineChart(
      `${name}-separation`,
      linearAxis('P/A', '1/µm'),
      linearAxis(`${label}/A`, 'fF/µm²'),
      sets,
      "At each forward voltage the intercept is the bottom's part, and the slope the perimeter's.",
    ),
  );
}

export const capacitancesStep: Step = {
  id: 'capacitances',
  title: 'Capacitances',
  description:
    "Each junction's C/A against P/A at every bias, and the junction laws of the bottom and perimeter parts.",
  range: { label: 'Forward voltage of the junctions', fallback: () => [-20, 0.5] },
  lacks: ({ evidence }) =>
    evidence.has('cold') ? undefined : 'No transistor was measured in the off state.',
  shows: ['cbe', 'cbc', 'ccs'],
  // The spot frequency gives the substrate's resistance, but also feels those that are not yet known, so it counts little.
  select: (selection, { range }) => selection.cold(range, 0.2),
  // Where the capacitances lie along the resistances shows at the spot frequency, and would otherwise bend the laws.
  fits: (name, { step, needs }) =>
    (step === 'capacitances' && !needs.includes('rf')) || /^(fbc|fbe|f_ox|tau_ox)$/.test(name),

  direct(context) {
    const direct: Required<Direct> = { starts: {}, found: {}, charts: [], notes: [] };
    for (const name of JUNCTIONS) separate(context, name, direct);
    const cjei = context.isSettled('cjei') ? context.values.cjei : direct.starts.cjei;
    const pinch = pinchVoltage(context.data.structures);
    if (pinch * cjei > 0) direct.found.qp0 = { value: pinch * cjei, error: null };
    // A base's charge is typically what its emitter junction holds at a few volts.
    else direct.starts.qp0 = 4 * cjei;
    return direct;
  },
};
