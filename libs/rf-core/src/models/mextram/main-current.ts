import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import { collectorDepletion, emitterDepletion, type Depletion } from './depletion';
import { epilayer, type Epilayer } from './epilayer';
import type { Voltages } from './nodes';
import type { MextramCard } from './parameters';
import { boltzmann, injected } from './shapes';
import type { Heated } from './temperature';

/** The transistor under the emitter. */
export interface Intrinsic {
  epi: Epilayer;
  emitter: Depletion;
  /** The BC depletion charge over its zero-bias capacitance, in volts. */
  vtc: Real;
  /** The BE junction's Boltzmann factor. */
  emitterFactor: Real;
  /** The electron densities at the emitter's and the collector's edge of the base, such that ik·n/2 flows. */
  n0: Real;
  nB: Real;
  /** The width of the neutral base, over that at zero bias. */
  width: Real;
  /** The Gummel number, over that at zero bias. */
  qB: Real;
  /** The main current is their difference. */
  forward: Real;
  reverse: Real;
  /** Ω, of the pinched base for a small current. */
  rb: Real;
}

/** The electron density at an edge of the base, from that junction's Boltzmann factor. */
const electronsAt = (t: Heated, factor: Real): Real =>
  real`2 * ${injected(real`${t.is} / ${t.ik} * ${factor}`)}`;

export function intrinsic(p: MextramCard, t: Heated, v: Voltages): Intrinsic {
  const epi = epilayer(p, t, v);
  const emitter = emitterDepletion(p, t, v.b2e1);
  const vtc = collectorDepletion(p, t, v.b2c1, epi);
  const emitterFactor = boltzmann(v.b2e1, t.vt);
  const [n0, nB] = [electronsAt(t, emitterFactor), electronsAt(t, epi.junctionFactor)];
  const highInjection = real`1 + (${n0} + ${nB}) / 2`;

  // The edges of the neutral base, which are at 1 and 0 without bias. Punch-through is rounded off.
  const [emitterEdge, collectorEdge] = [real`1 + ${emitter.volts} / ${t.ver}`, real`-${vtc} / ${t.vef}`];
  const width = real`positive(${emitterEdge} - ${collectorEdge}, 0.01)`;
  // A graded bandgap weights the base exponentially for the current, but not for the charges.
  const slope = real`${t.deg} / ${t.vt}`;
  const weighted =
    p.deg === 0
      ? width
      : real`positive((exp(${slope} * ${emitterEdge}) - exp(${slope} * ${collectorEdge})) / (exp(${slope}) - 1), 0.01)`;
  const qB = real`${weighted} * ${highInjection}`;
  return {
    epi,
    emitter,
    vtc,
    emitterFactor,
    n0,
    nB,
    width,
    qB,
    forward: real`${t.is} * ${emitterFactor} / ${qB}`,
    reverse: real`${t.is} * ${epi.junctionFactor} / ${qB}`,
    rb: real`${t.rbv} / (${width} * ${highInjection})`,
  };
}
