import { medianDistances, robustUnit } from '@waferline/rf-core';
import { waferKey, type DieIdentity } from '../campaign/identity';
import type { Flag, FlagCode } from '../findings';
import { groupBy } from '../group-by';
import { exclusionFlags } from '../statistics/exclusions';
import type { Column, VariationData } from './columns';
import { isMain } from './main-parameters';
import type { GoldenRow } from './rows';

export interface GoldenDies {
  /** Those that were used. */
  parameters: string[];
  /** The best few of each scope, best first. */
  rows: GoldenRow[];
  notes: string[];
  flags: Flag[];
}

const LISTED = 5;
/** Two dies are equally far from their median. */
const FEWEST = 3;
const MOST_NAMED = 5;

interface Spread {
  column: Column;
  /** By die; NaN where it is missing or excluded. */
  values: Float64Array;
  unit: number;
}

/** The dies closest to the medians of all, of each lot and of each wafer. `chosen` overrides `golden_parameters`. */
export function goldenDies(data: VariationData, chosen?: readonly string[]): GoldenDies {
  const wanted = chosen?.length ? chosen : data.settings.golden_parameters;
  const columns = data.columns.filter((column) =>
    wanted.length > 0 ? wanted.includes(column.parameter) : isMain(column),
  );
  // Only dies with one of these parameters count, so that it makes no difference what else was loaded.
  const isMeasured = new Uint8Array(data.dies.length);
  for (const { places } of columns) for (const place of places) isMeasured[place] = 1;
  const measured = data.dies.flatMap((_, place) => (isMeasured[place] ? place : []));

  const spreads = columns
    .filter(({ places }) => 2 * places.length >= measured.length)
    .map((column): Spread => {
      const values = new Float64Array(data.dies.length).fill(NaN);
      column.places.forEach((place, i) => (values[place] = column.values[i]));
      return { column, values, unit: robustUnit(values) };
    })
    .filter(({ unit }) => unit > 0);
  const used = new Set(spreads.map(({ column }) => column));
  const { objections, common } = objectionsTo(spreads);

  const scopes = [
    (): string => 'all',
    ({ lot }: DieIdentity): string => `lot:${lot}`,
    ({ lot, wafer }: DieIdentity): string => `wafer:${lot}/${wafer}`,
  ].flatMap((scopeOf, level) =>
    [...groupBy(measured, (place) => (level < 2 ? scopeOf : waferKey)(data.dies[place])).values()].map(
      (places) => ({ scope: scopeOf(data.dies[places[0]]), places }),
    ),
  );
  const rows = scopes.flatMap(({ scope, places }) => rank(scope, places, data.dies, spreads, objections));

  const absent = wanted.filter((parameter) => !columns.some((column) => column.parameter === parameter));
  const left = columns
    .filter((column) => !used.has(column))
    .map(({ device, label }) => `${label} of ${device.name}`);
  const notes = [
    absent.length > 0 && `No die has ${listed(absent)}.`,
    left.length > 0 && `Left out, as most dies lack them or they do not vary: ${listed(left)}.`,
    used.size === 0 && 'There is no golden die, as no parameter can rank the dies.',
    common.length > 0 && `Flags that most dies share count against none: ${common.join(', ')}.`,
  ].filter((note) => note !== false);
  const excluded = new Map(
    columns.flatMap((one) => one.excluded.map(({ place, exclusion }) => [place, exclusion] as const)),
  );
  const parameters = [...new Set([...used].map(({ parameter }) => parameter))];
  return { parameters, rows, notes, flags: [...exclusionFlags([...excluded.values()]), ...data.flags] };
}

const listed = (names: readonly string[]): string =>
  names.slice(0, MOST_NAMED).join(', ') +
  (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '');

/** By die, the first reason why it cannot win. A flag on most dies describes the measurement, and not the die. */
function objectionsTo(spreads: readonly Spread[]): { objections: Map<number, string>; common: FlagCode[] } {
  const objections = new Map<number, string>();
  const common = new Set<FlagCode>();
  const object = (place: number, reason: string): unknown =>
    objections.has(place) || objections.set(place, reason);
  for (const { column, values } of spreads) {
    const what = `${column.label} of ${column.device.name}`;
    for (const { place } of column.excluded) object(place, `Its ${what} is excluded.`);
    values.forEach((value, place) => Number.isNaN(value) && object(place, `It lacks ${what}.`));
    const flagged = new Map<FlagCode, number[]>();
    column.results.forEach(({ flags }, i) => {
      for (const { code } of flags)
        (flagged.get(code) ?? flagged.set(code, []).get(code))?.push(column.places[i]);
    });
    for (const [code, places] of flagged) {
      if (2 * places.length > column.places.length) common.add(code);
      else for (const place of places) object(place, `Its ${what} is flagged ${code}.`);
    }
  }
  return { objections, common: [...common] };
}

/** `places` are in order, and any die between them has no value. */
function rank(
  scope: string,
  places: number[],
  dies: readonly DieIdentity[],
  spreads: readonly Spread[],
  objections: Map<number, string>,
): GoldenRow[] {
  const [first, last] = [places[0], places[places.length - 1]];
  const { distances } = medianDistances(
    spreads.map(({ values }) => values.subarray(first, last + 1)),
    spreads.map(({ unit }) => unit),
  );
  const candidates = places
    .map((place) => ({ place, distance: distances[place - first], objection: objections.get(place) }))
    .filter(({ distance }) => distance >= 0)
    .sort(
      (a, b) =>
        Number(a.objection !== undefined) - Number(b.objection !== undefined) || a.distance - b.distance,
    );
  const tooFew = candidates.length < FEWEST ? 'A golden die needs three dies to choose from.' : null;
  return candidates.slice(0, LISTED).map(({ place, distance, objection }, i) => {
    const { lot, wafer, x, y } = dies[place];
    const statement = tooFew ?? objection ?? null;
    return {
      scope,
      rank: i + 1,
      lot,
      wafer,
      x,
      y,
      distance,
      golden: i === 0 && statement === null,
      statement,
    };
  });
}
