import { compareNames, type DieIdentity } from '../campaign/identity';
import type { FlagCode } from '../findings';
import { groupBy } from '../group-by';
import type { SetupComparison } from './comparison';
import { QUANTITY_IDS, type LeftOut, type QuantityId } from './quantities';
import type { VerificationSettings } from './settings';

/** Relative errors, as fractions, over the points that count. They are null where none does. */
export interface Errors {
  device: string;
  quantity: QuantityId;
  points: number;
  rms: number | null;
  /** In magnitude. */
  largest: number | null;
  /** Above zero where the model is high. For a complex quantity it is the mean magnitude. */
  mean: number | null;
  /** Where the largest is. Voltages have the signs of an NPN. */
  worst:
    | (DieIdentity & { setup: string; vbe: number | null; vce: number | null; frequency: number | null })
    | null;
  leftOut: Partial<Record<LeftOut, number>>;
  flags: FlagCode[];
}

/** Of one setup at one temperature, over all dies. */
export interface SetupErrors extends Errors {
  setup: string;
  tempC: number;
}

/** `no-data`: no point counts. `unlimited`: there is no limit to judge by. A point that could not be simulated fails a limit. */
export const VERDICTS = ['pass', 'fail', 'unlimited', 'no-data'] as const;

/** Of all of a device's setups. */
export interface DeviceErrors extends Errors {
  limit: number | null;
  verdict: (typeof VERDICTS)[number];
}

const known = (value: number | undefined): number | null =>
  value === undefined || Number.isNaN(value) ? null : value;

/** Adds comparisons up as they come, so that their points need not be kept. */
export class ErrorTally {
  private readonly rows = new Map<string, SetupErrors>();

  add({ lot, wafer, x, y, device, setup, biases, points, flags }: SetupComparison): void {
    const groups = groupBy(
      points,
      ({ quantity, bias }) => `${quantity}\n${Math.round(biases[bias].values.temp_c)}`,
    );
    for (const [group, own] of groups) {
      const [{ quantity, bias }] = own;
      const parts = own.map(({ error, leftOut, bias: at, frequency }): Errors => {
        const { vbe, vce } = biases[at];
        if (leftOut)
          return {
            device,
            quantity,
            points: 0,
            rms: null,
            largest: null,
            mean: null,
            worst: null,
            leftOut: { [leftOut]: 1 },
            flags,
          };
        const worst = {
          lot,
          wafer,
          x,
          y,
          setup,
          vbe: known(vbe),
          vce: known(vce),
          frequency: known(frequency),
        };
        return {
          device,
          quantity,
          points: 1,
          rms: Math.abs(error),
          largest: Math.abs(error),
          mean: error,
          worst,
          leftOut: {},
          flags,
        };
      });
      const key = `${device}\n${setup}\n${group}`;
      const earlier = this.rows.get(key);
      this.rows.set(key, {
        setup,
        tempC: Math.round(biases[bias].values.temp_c),
        ...pool(earlier ? [earlier, ...parts] : parts),
      });
    }
  }

  bySetup(): SetupErrors[] {
    const rank = ({ quantity }: Errors): number => QUANTITY_IDS.indexOf(quantity);
    return [...this.rows.values()].sort(
      (a, b) =>
        compareNames(a.device, b.device) ||
        rank(a) - rank(b) ||
        compareNames(a.setup, b.setup) ||
        a.tempC - b.tempC,
    );
  }
}

/** As if all their points had been one set. They are of one device and quantity. */
export function pool(parts: readonly Errors[]): Errors {
  const [{ device, quantity }] = parts;
  const total = (value: (part: Errors) => number): number =>
    parts.reduce((sum, part) => sum + value(part), 0);
  const points = total((part) => part.points);
  const { largest, worst } = parts.reduce((a, b) => ((b.largest ?? -1) > (a.largest ?? -1) ? b : a));
  const leftOut: Errors['leftOut'] = {};
  for (const part of parts)
    for (const [reason, count] of Object.entries(part.leftOut) as [LeftOut, number][])
      leftOut[reason] = (leftOut[reason] ?? 0) + count;
  return {
    device,
    quantity,
    points,
    rms: known(Math.sqrt(total((part) => part.points * (part.rms ?? 0) ** 2) / points)),
    largest,
    mean: known(total((part) => part.points * (part.mean ?? 0)) / points),
    worst,
    leftOut,
    flags: [...new Set(parts.flatMap(({ flags }) => flags))],
  };
}

export function judge(rows: readonly SetupErrors[], limits: VerificationSettings['limits']): DeviceErrors[] {
  return [...groupBy(rows, ({ device, quantity }) => `${device}\n${quantity}`).values()].map((parts) => {
    const errors = pool(parts);
    const limit = limits[errors.quantity] ?? null;
    const hasGaps = errors.leftOut['not-simulated'] !== undefined;
    const withLimit = hasGaps || (errors.rms ?? 0) > (limit ?? 0) ? 'fail' : 'pass';
    const verdict = errors.points === 0 && !hasGaps ? 'no-data' : limit === null ? 'unlimited' : withLimit;
    return { ...errors, limit, verdict };
  });
}
