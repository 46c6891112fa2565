import type { Chart } from '../methods/charts';
import type { QuantityId } from '../verification/quantities';
import type { VerificationSettings } from '../verification/settings';

/** Raised whenever the same inputs would give other check results. */
export const SIGN_OFF_VERSION = 1;

export const CHECK_GROUPS = {
  silicon: 'Model against silicon',
  statistics: 'Corners and mismatch',
  sanity: 'Model sanity',
  evidence: 'Evidence',
  change: 'Change from the previous release',
  own: 'Your own rules',
} as const;
export type CheckGroup = keyof typeof CHECK_GROUPS;

/** A broken rule is `failed` if it blocks, and otherwise a `warning`. */
export const CHECK_STATUSES = ['failed', 'warning', 'not-applicable', 'passed'] as const;
export type CheckStatus = (typeof CHECK_STATUSES)[number];

/** One thing that a check judged. */
export interface Finding {
  /** A device, size, pair, wafer or file. */
  subject: string;
  /** What of it was judged, such as "fT, RMS error". */
  label: string;
  verdict: 'fail' | 'no-data' | 'pass';
  value: number | null;
  /** The range allowed. An open end is null. */
  low: number | null;
  high: number | null;
  /** SI in ASCII, or `%` for a fraction that is shown as a percentage. */
  unit: string;
  note: string;
  /** On a finding that a review of flags can settle. */
  flag?: { code: string; digest: string };
}

export interface CheckResult {
  /** Of its rule, and unique in the rule set. */
  id: string;
  kind: string;
  group: CheckGroup;
  title: string;
  severity: 'block' | 'warn';
  status: CheckStatus;
  /** A sentence or two: what it found, or why it does not apply. */
  summary: string;
  /** Those that fail come first. */
  findings: Finding[];
  /** Findings beyond those listed. */
  omitted: number;
  charts: Chart[];
}

/** A device as the library models it, for the next release to be compared with. */
export interface DeviceSnapshot {
  name: string;
  model: string;
  params: string | null;
  /** By `element.parameter`, at 27 °C. */
  parameters: Record<string, number>;
  /** By each other section that gives the device: those of its values that differ. */
  sections: Record<string, Record<string, number>>;
  /** Simulated, by the names of results.csv. */
  figures: Record<string, number>;
  /** RMS, against silicon. */
  errors: Partial<Record<QuantityId, number>>;
}

/** What the checks of a release found. It is plain JSON. */
export interface SignOff {
  version: number;
  checks: CheckResult[];
  simulators: string[];
  /** Of the measurements. */
  counts: { lots: number; wafers: number; dies: number; files: number; results: number };
  snapshot: {
    limits: Partial<Record<QuantityId, number>>;
    /** The campaign's settings under which the devices' figures and errors were taken. */
    window: Pick<
      VerificationSettings,
      'verify_vbe' | 'verify_vce' | 'spot_frequency' | 'capacitance_band'
    > & { dc_vbe: number };
    devices: DeviceSnapshot[];
  };
}

/** What recomputing a release from its raw bytes gave. It is plain JSON. */
export interface Reproduction {
  version: number;
  compared: { files: number; results: number; checks: number };
  /** The first few hundred. None means that the release was reproduced. */
  differences: Difference[];
  total: number;
}

export interface Difference {
  /** A file, a result's place or a check. */
  subject: string;
  recorded: string;
  recomputed: string;
}
