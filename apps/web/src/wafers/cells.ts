import type { Position } from '@waferline/rf-core';
import { formatValue } from '../quantities/format-value';
import { flagWords, type Flag } from '../shared/flags';
import { ramp } from '../shared/viridis';
import type { PlotTable } from '../charts/table';
import type { ColourScale } from './colour-scale';
import { positionsOf, type Layout } from './layout';
import type { Cell, Picture } from './map-picture';
import type { Frame } from './wafer-frame';

export interface MapDie extends Position {
  /** Undefined where the die was probed but gave no such result, or is in another bin. */
  value: number | undefined;
  flags: Flag[];
  outlier: boolean;
  /** Why it was excluded, if it was. */
  exclusion?: string;
}

/** A wafer's values, and all that is needed to draw them. */
export interface ValueMap {
  layout: Layout;
  frame: Frame;
  dies: MapDie[];
  scale: ColourScale;
  /** `%` shows a fraction as a percentage. */
  unit: string;
  /** Where a die leads. A link that only changes the query keeps the page where it is. */
  linkOf(die: Position): string;
}

/** In dies. On a wafer of one or two, there is room for the unit. */
const LEAST_HALF_WITHOUT_UNITS = 2;

export const labelOf = ({ lot, wafer }: Layout): string => `Wafer ${wafer} of lot ${lot}`;

export function pictureOf({ layout, frame, dies, scale, unit, linkOf }: ValueMap): Picture {
  const cellOf = (die: MapDie): Cell => {
    const { x, y, value, flags, outlier, exclusion } = die;
    const remarks = [
      ...(exclusion === undefined ? [] : [{ word: 'Excluded', note: `Excluded: ${exclusion}` }]),
      ...(outlier ? [{ word: 'Outlier', note: 'An outlier. It counts until it is excluded.' }] : []),
      ...flags.map(({ code, note }) => ({ word: flagWords(code), note })),
    ];
    const common = { x, y, remarks, outlier, excluded: exclusion !== undefined, link: linkOf(die) };
    if (value === undefined) return { ...common, reading: 'no value' };
    const fraction = scale.fractionOf(value);
    const reading = unit === '%' ? formatValue(100 * value, unit, 3) : formatValue(value, unit);
    return {
      ...common,
      reading,
      figures: frame.half < LEAST_HALF_WITHOUT_UNITS ? reading : scale.figures(value),
      colour: ramp(scale.colours, fraction),
      isLight: scale.isLight(fraction),
      flagged: flags.length > 0,
    };
  };
  return { frame, cells: dies.map(cellOf), others: positionsOf(layout.otherX, layout.otherY) };
}

export function tableOf(maps: ValueMap[], quantity: { name: string; unit: string }): PlotTable {
  const named = (...names: string[]): PlotTable['columns'] => names.map((name) => ({ name }));
  return {
    columns: [...named('lot', 'wafer', 'x', 'y'), quantity, ...named('outlier', 'excluded', 'flags')],
    rows: maps.flatMap(({ layout: { lot, wafer }, dies }) =>
      dies.map(({ x, y, value, outlier, exclusion, flags }) => [
        ...[lot, wafer, x, y, value, outlier ? 'yes' : '', exclusion],
        flags.map(({ code }) => code).join(' '),
      ]),
    ),
  };
}
