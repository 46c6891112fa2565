import { csvTable } from '../../export/csv-tables';
import type { ComparedPoint, SetupComparison } from '../comparison';
import type { DeviceErrors, SetupErrors } from '../errors';
import { LEFT_OUT, quantityOf, type LeftOut } from '../quantities';
import type { Verification } from '../verifier';
import type { ErrorChange, ParameterChange } from './changes';

const known = (value: number | undefined): number | undefined => (Number.isFinite(value) ? value : undefined);

interface PointRow {
  setup: SetupComparison;
  point: ComparedPoint;
}

/** Signs are the instruments', so a PNP's currents are negative. */
const signed = ({ setup, point }: PointRow, value: number): number | undefined =>
  known(quantityOf(point.quantity).signed ? setup.polarity * value : value);
const biasOf = ({ setup, point }: PointRow): SetupComparison['biases'][number] => setup.biases[point.bias];

export const POINTS_CSV = csvTable<PointRow>({
  device: ({ setup }) => setup.device,
  setup: ({ setup }) => setup.setup,
  vb: (row) => known(biasOf(row).values.vb),
  vc: (row) => known(biasOf(row).values.vc),
  // A point's `ib` tells the two apart.
  quantity: ({ point }) => (point.quantity === 'ic_at_ib' ? 'ic' : point.quantity),
  measured: (row) => signed(row, row.point.measured),
  simulated: (row) => signed(row, row.point.simulated),
  error: ({ point }) => known(point.error),
  left_out: ({ point }) => point.leftOut,
  lot: ({ setup }) => setup.lot,
  wafer: ({ setup }) => setup.wafer,
  x: ({ setup }) => setup.x,
  y: ({ setup }) => setup.y,
  ve: (row) => known(biasOf(row).values.ve),
  vs: (row) => known(biasOf(row).values.vs),
  ib: (row) => (biasOf(row).isCurrentDriven ? row.setup.polarity * biasOf(row).ib : undefined),
  temp_c: (row) => biasOf(row).values.temp_c,
  freq: ({ point }) => point.frequency,
  pin: ({ point }) => point.power,
  measured_phase_deg: ({ point }) => known(point.phases?.[0]),
  simulated_phase_deg: ({ point }) => known(point.phases?.[1]),
});

export const pointRows = (setup: SetupComparison): PointRow[] =>
  setup.points.map((point) => ({ setup, point }));

type ErrorRow = Partial<SetupErrors> &
  Partial<DeviceErrors> &
  Pick<Verification['devices'][number], 'simulator'>;

export const VERIFICATION_CSV = csvTable<ErrorRow>({
  device: (row) => row.device,
  setup: (row) => row.setup ?? 'all',
  quantity: (row) => row.quantity,
  temp_c: (row) => row.tempC,
  points: (row) => row.points,
  rms_error: (row) => row.rms,
  max_error: (row) => row.largest,
  mean_error: (row) => row.mean,
  limit: (row) => row.limit,
  verdict: (row) => row.verdict,
  ...Object.fromEntries(
    (Object.keys(LEFT_OUT) as LeftOut[]).map((reason) => [
      reason.replace('-', '_'),
      (row: ErrorRow) => row.leftOut?.[reason] ?? 0,
    ]),
  ),
  worst_vbe: (row) => row.worst?.vbe,
  worst_vce: (row) => row.worst?.vce,
  worst_freq: (row) => row.worst?.frequency,
  flags: (row) => row.flags?.join(';'),
  simulator: (row) => row.simulator?.name,
  simulator_version: (row) => row.simulator?.version,
});

/** Each device's quantities over all its setups, and then setup by setup. */
export function errorRows({ errors, setups, devices }: Verification): ErrorRow[] {
  const simulators = new Map(devices.map(({ name, simulator }) => [name, simulator]));
  return [...errors, ...setups].map((row) => ({ ...row, simulator: simulators.get(row.device) ?? null }));
}

export const ERROR_CHANGES_CSV = csvTable<ErrorChange>({
  device: (row) => row.device,
  quantity: (row) => row.quantity,
  baseline_rms_error: (row) => row.before,
  rms_error: (row) => row.after,
  change: (row) => row.change,
  baseline_verdict: (row) => row.verdictBefore,
  verdict: (row) => row.verdictAfter,
});

export const PARAMETER_CHANGES_CSV = csvTable<ParameterChange>({
  device: (row) => row.device,
  parameter: (row) => row.parameter,
  baseline_value: (row) => row.before,
  value: (row) => row.after,
  change: (row) => row.change,
});
