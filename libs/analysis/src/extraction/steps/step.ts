import {
  fitLine,
  generate,
  type ProcessParameter,
  type ProcessValues,
  type ScalableModel,
} from '@waferline/rf-core';
import { chart, type Axis, type Chart, type Series } from '../../methods/charts';
import type { QuantityId } from '../../verification/quantities';
import type { ProcessData, Transistor } from '../data/process-data';
import type { Sample } from '../data/samples';
import type { Range, Selection } from '../fit/selection';
import type { StepId } from '../recipe';

export interface StepContext {
  data: ProcessData;
  model: ScalableModel;
  /** As the steps before, and the user, have left them. */
  values: ProcessValues;
  /** The user's for this step, or its default. */
  range: Range;
  /** Those of the steps before. */
  ranges: Partial<Record<StepId, Range>>;
  /** Whether the user has fixed a parameter, or an earlier step has found it. */
  isSettled(name: string): boolean;
}

/** What a step finds in closed form. */
export interface Direct {
  /** Starting values for its fit. */
  starts?: ProcessValues;
  /** Final values, which no transistor's data are to move in a later step. The error is null if nothing is left to judge it by. */
  found?: Record<string, { value: number; error: number | null }>;
  charts?: Chart[];
  notes?: string[];
}

/** A step first estimates in closed form, and then fits its own few parameters to its own data through the model. */
export interface Step {
  id: StepId;
  title: string;
  description: string;
  /** What its adjustable range is of, in volts, and its default. */
  range?: { label: string; fallback(context: Omit<StepContext, 'range'>): Range };
  /** Why it has nothing to do, if so. */
  lacks?(data: ProcessData): string | undefined;
  direct?(context: StepContext): Direct;
  /** The samples of its fit. They are at the nominal temperature unless it says `atAllTemperatures`. */
  select?(selection: Selection, context: StepContext): Selection | undefined;
  atAllTemperatures?: boolean;
  /** Which parameters its fit varies, if not just its own. */
  fits?(name: string, parameter: ProcessParameter, data: ProcessData): boolean;
  /** The measured and modelled curves that show its parameters. */
  shows: QuantityId[];
}

export const layoutOf = (
  { model, values }: Pick<StepContext, 'model' | 'values'>,
  { size }: Pick<Transistor, 'size'>,
): Record<string, number> => generate(model, values, size).layout;

/** Kelvin within which a sample is at the nominal temperature. */
const NOMINAL = 5;

export const nominalSamples = ({ nominalC }: ProcessData, { samples }: Transistor): Sample[] =>
  samples.filter(({ tempC }) => Math.abs(tempC - nominalC) <= NOMINAL);

export interface Scatter {
  label: string;
  x: number[];
  y: number[];
}

/** Points, each set with its straight line from x = 0 if it has one. */
export function lineChart(
  id: string,
  xAxis: Axis,
  yAxis: Axis,
  sets: readonly Scatter[],
  note?: string,
): Chart[] {
  const series = sets.flatMap(({ label, x, y }): Series[] => {
    const points: Series = { label, x, y, style: 'points' };
    if (Math.max(...x) - Math.min(...x) < 0.1 * Math.abs(x[0])) return [points];
    const { intercept, slope } = fitLine(x, y).values;
    const ends = [0, Math.max(...x)];
    return [points, { label, x: ends, y: ends.map((at) => intercept + slope * at), style: 'line' }];
  });
  return chart(id, xAxis, yAxis, series, 1).map((one) => ({ ...one, note }));
}
