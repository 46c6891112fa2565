import type { Branches } from '../solver/branches';
import type { Stepping } from '../solver/circuit';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import { isVersion21, type HicumCard } from './parameters';
import type { Intrinsic } from './transfer-current';

/** Amperes by which a delayed quantity trails its quasi-static value. That is zero at DC, so the search is left alone. */
const LAG: Stepping = { longestStep: Infinity, scale: 1 };

/** The forward transfer current and minority charge as they arrive: late, if the model is non-quasi-static. */
export function delayed(
  branches: Branches,
  p: HicumCard,
  { itf, forward }: Intrinsic,
): { itf: Real; qf: Real } {
  const { t0 } = p;
  if (!(p.flnqs !== 0 || isVersion21(p)) || t0 === 0) return { itf, qf: forward.stored };
  // Each equation is multiplied by t0, which gives it the size of a current.
  const pace = real`${t0} / max(${forward.transitTime}, 1e-20)`;

  /** Through 1/(1 + sτ), with τ = alqf·τf. */
  const firstOrder = (charge: Real): Real => {
    const lag = branches.state(LAG);
    const late = real`${charge} - ${t0} * ${lag.value}`;
    branches.balance(lag, real`${pace} * ${lag.value}`, real`${-p.alqf} * ${late}`);
    return late;
  };
  /** Through the Bessel filter 1/(1 + sτ + s²τ²/3), with τ = alit·τf. */
  const secondOrder = (current: Real): Real => {
    const [inner, outer] = [branches.state(LAG), branches.state(LAG)];
    const late = real`${current} - ${outer.value}`;
    branches.balance(
      outer,
      real`${pace} * ${outer.value}`,
      real`${-p.alit * t0} * (${current} - ${inner.value})`,
    );
    branches.balance(
      inner,
      real`${pace} * (${inner.value} - ${outer.value})`,
      real`${(p.alit * t0) / 3} * ${late}`,
    );
    return late;
  };
  return {
    itf: p.alit > 0 ? secondOrder(itf) : itf,
    qf: p.alqf > 0 ? firstOrder(forward.stored) : forward.stored,
  };
}
