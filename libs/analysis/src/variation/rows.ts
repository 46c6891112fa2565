import type { Bounded, LevelMean, VarianceLevel } from '@waferline/rf-core';
import type { Flag } from '../findings';

/** Figures are in the parameter's unit, and null where the data give none. Each low and high bound a 95 % interval. */
export interface ComponentRow {
  level: VarianceLevel;
  /** The levels in this figure: its own, and those below that the design cannot tell from it. None without a figure. */
  holds: VarianceLevel[];
  sigma: number | null;
  low: number | null;
  high: number | null;
  /** Of the total variance. */
  share: number | null;
  statement: string | null;
}

export interface PatternFigure extends Bounded {
  p: number;
  /** Of the die component's variance. */
  share: number | null;
}

export interface PatternRow {
  /** The outermost die less the centre. */
  radial: PatternFigure | null;
  /** From edge to edge. */
  tilt: PatternFigure | null;
  /** Of the tilt's rise, in degrees from +x towards +y. */
  direction: Bounded | null;
  /** Of both together. */
  share: number | null;
  sameOnWafersP: number | null;
  statement: string;
}

export interface TrendRow {
  /** From one lot to the next. */
  slope: Bounded | null;
  p: number | null;
  statement: string;
}

export interface SubjectRow {
  /** The pair's, or the lone device's. */
  name: string;
  devices: string[];
  setup: string;
  parameter: string;
  unit: string;
}

export interface VariationRow extends SubjectRow {
  label: string;
  lots: number;
  wafers: number;
  dies: number;
  mean: LevelMean;
  /** Whether σ means anything as a fraction of the mean. */
  hasRelative: boolean;
  components: ComponentRow[];
  total: Bounded | null;
  pattern: PatternRow;
  centreX: number;
  centreY: number;
  trend: TrendRow;
  notes: string[];
  flags: Flag[];
}

/** A lot, or one of its wafers. */
export interface GroupRow extends SubjectRow {
  lot: string;
  wafer: string | null;
  dies: number;
  mean: LevelMean;
  pattern: PatternRow | null;
}

export interface CapabilityRow {
  device: string;
  setup: string;
  parameter: string;
  label: string;
  unit: string;
  limitLow: number | null;
  limitHigh: number | null;
  dies: number;
  mean: number;
  sigmaOverall: number | null;
  sigmaWithin: number | null;
  /** With σ over all levels. */
  cpk: Bounded | null;
  /** With σ within a wafer. */
  cpkWithin: number | null;
  /** With the plain mean and standard deviation of all values. */
  ppk: number | null;
  below: number;
  above: number;
  statement: string | null;
  flags: Flag[];
}

export interface GoldenRow {
  /** `all`, `lot:LOT` or `wafer:LOT/WAFER`. */
  scope: string;
  rank: number;
  lot: string;
  wafer: string;
  x: number;
  y: number;
  /** RMS, in robust σ. */
  distance: number;
  /** False throughout a scope where no die qualifies. */
  golden: boolean;
  /** Why it cannot be the golden die. */
  statement: string | null;
}
