import { fitLine, regress } from '@waferline/rf-core';
import type { DeviceKind } from '../../campaign/device';
import { groupBy } from '../../group-by';
import { linearAxis, type Chart } from '../../methods/charts';
import type { Structure } from '../data/process-data';
import { readHeaters } from './heaters';
import { lineChart, type Direct, type Step, type StepContext } from './step';

/** Structures that differ in length alone. Resistances are times the length, in Ω·µm. */
interface Section {
  w: number;
  pm: number;
  sil: number;
  /** Zero for a structure whose contacts carry no measured voltage. */
  perContact: number;
  r: number;
  r_sense: number;
  r_slope: number;
}

/** Long less short: the ends add the same conductance to every length, so they drop out of its slope. */
function sectionsOf(structures: readonly Structure[], kind: DeviceKind, notes: string[]): Section[] {
  const own = structures.filter(({ device }) => device.kind === kind && device.lengthUm);
  const groups = groupBy(own, ({ device: { widthUm, properties: p } }) =>
    [widthUm, p?.pm_um, p?.sil_um, p?.contact_um].join(),
  );
  return [...groups.values()].flatMap((group) => {
    const lengths = group.map(({ device }) => device.lengthUm as number);
    const { name, widthUm = 0, properties } = group[0].device;
    if (new Set(lengths).size < 2) {
      notes.push(`${name} is not used: it has no partner of another length.`);
      return [];
    }
    const perLength = (conductance: (one: Structure) => number): number =>
      fitLine(lengths, group.map(conductance)).values.slope;
    const r = 1 / perLength((one) => 1 / one.r);
    const { pm_um: pm = 0, sil_um: sil = 0, contact_um: contact } = properties ?? {};
    const r_slope = r ** 2 * perLength((one) => one.r_slope / one.r ** 2);
    const names = group.map(({ device }) => device.name).join(' and ');
    if (!(r > 0)) {
      notes.push(`${names} are not used: the longer does not conduct more.`);
      return [];
    }
    return {
      w: widthUm,
      pm,
      sil,
      perContact: contact ? 1 / contact : 0,
      r,
      r_sense: 1 / perLength((one) => 1 / one.r_sense),
      r_slope,
    };
  });
}

/** Of a structure's resistance: a misfit beyond this is a fault, and no scatter. */
const DISAGREEMENT = 0.15;

/** Solves y = Σ value·column for those that are not settled. It finds none unless the rows tell them all apart. */
function solve(
  { values, isSettled }: StepContext,
  columns: Record<string, number[]>,
  y: number[],
  direct: Required<Direct>,
): void {
  const used = Object.keys(columns).filter((name) => columns[name].some((weight) => weight !== 0));
  const open = used.filter((name) => !(name in values && isSettled(name)));
  if (open.length === 0 || y.length === 0 || !y.every(Number.isFinite)) return;
  const rest = y.map(
    (total, i) =>
      total -
      used.reduce((sum, name) => sum + (open.includes(name) ? 0 : values[name] * columns[name][i]), 0),
  );
  const basis = Object.fromEntries(open.map((name) => [name, columns[name]]));
  const weights = y.map((total) => 1 / total);
  // Made-up residuals show whether the rows determine the unknowns, even where there are no more rows than those.
  const twice = (column: number[]): number[] => [...column, ...column];
  const probe = regress(
    Object.fromEntries(open.map((name) => [name, twice(columns[name])])),
    [...y, ...y.map((total) => -total)],
    twice(weights),
  );
  const named = open.filter((name) => name in values);
  if (!Object.values(probe.errors).every(Number.isFinite))
    return void direct.notes.push(
      `The structures do not tell ${open.join(', ')} apart; they need to differ in more of their widths.`,
    );
  const fit = regress(basis, rest, weights);
  const misses = rest.map((total, i) =>
    Math.abs(open.reduce((left, name) => left - fit.values[name] * columns[name][i], total) / y[i]),
  );
  if (Math.max(...misses) > DISAGREEMENT) {
    return void direct.notes.push(
      `The structures for ${named.join(', ')} disagree by ${Math.round(100 * Math.max(...misses))} %, and are not used. Find the faulty one in the plot, and exclude it.`,
    );
  }
  for (const name of open) {
    if (named.includes(name) && !(fit.values[name] > 0))
      direct.notes.push(
        `The structures give ${name} = ${fit.values[name].toPrecision(3)}, which is not used.`,
      );
    else
      direct.found[name] = {
        value: fit.values[name],
        error: Number.isFinite(fit.errors[name]) ? fit.errors[name] : null,
      };
  }
}

const against = (id: string, label: string, x: number[], y: number[], title: string): Chart[] =>
  lineChart(
    id,
    linearAxis(label, 'µm'),
    linearAxis('R·Δl', 'Ω·µm'),
    x.length > 0 ? [{ label: '', x, y }] : [],
  ).map((one) => ({ ...one, title }));

export const structuresStep: Step = {
  id: 'structures',
  title: 'Process structures',
  description:
    'Sheet and contact resistances, from chains of two lengths and from pinched bases of several widths; thermal resistance from heaters.',
  lacks: ({ structures }) =>
    structures.length > 0
      ? undefined
      : 'The wafer has no base_chain, collector_chain, base_pinch, emitter_chain or heater.',
  shows: [],

  direct(context) {
    const { structures } = context.data;
    const direct: Required<Direct> = { starts: {}, found: {}, charts: [], notes: [] };
    const { found, notes, charts } = direct;
    const valueOf = (name: string): number => found[name]?.value ?? context.values[name];
    const column = (rows: readonly Section[], of: (row: Section) => number): number[] => rows.map(of);

    const base = sectionsOf(structures, 'base_chain', notes);
    const baseColumns = {
      rspm: column(base, ({ pm }) => 2 * pm),
      rsil: column(base, ({ sil }) => sil),
      rkb: column(base, ({ perContact }) => 2 * perContact),
    };
    solve(
      context,
      baseColumns,
      column(base, ({ r }) => r),
      direct,
    );
    charts.push(
      ...against(
        'base-chain',
        'Poly width',
        column(base, ({ pm }) => pm),
        column(base, ({ r }) => r),
        'Base chains',
      ),
    );

    const collector = sectionsOf(structures, 'collector_chain', notes);
    const sensed = collector.filter(({ r_sense }) => r_sense > 0);
    const rows = [...collector, ...sensed.map((one) => ({ ...one, r: one.r_sense, perContact: 0 }))];
    solve(
      context,
      { rsbl: column(rows, ({ w }) => w), rkc: column(rows, ({ perContact }) => 2 * perContact) },
      column(rows, ({ r }) => r),
      direct,
    );
    charts.push(
      ...against(
        'collector-chain',
        'Spacing',
        column(collector, ({ w }) => w),
        column(collector, ({ r }) => r),
        'Collector chains',
      ),
    );

    const pinch = sectionsOf(structures, 'base_pinch', notes);
    const outside =
      valueOf('rspm') * valueOf('b_pm') +
      valueOf('rsil') * valueOf('b_sil') +
      valueOf('rkb') / valueOf('b_kb');
    const widths = column(pinch, ({ w }) => w + valueOf('dwe'));
    solve(
      context,
      { rsbi: widths, rssp: column(pinch, () => 2 * valueOf('b_sp')) },
      column(pinch, ({ r }) => r - 2 * outside),
      direct,
    );
    charts.push(
      ...against(
        'base-pinch',
        'Emitter width',
        widths,
        column(pinch, ({ r }) => r),
        'Pinched base: the slope is rsbi, and the intercept twice the external base',
      ),
    );
    if (found.rssp && !['rspm', 'rsil', 'rkb'].every((name) => found[name] || context.isSettled(name)))
      notes.push('rssp takes up whatever the defaults of rspm, rsil and rkb leave of the external base.');

    const emitters = structures.filter(
      ({ device }) => device.kind === 'emitter_chain' && device.widthUm && device.lengthUm,
    );
    const inverseAreas = emitters.map(
      ({ device: { widthUm = 0, lengthUm = 0, fingers } }) =>
        1 / (fingers * (widthUm + valueOf('dwe')) * (lengthUm + valueOf('dle'))),
    );
    const ohms = emitters.map(({ r, device }) => r * device.parallel);
    solve(
      context,
      { rke: inverseAreas, wiring: emitters.map(() => Number(new Set(inverseAreas).size > 1)) },
      ohms,
      direct,
    );
    delete found.wiring;
    charts.push(
      ...lineChart(
        'emitter-chain',
        linearAxis('1/AE', '1/µm²'),
        linearAxis('RE', 'ohm'),
        emitters.length > 0 ? [{ label: '', x: inverseAreas, y: ohms }] : [],
      ),
    );
    readHeaters(context, direct);
    return direct;
  },
};

/** Volts: the pinched base's hole charge over its emitter capacitance, from how its resistance falls with Vbe. NaN without such data. */
export function pinchVoltage(structures: readonly Structure[]): number {
  const pinch = sectionsOf(structures, 'base_pinch', []).filter(({ r_slope }) => Number.isFinite(r_slope));
  const slopeOf = (name: 'r' | 'r_slope'): number =>
    fitLine(
      pinch.map(({ w }) => w),
      pinch.map((one) => one[name]),
    ).values.slope;
  return new Set(pinch.map(({ w }) => w)).size > 1 ? -slopeOf('r') / slopeOf('r_slope') : NaN;
}
