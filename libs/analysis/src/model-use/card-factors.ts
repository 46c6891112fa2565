import { MODEL_QUANTITIES, type ModelQuantity, type ScalableModel } from '@waferline/rf-core';
import type { ModelCard } from './model-card';

/** The powers of the quantities' factors, 1 + δ, by which a card's parameter is multiplied. */
type Powers = Partial<Record<ModelQuantity, 1 | -1>>;

interface Rule {
  powers: Powers;
  /** ngspice's, where leaving the parameter out would leave a part of the device unmoved or unscaled. */
  standard?: number;
}

const rule = (powers: Powers, standard?: number): Rule => ({ powers, standard });

/*
 * Each δ moves its own quantity and no other, so a parameter that would carry it further is moved against it. As in the
 * fit, Tf is the low-current transit time, and Rci0 shifts the high-current part along the current axis.
 */
const RULES: Record<ModelCard['family'], Record<string, Rule>> = {
  'gummel-poon': {
    is: rule({ ic: 1 }, 1e-16),
    ibe: rule({ ic: 1 }),
    ibc: rule({ ic: 1 }),
    ikf: rule({ ic: 1 }),
    ikr: rule({ ic: 1 }),
    br: rule({ ic: 1 }, 1),
    bf: rule({ ic: 1, ib: -1 }, 100),
    ise: rule({ ib: 1 }),
    cje: rule({ cbe: 1 }),
    cjc: rule({ cbc: 1 }),
    tf: rule({ tf: 1 }),
    xtf: rule({ tf: -1 }),
    itf: rule({ rci0: -1 }),
    rco: rule({ rci0: 1 }),
  },
  // The transfer current is c10 over a hole charge that holds hjei·Qjei, hjci·Qjci and hf0·τf0·It.
  hicum: {
    c10: rule({ ic: 1 }, 2e-30),
    qp0: rule({}, 2e-14),
    ibcis: rule({}, 1e-16),
    ich: rule({ ic: 1 }),
    hjei: rule({ cbe: -1 }, 1),
    hjci: rule({ cbc: -1 }, 1),
    hf0: rule({ ic: -1, tf: -1 }, 1),
    ibeis: rule({ ib: 1 }, 1e-18),
    ireis: rule({ ib: 1 }),
    ibeps: rule({ ib: 1 }),
    ireps: rule({ ib: 1 }),
    cjei0: rule({ cbe: 1 }, 1e-20),
    cjep0: rule({ cbe: 1 }, 1e-20),
    cbepar: rule({ cbe: 1 }),
    cjci0: rule({ cbc: 1 }, 1e-20),
    cjcx0: rule({ cbc: 1 }, 1e-20),
    cbcpar: rule({ cbc: 1 }),
    qavl: rule({ cbc: 1 }),
    t0: rule({ tf: 1 }),
    dt0h: rule({ tf: 1 }),
    tbvl: rule({ tf: 1 }),
    rci0: rule({ rci0: 1 }, 150),
    icbar: rule({ rci0: -1 }),
  },
};

const MEXTRAM_POWERS: Record<string, Powers> = {
  is: { ic: 1 },
  ik: { ic: 1 },
  bri: { ic: 1 },
  bf: { ic: 1, ib: -1 },
  ibf: { ib: 1 },
  cje: { cbe: 1 },
  cbeo: { cbe: 1 },
  cjc: { cbc: 1 },
  cbco: { cbc: 1 },
  taub: { tf: 1 },
  taue: { tf: 1 },
  rcv: { rci0: 1 },
  scrcv: { rci0: 1 },
  ihc: { rci0: -1 },
};

/** For a parameter of a generated card, or one of the capacitors beside it. */
export function mismatchPowers(model: ScalableModel, name: string): Powers {
  if (name === 'cbe') return { cbe: 1 };
  if (name === 'cbc' || name === 'cwire') return { cbc: 1 };
  return (
    (model === 'mextram'
      ? MEXTRAM_POWERS[name]
      : RULES[model === 'sgp' ? 'gummel-poon' : model][name]?.powers) ?? {}
  );
}

/** A quantity is in a card if it has every parameter of one of these sets. */
const CARRIERS: Record<ModelCard['family'], Partial<Record<ModelQuantity, string[][]>>> = {
  'gummel-poon': { cbe: [['cje']], cbc: [['cjc']], tf: [['tf']], rci0: [['rco'], ['tf', 'xtf', 'itf']] },
  hicum: {
    cbe: [['cjei0'], ['cjep0'], ['cbepar']],
    cbc: [['cjci0'], ['cjcx0'], ['cbcpar']],
    tf: [['t0']],
    rci0: [['thcs'], ['tef0']],
  },
};

/** Above this ngspice takes ISE and ISC as multiples of IS, as SPICE 2 did. */
const LARGEST_LEAKAGE = 1e-4;

const HICUM_GROWING =
  `qp0 ich ibeis ireis ibeps ireps ibcis ibcxs ibets qavl itss iscs csu cjei0 cjep0 cjci0 cjcx0 cjs0
  cscp0 cbepar cbcpar icbar cth`.split(/\s+/);
const HICUM_SHRINKING = ['rbi0', 'rbx', 're', 'rcx', 'rsu', 'rci0', 'rth'];

/**
 * The power of n by which a HICUM parameter scales, for n devices side by side. ngspice's own `m` and `area` pass over
 * ich, and `area` over the perimeter's parts too, so the card is scaled in their place.
 */
function hicumSizePower(name: string, values: ReadonlyMap<string, number>): number {
  if (name === 'c10') return 2;
  if (name === 'kf' || name === 'kfre') return 1 - (values.get(name.replace('k', 'a')) ?? 2);
  return Number(HICUM_GROWING.includes(name)) - Number(HICUM_SHRINKING.includes(name));
}

export interface MovedParameter {
  name: string;
  value: number;
  powers: Powers;
  /** Zero where the simulator does the scaling. */
  sizePower: number;
}

/** Every parameter of a card, with the defaults that must move. */
export function movedParameters({ family, parameters }: ModelCard): MovedParameter[] {
  const rules = new Map(Object.entries(RULES[family]));
  const values = new Map(parameters);
  for (const [name, { standard }] of rules)
    if (standard !== undefined && !values.has(name)) values.set(name, standard);
  return [...values].map(([name, value]) => {
    const powers = { ...rules.get(name)?.powers };
    if (family === 'gummel-poon' && ['ise', 'isc'].includes(name) && value > LARGEST_LEAKAGE) powers.ic = -1;
    return { name, value, powers, sizePower: family === 'hicum' ? hicumSizePower(name, values) : 0 };
  });
}

/** The quantities that a card gives nothing to act on. */
export const absentFrom = ({ family, parameters }: ModelCard): ModelQuantity[] =>
  MODEL_QUANTITIES.filter((quantity) =>
    CARRIERS[family][quantity]?.every((names) => names.some((name) => !parameters.get(name))),
  );
