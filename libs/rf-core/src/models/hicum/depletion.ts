import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';

/** A junction at the device's temperature. */
export interface Junction {
  c0: Real;
  vd: Real;
  z: number;
  /** The capacitance's limit in forward bias, over `c0`. */
  aj: Real;
  /** The punch-through voltage, if it has one. */
  vpt?: number;
}

export interface Depletion {
  charge: Real;
  capacitance: Real;
}

/** (2·ln 2)², which makes the hyperbolic smoothing equal the exponential one at the corner. */
export const SMOOTHING = 1.921812;

/** The forward voltage at which the classical law reaches the capacitance's limit. */
const limitVoltage = ({ vd, aj, z }: Junction): Real => real`${vd} * (1 - ${aj} ^ ${-1 / z})`;

/** The integral of (1 − v/vd)^−z from zero to v. */
const classicalCharge = (v: Real, vd: Real, z: number): Real =>
  real`${vd} * (1 - (1 - ${v} / ${vd}) ^ ${1 - z}) / ${1 - z}`;

export function depletion(junction: Junction, v: Real, vt: Real): Depletion {
  if (junction.c0 === 0) return { charge: 0, capacitance: 0 };
  return junction.vpt === undefined
    ? withoutPunchThrough(junction, v, vt)
    : withPunchThrough(junction, junction.vpt, v, vt);
}

export function withoutPunchThrough(junction: Junction, v: Real, vt: Real): Depletion {
  const { c0, vd, z, aj } = junction;
  const vf = limitVoltage(junction);
  const x = real`(${vf} - ${v}) / ${vt}`;
  const below = real`positive(${x}, ${SMOOTHING})`;
  const vj = real`${vf} - ${vt} * ${below}`;
  const slope = real`${below} / (2 * ${below} - ${x})`;
  return {
    charge: real`${c0} * (${classicalCharge(vj, vd, z)} + ${aj} * (${v} - ${vj}))`,
    capacitance: real`${c0} * ((1 - ${vj} / ${vd}) ^ ${-z} * ${slope} + ${aj} * (1 - ${slope}))`,
  };
}

/** Beyond punch-through the grading coefficient falls to a quarter. */
function withPunchThrough(junction: Junction, vpt: number, v: Real, vt: Real): Depletion {
  const { c0, vd, z, aj } = junction;
  const zr = z / 4;
  const vf = limitVoltage(junction);
  const reach = real`${vpt} - ${vd}`;
  const width = real`0.1 * ${reach} + 4 * ${vt}`;
  const depletedRatio = real`(${vpt} / ${vd}) ^ ${zr - z}`;

  const forward = real`(${vf} - ${v}) / ${vt}`;
  const vr = real`${vf} - ${vt} * softplus(${forward})`;
  const reverse = real`(${reach} + ${vr}) / ${width}`;
  const vm = real`${width} * (softplus(${reverse}) - exp(-(${reach} + ${vf}) / ${width})) - ${reach}`;
  const [belowLimit, beforePunch] = [forward, reverse].map((x) => real`exp(${x} - softplus(${x}))`);

  const beyond = real`${classicalCharge(vr, vd, zr)} - ${classicalCharge(vm, vd, zr)}`;
  return {
    charge: real`${c0} * (${classicalCharge(vm, vd, z)} + ${depletedRatio} * ${beyond} + ${aj} * (${v} - ${vr}))`,
    capacitance: real`${c0} * (
      (1 - ${vm} / ${vd}) ^ ${-z} * ${belowLimit} * ${beforePunch}
      + ${depletedRatio} * (1 - ${vr} / ${vd}) ^ ${-zr} * (1 - ${beforePunch})
      + ${aj} * (1 - ${belowLimit}))`,
  };
}
