import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';

/** max(x, floor), rounded over `width`. */
export const softMax = (x: Real, floor: Real, width: Real): Real =>
  real`${floor} + ${width} * softplus((${x} - ${floor}) / ${width})`;

/** min(x, ceiling), rounded over `width`. */
export const softMin = (x: Real, ceiling: Real, width: Real): Real =>
  real`${x} - ${width} * softplus((${x} - ${ceiling}) / ${width})`;

/**
 * exp(v/vt). Every junction has a knee that restrains the solver, so `limexp` is not needed, and it would cut off the
 * currents of a cryogenic device.
 */
export const boltzmann = (v: Real, vt: Real): Real => real`exp(${v} / ${vt})`;

/** The minority density n over the doping at a junction's edge, from n·(n + 1) = `product`. */
export const injected = (product: Real): Real => real`2 * ${product} / (1 + sqrt(1 + 4 * ${product}))`;

/** (1 − exp(−z))/z, the mean of exp(−x) from 0 to z ≥ 0. */
export const meanDecay = (z: Real): Real =>
  real`${z} < 1e-3 ? 1 - ${z} / 2 * (1 - ${z} / 3 * (1 - ${z} / 4)) : (1 - exp(-${z})) / ${z}`;
