import type { Evidence } from '@waferline/rf-core';
import { groupBy } from '../../group-by';
import type { Transistor } from './process-data';
import { isByVoltage, isCold, isForward, isSaturated, type Sample } from './samples';

/** M − 1, from how far Ib lies below its value at the least Vcb of the same Vbe. Self-heating only hides some of it. */
export function multiplications(
  samples: readonly Sample[],
): { sample: Sample; excess: number; loss: number }[] {
  const usable = samples.filter((one) => isForward(one) && isByVoltage(one) && !Number.isNaN(one.ib));
  return [...groupBy(usable, ({ vbe, tempC }) => `${vbe.toFixed(4)} ${tempC}`).values()].flatMap((curve) => {
    const [first] = curve.sort((a, b) => Math.abs(a.vcb) - Math.abs(b.vcb));
    return curve
      .filter((sample) => first.ib > 0 && sample.vcb > first.vcb)
      .map((sample) => ({
        sample,
        excess: (first.ib - sample.ib) / sample.ic,
        loss: 1 - sample.ib / first.ib,
      }));
  });
}

/** What the transistors' measurements can settle. Each rule asks it of at least one transistor. */
export function evidenceOf(transistors: readonly Transistor[]): Set<Evidence> {
  const kinds = (values: readonly number[], step: number): number =>
    new Set(values.filter(Number.isFinite).map((value) => Math.round(value / step))).size;
  const span = (values: readonly number[]): number =>
    values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity);
  const varies = (of: (size: Transistor['size']) => number): boolean =>
    span(transistors.map(({ size }) => Math.log(of(size)))) > 0.15;
  const some = (test: (samples: Sample[]) => boolean): boolean =>
    transistors.some(({ samples }) => test(samples));
  const swept = (junction: 'cbe' | 'cbc' | 'ccs', voltage: 'vbe' | 'vcb' | 'vcs'): boolean =>
    some(
      (all) =>
        kinds(
          all.filter((one) => one[junction] > 0).map((one) => one[voltage]),
          0.01,
        ) >= 5,
    );
  const dc = (all: Sample[]): Sample[] => all.filter((one) => isForward(one) && !one.isServo);
  const rf = (all: Sample[]): Sample[] => all.filter(({ isForwardRf }) => isForwardRf);
  /** At like Vbe, or at like Ic where that sets the bias. */
  const hasCollectorSweep = (samples: Sample[]): boolean =>
    [
      ...groupBy(samples, ({ vbe, ic }) =>
        Number.isNaN(vbe) ? Math.log(ic).toFixed(1) : Math.round(vbe / 0.02),
      ).values(),
    ].some((like) => span(like.map(({ vce }) => vce)) >= 0.2);

  const [widths, lengths] = [varies(({ w, l }) => Math.min(w, l)), varies(({ w, l }) => Math.max(w, l))];
  const base = some(
    (all) =>
      kinds(
        dc(all)
          .filter(({ ib }) => ib > 0)
          .map(({ vbe }) => vbe),
        0.002,
      ) >= 3,
  );
  const output = some((all) => hasCollectorSweep(dc(all)));
  const temperatures = some((all) => span(dc(all).map(({ tempC }) => tempC)) >= 20);
  const found: Partial<Record<Evidence, boolean>> = {
    widths,
    lengths,
    shapes: widths || lengths,
    fingers: varies(({ nf }) => nf),
    sizes: new Set(transistors.map(({ size }) => Object.values(size).join())).size >= 3,
    cold: some((all) => all.some(isCold)),
    coldSweep: some((all) => all.some((one) => isCold(one) && one.y !== undefined)),
    emitterBias: swept('cbe', 'vbe'),
    collectorBias: swept('cbc', 'vcb'),
    substrateBias: swept('ccs', 'vcs'),
    gummel: some(
      (all) =>
        kinds(
          dc(all).map(({ vbe }) => vbe),
          0.002,
        ) >= 3,
    ),
    base,
    output,
    temperatures,
    heating: temperatures || (output && base),
    saturation: some(
      (all) => all.filter((one) => isSaturated(one) && isByVoltage(one) && !Number.isNaN(one.ic)).length >= 3,
    ),
    avalanche: some((all) => multiplications(all).filter(({ loss }) => loss > 0.1).length >= 2),
    tunnelling: some((all) => all.filter(({ vbe, ib }) => vbe < -0.5 && ib < 0).length >= 3),
    rf: some((all) => rf(all).length >= 4),
    rfCollector: some((all) => rf(all).length >= 8 && hasCollectorSweep(rf(all))),
    rfLow: some((all) => rf(all).filter(({ y }) => (y?.frequency[0] ?? Infinity) < 5e8).length >= 4),
    rfTemperatures: some((all) => span(rf(all).map(({ tempC }) => tempC)) >= 20),
    flicker: some(
      (all) =>
        new Set(all.filter(({ sib }) => sib > 0).map(({ drives }) => JSON.stringify(drives.b))).size >= 2,
    ),
  };
  found.capacitive = found.cold || found.rf;
  return new Set((Object.keys(found) as Evidence[]).filter((name) => found[name]));
}
