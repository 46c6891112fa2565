import {
  nestedVariation,
  waferFrame,
  waferPattern,
  type NestedVariation,
  type WaferFrame,
} from '@waferline/rf-core';
import { distinctFlags, flag, type Flag } from '../findings';
import { foldName } from '../identity/names';
import { quantitiesWithPads } from '../mismatch/pads';
import { inheritedFlags, outlierFlags } from './caveats';
import { nest, type MeasuredWafer, type VariationData } from './columns';
import type { GroupRow, VariationRow } from './rows';
import { componentRows, patternRow, trendRow } from './statements';
import { subjectsOf, type Subject } from './subjects';

export interface SubjectFit {
  subject: Subject;
  lots: MeasuredWafer[][];
  frame: WaferFrame;
  fit: NestedVariation;
  flags: Flag[];
}

export interface VariationStudy extends SubjectFit {
  row: VariationRow;
}

export function fitSubject({ dies, settings, flags }: VariationData, subject: Subject): SubjectFit {
  const lots = nest(dies, subject.places, subject.values);
  // Excluded dies count here, so that an exclusion moves neither the centre nor the edge.
  const excluded = subject.columns.flatMap((column) => column.excluded.map(({ result }) => result));
  const sites = { x: excluded.map(({ x }) => x), y: excluded.map(({ y }) => y) };
  const frame = waferFrame([...lots.flat(), sites], settings.wafer_centre, settings.die_pitch);
  const fit = nestedVariation(lots, frame, subject.differences);
  const outliers = outlierFlags(lots.flat(), frame, fit.pattern?.coefficients);
  return {
    subject,
    lots,
    frame,
    fit,
    flags: distinctFlags([...inheritedFlags(subject), ...outliers, ...flags]),
  };
}

const localShare = ({ components }: NestedVariation): number => (components.local?.sigma ?? 0) ** 2 / 2;

/** The variance breakdown, wafer pattern and trend of every pair and lone device. */
export function studyVariation(data: VariationData): VariationStudy[] {
  const withPads = quantitiesWithPads(data.settings);
  const ordered = new Set(data.settings.lot_order.map(foldName));
  return subjectsOf(data.columns).map((subject) => {
    const found = fitSubject(data, subject);
    const { lots, frame, fit } = found;
    const { name, columns, values, incomplete } = subject;
    const [{ setup, parameter, label, unit, output, device }] = columns;
    const unlisted = lots
      .map(([{ lot }]) => lot)
      .filter((lot) => ordered.size > 0 && !ordered.has(foldName(lot)));
    const hasTwin = (column: (typeof columns)[0]): boolean =>
      column.device === device &&
      column.parameter === parameter &&
      column.setup === setup &&
      column.unit !== unit;
    const notes = [
      incomplete > 0 && `Dies with only one device of the pair are left out: ${incomplete}.`,
      device.pair !== undefined &&
        columns.length === 1 &&
        `Too few dies have both devices of ${device.pair}, so this one is studied alone.`,
      device.kind === 'monitor' &&
        data.columns.some(hasTwin) &&
        'Other dies give this parameter in another unit, and are studied apart.',
      unlisted.length > 0 && `lot_order lacks ${unlisted.join(', ')}, which the trend puts last.`,
    ].filter((note) => note !== false);
    const pads = flag(
      'pads-not-removed',
      "The local σ holds the pads' share too; the mismatch study takes it out.",
    );
    const hasPads = fit.components.local && (output?.padParameter !== undefined || withPads.has(parameter));
    const row: VariationRow = {
      name,
      devices: columns.map((column) => column.device.name),
      setup,
      parameter,
      label,
      unit,
      lots: lots.length,
      wafers: fit.waferMeans.length,
      dies: values.length,
      mean: fit.mean,
      hasRelative:
        !output?.signed && !/^d(B|egC)/.test(unit) && values.every((value) => value * fit.mean.value > 0),
      components: componentRows(fit, unit),
      total: fit.total,
      pattern: patternRow(fit.pattern, localShare(fit), unit),
      centreX: frame.centre[0],
      centreY: frame.centre[1],
      trend: trendRow(fit.trend, lots.length, unit),
      notes,
      flags: [...(hasPads ? [pads] : []), ...found.flags],
    };
    return { row, ...found };
  });
}

/** Each lot's mean, followed by its wafers' means and own patterns. */
export function groupRows({ row, lots, fit }: VariationStudy): GroupRow[] {
  const { name, devices, setup, parameter, unit } = row;
  const about = { name, devices, setup, parameter, unit };
  let next = 0;
  return lots.flatMap((wafers, i): GroupRow[] => [
    {
      lot: wafers[0].lot,
      wafer: null,
      dies: wafers.reduce((count, { values }) => count + values.length, 0),
      mean: fit.lotMeans[i],
      pattern: null,
      ...about,
    },
    ...wafers.map(({ lot, wafer, values }) => {
      const [mean, moments] = [fit.waferMeans[next], fit.moments[next++]];
      const pattern = patternRow(waferPattern([moments]), localShare(fit), unit);
      return { lot, wafer, dies: values.length, mean, pattern, ...about };
    }),
  ]);
}
