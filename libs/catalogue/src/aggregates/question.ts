import type { ValueFilter } from '../reading/result-choice';

export const DIMENSIONS = ['lot', 'wafer', 'device', 'setup', 'parameter'] as const;
export type Dimension = (typeof DIMENSIONS)[number];

/** What has one value on a die. `unit` is needed only where a monitor's files give it in several. */
export interface Quantity {
  device: string;
  setup: string;
  parameter: string;
  unit?: string;
}

/** A lot, a wafer or a die. */
export interface Place {
  lot: string;
  wafer?: string;
  x?: number;
  y?: number;
}

/** The dies that meet every part given. */
export interface DieSelection {
  places?: Place[];
  /** From `low`, and below `high`. */
  range?: { of: Quantity; low?: number; high?: number };
  /** `corners` are x, y, x, y and so on. */
  outline?: { x: Quantity; y: Quantity; corners: number[] };
}

export interface GroupedQuestion {
  filter: ValueFilter;
  by: readonly Dimension[];
  selection?: DieSelection;
}
