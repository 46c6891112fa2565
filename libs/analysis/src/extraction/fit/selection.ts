import type { ProcessData, Transistor } from '../data/process-data';
import { isByVoltage, isCold, isForward, isSaturated, spreadOut, type Sample } from '../data/samples';
import type { ProbedSize } from './objective';
import { probeOf, type Probe, type ProbeOptions } from './probes';

export type Range = [number, number];

export const within = (value: number, [low, high]: Range): boolean =>
  !(value < low - 1e-6 || value > high + 1e-6);

/** Picks and probes one transistor's samples. The counts are for each of five sizes, and fewer of more. */
export class Selection {
  readonly probes: Probe[] = [];
  private readonly gain: number;

  constructor(
    private readonly data: ProcessData,
    private readonly transistor: Transistor,
    private readonly samples: readonly Sample[],
  ) {
    const gains = transistor.samples
      .filter((one) => isForward(one) && one.ib > 0)
      .map(({ ic, ib }) => ic / ib);
    this.gain = gains.length > 0 ? gains.sort((a, b) => a - b)[Math.floor(0.7 * gains.length)] : Infinity;
  }

  /** `range` is of each junction's forward voltage. */
  cold(range: Range, spotWeight = 1): this {
    const kept = this.samples.filter(
      (one) => isCold(one) && within(-one.vcb, range) && within(one.vbe, range),
    );
    const place = ({ vbe, vcb, vcs, tempC }: Sample): number[] => [
      ...[vbe, -vcb, -vcs].map((v) => Math.log(1.3 - Math.min(v, 1))),
      tempC / 100,
    ];
    return this.take(kept, 14, place, (_, i) => ({ reads: ['y'], isWide: i % 4 === 0, spotWeight }));
  }

  /** Forward currents with Vbe in `range`. Outputs under a base current stand in where there are none under a voltage. */
  forward(
    range: Range,
    count: number,
    reads: ProbeOptions['reads'],
    keep: (sample: Sample) => boolean = () => true,
    weightOf?: (sample: Sample) => number,
  ): this {
    const held = this.samples.filter((one) => isForward(one) && isByVoltage(one));
    const hasOutputs = (['vcb', 'vce'] as const).every(
      (name) => new Set(held.map((one) => one[name].toFixed(2))).size > 1,
    );
    const kept = this.samples.filter(
      (one) =>
        isForward(one) &&
        !one.isServo &&
        (isByVoltage(one) || !hasOutputs) &&
        within(one.vbe, range) &&
        keep(one),
    );
    return this.take(
      kept,
      count,
      ({ vbe, vce, tempC }) => [vbe / 0.02, vce / 0.25, tempC / 10],
      (one) => ({ reads, weight: weightOf?.(one) }),
    );
  }

  rf(range: Range, weightOf?: (sample: Sample) => number): this {
    const kept = this.samples.filter((one) => one.isForwardRf && within(one.vbe, range));
    const place = ({ vbe, ic, vce, tempC }: Sample): number[] => [
      Number.isNaN(vbe) ? 2 * Math.log(ic) : vbe / 0.015,
      vce / 0.2,
      tempC / 10,
    ];
    return this.take(kept, 26, place, (one, i) => ({
      reads: ['y', 'ic'],
      isWide: i % 4 === 3,
      weight: weightOf?.(one),
    }));
  }

  /** The knee of the output curves, or reverse operation. */
  saturation(range: Range): this {
    const kept = this.samples.filter(
      (one) =>
        isSaturated(one) &&
        isByVoltage(one) &&
        !one.y &&
        one.vbe >= 0 &&
        one.vbe <= range[1] &&
        one.vcb > -range[1],
    );
    const plateau = ({ vbe }: Sample): number =>
      this.samples.find((one) => isForward(one) && Math.abs(one.vbe - vbe) < 0.005)?.ic ?? 0;
    const withKnee = kept.filter((one) => !Number.isNaN(one.ic) && (one.vce < 0 || one.vce > 0.04));
    return this.take(
      withKnee,
      10,
      ({ vbe, vce }) => [vbe / 0.05, vce / 0.08],
      (one) => ({
        reads: ['ic', 'ib'],
        weight: 0.15,
        least: plateau(one) / 2,
      }),
    );
  }

  tunnelling(): this {
    return this.take(
      this.samples.filter(({ vbe, vcb, ib }) => vbe < -0.5 && vcb >= 0 && ib < 0),
      5,
      ({ vbe }) => [vbe],
      () => ({ reads: ['ib'] }),
    );
  }

  flicker(): this {
    const place = ({ drives, noiseFrequency }: Sample): number[] => [
      'volts' in drives.b ? drives.b.volts / 0.026 : Math.log(Math.abs(drives.b.amperes)),
      Math.log(noiseFrequency) / 2,
    ];
    return this.take(
      this.samples.filter(({ sib }) => sib > 0),
      10,
      place,
      () => ({ reads: ['sib'] }),
    );
  }

  private take(
    samples: Sample[],
    count: number,
    placeOf: (sample: Sample) => number[],
    optionsOf: (sample: Sample, i: number) => Partial<ProbeOptions> & Pick<ProbeOptions, 'reads'>,
  ): this {
    const { transistors, spotFrequency } = this.data;
    const share = Math.min(Math.sqrt(5 / transistors.length), 1.5);
    spreadOut(samples, Math.round(count * share), placeOf).forEach((sample, i) => {
      const { weight = 1, ...options } = optionsOf(sample, i);
      const probe = probeOf(sample, { spotFrequency, gain: this.gain, weight, ...options });
      if (probe.count > 0) this.probes.push(probe);
    });
    return this;
  }

  get probed(): ProbedSize {
    return { size: this.transistor.size, probes: this.probes };
  }
}
