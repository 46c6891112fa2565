import { fitLine, median, noiseFloor, type Solution } from '@waferline/rf-core';
import { curves, type OperatingPoint } from '../../methods/bipolar/operating-point';
import { whyLeftOut, type Plan, type Target } from './target';

type Indexed = OperatingPoint & { index: number };
type Solutions = readonly (Solution | undefined)[];
type Current = 'ib' | 'ic';

/** A reading counts once it is this many times its noise. */
const ABOVE_NOISE = 10;
/** Amperes. No instrument is noisier than this; such a reading is a fault, and must not hide the others. */
const HIGHEST_FLOOR = 1e-7;
/** Of the floor. */
const FAR_ABOVE = 100;
/** Volts. Below this on every junction no current flows that an instrument could see. */
const NO_BIAS = 0.2;
/** Volts. A slope over a wider step of Vbe is no derivative. */
const WIDEST_STEP = 0.051;
/** Points on either side of the one at which go is taken. */
const REACH = 3;
/** Of a curve's level. */
const NEAR_ZERO = 0.3;

/** Currents, the voltages that current sources leave free, and the slopes along the measured curves. */
export function dcTargets(plan: Plan): Target[] {
  const { polarity, settings, stimuli } = plan;
  const points = plan.points.flatMap((point, index) => ('freq' in point.values ? [] : { index, ...point }));
  const byBase = curves(points, 'vbe', 'vce', 'vcb').map((curve) => curve.points);
  const byCollector = curves(points, 'vce', 'vbe', 'ib').map((curve) => curve.points);
  const isGummel = byBase.length <= byCollector.length;
  if (isGummel) byBase.forEach(markClamped);
  const floorOf = (name: Current): number =>
    Math.max(
      settings.verify_current_floor,
      Math.min(ABOVE_NOISE * noiseOf(name, points, isGummel ? byBase : []), HIGHEST_FLOOR),
    );
  const floors = { ib: floorOf('ib'), ic: floorOf('ic') };
  const isNoise = (name: Current, ...some: Indexed[]): boolean =>
    some.some((point) => Math.abs(point[name]) < floors[name]);
  const currentOf = (name: Current, { index }: Indexed, solutions: Solutions): number =>
    polarity * (solutions[index]?.amperes[name === 'ib' ? 'b' : 'c'] ?? NaN);
  const isRead = (name: Current, point: Indexed): boolean => {
    const { drives, servo } = stimuli[point.index];
    return (
      'volts' in drives[name === 'ib' ? 'b' : 'c'] && !(name === 'ic' && servo) && !Number.isNaN(point[name])
    );
  };
  const target = (
    quantity: Target['quantity'],
    point: Indexed,
    measured: number,
    simulated: Target['simulated'],
    noisy = false,
  ): Target => ({
    quantity,
    point: point.index,
    measured,
    simulated,
    leftOut: whyLeftOut(point, settings, noisy),
  });

  const currents = (curve: Indexed[]): Target[][] =>
    (['ic', 'ib'] as const).map((name) =>
      curve
        .filter((point) => isRead(name, point) || (name in point.values && Number.isNaN(point[name])))
        .map((point) => {
          const quantity = name === 'ic' && 'amperes' in stimuli[point.index].drives.b ? 'ic_at_ib' : name;
          const one = target(
            quantity,
            point,
            point[name],
            (solutions) => currentOf(name, point, solutions),
            isNoise(name, point),
          );
          return whyLeftOut(point, settings) ? one : { ...one, unlessAbove: FAR_ABOVE * floors[name] };
        }),
    );

  const voltages = (curve: Indexed[]): Target[][] =>
    (['vbe', 'vce'] as const).map((name) => {
      const terminal = name === 'vbe' ? 'b' : 'c';
      const isFree = ({ index }: Indexed): boolean =>
        [terminal, 'e' as const].some((t) => 'amperes' in stimuli[index].drives[t as 'e']);
      return curve
        .filter((point) => isFree(point) && !Number.isNaN(point[name]))
        .map((point) => {
          const one = target(name, point, point[name], (solutions) => {
            const volts = solutions[point.index]?.volts;
            return volts ? polarity * (volts[terminal] - volts.e) : NaN;
          });
          // An open collector is measured in saturation, which the window would rule out.
          return name === 'vce' ? { ...one, leftOut: whyLeftOut({ ...point, vce: NaN }, settings) } : one;
        });
    });

  const gains = (curve: Indexed[]): Target[] =>
    curve
      .filter(
        (point) =>
          !Number.isNaN(point.ib / point.ic) && (isRead('ib', point) || isRead('ic', point)) && point.vbe > 0,
      )
      .map((point) => {
        const simulated = (solutions: Solutions): number =>
          currentOf('ic', point, solutions) / currentOf('ib', point, solutions);
        const one = target(
          'beta',
          point,
          point.ic / point.ib,
          simulated,
          isNoise('ib', point) || isNoise('ic', point),
        );
        return { ...one, leftOut: one.leftOut ?? (point.ib > 0 ? undefined : 'not-measured') };
      });

  // Both slopes are taken from the model just as from the readings, so that the step's own error cancels.
  const transconductances = (curve: Indexed[]): Target[] =>
    curve.slice(1, -1).flatMap((point, k) => {
      const three = [curve[k], point, curve[k + 2]];
      const step = three[2].vbe - three[0].vbe;
      const isByVoltage = three.every(
        (one) => isRead('ic', one) && 'volts' in stimuli[one.index].drives.b && one.ic > 0,
      );
      if (!isByVoltage || !(step > 0 && step < 2 * WIDEST_STEP && point.vbe > 0)) return [];
      const slope = ([below, at, above]: number[]): number => (at * Math.log(above / below)) / step;
      const simulated = (solutions: Solutions): number =>
        slope(three.map((one) => currentOf('ic', one, solutions)));
      const one = target('gm', point, slope(three.map(({ ic }) => ic)), simulated, isNoise('ic', ...three));
      return three.some(({ atCompliance }) => atCompliance) ? { ...one, leftOut: 'at-compliance' } : one;
    });

  const conductances = (curve: Indexed[]): Target[] =>
    curve.slice(REACH, -REACH).flatMap((point, k) => {
      const near = curve.slice(k, k + 2 * REACH + 1);
      if (!near.every((one) => isRead('ic', one)) || near[0].vce === near[2 * REACH].vce) return [];
      const vce = near.map((one) => one.vce);
      const { values, errors } = fitLine(
        vce,
        near.map(({ ic }) => ic),
      );
      const simulated = (solutions: Solutions): number =>
        fitLine(
          vce,
          near.map((one) => currentOf('ic', one, solutions)),
        ).values.slope;
      const one = target(
        'go',
        point,
        values.slope,
        simulated,
        isNoise('ic', point) || !(ABOVE_NOISE * errors.slope < Math.abs(values.slope)),
      );
      return near.some(({ atCompliance }) => atCompliance) ? { ...one, leftOut: 'at-compliance' } : one;
    });

  return (isGummel ? byBase : byCollector).flatMap((curve) => {
    const slopes = isGummel ? [gains(curve), transconductances(curve)] : [conductances(curve)];
    return [...currents(curve), ...voltages(curve), ...slopes].flatMap((targets) =>
      markNearZero(targets, !isGummel),
    );
  });
}

/** A file that states no compliance shows it as an Ic that stays at its highest while Vbe rises. */
function markClamped(curve: Indexed[]): void {
  const last = curve[curve.length - 1];
  const clamped = curve.slice(curve.findLastIndex(({ ic }) => !(Math.abs(ic / last.ic - 1) < 1e-3)) + 1);
  const isExponential = last.ic > 3 * Math.abs(curve[0].ic);
  if (isExponential && clamped.length >= 3 && last.vbe - clamped[0].vbe > 0.015)
    for (const point of clamped) point.atCompliance = true;
}

/** Amperes: the larger of the readings at no bias and the roughness at the foot of the Gummel curves. */
function noiseOf(name: Current, points: readonly Indexed[], gummel: readonly Indexed[][]): number {
  const idle = points.filter(
    ({ vbe, vcb, [name]: i }) => Math.abs(vbe) <= NO_BIAS && Math.abs(vcb) <= NO_BIAS && !Number.isNaN(i),
  );
  const roughness = gummel.map((curve) => {
    const forward = curve.filter((point) => point.vbe >= 0 && !Number.isNaN(point[name]));
    return noiseFloor({ v: forward.map(({ vbe }) => vbe), i: forward.map((point) => point[name]) }) || 0;
  });
  return Math.max(
    idle.length > 0 ? median(idle.map((point) => Math.abs(point[name]))) : 0,
    roughness.length > 0 ? median(roughness) : 0,
  );
}

/**
 * Avalanche takes Ib through zero, and self-heating go. An output curve's level is that of its first half. A Gummel
 * curve has none, so there the points on either side of a change of sign are left out.
 */
function markNearZero(curve: Target[], isOutput: boolean): Target[] {
  const counted = curve.filter(
    ({ quantity, leftOut, unlessAbove }) =>
      (!leftOut || (isOutput && unlessAbove)) && (quantity === 'ib' || quantity === 'go'),
  );
  if (counted.length === 0) return curve;
  const values = counted.map(({ measured }) => measured as number);
  const level = median(values.slice(0, Math.ceil(values.length / 2)).map(Math.abs));
  const near = new Set(
    counted.filter((_, k) =>
      isOutput
        ? Math.abs(values[k]) < NEAR_ZERO * level
        : values[k] * values[k - 1] < 0 || values[k] * values[k + 1] < 0,
    ),
  );
  return curve.map((one) => (near.has(one) ? { ...one, leftOut: 'near-zero', unlessAbove: undefined } : one));
}
