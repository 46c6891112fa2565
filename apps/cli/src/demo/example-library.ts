import { SIMULATED_POPULATION } from '@waferline/analysis';

export const EXAMPLE_MODEL = 'npn_sim';

/** The first guess puts the knee too high, and has a transit time that does not rise with current. */
const FITTED = {
  1: { ikf: 2e-3, tf: '2.2p', xtf: 0 },
  2: { ikf: 1e-3, tf: '1.64p', xtf: 0.72 },
};

/** `speed` is −1 in the slow corner and 1 in the fast one. */
const SECTIONS = { typ: [0, 0], fast: [1, 0], slow: [-1, 0], typ_mismatch: [0, 1] };

/** One device's share of a pair's σ. */
const draw = (sigma: number): string => `mismatch*agauss(0,${sigma},1.41421)`;

/** A Gummel-Poon library of the simulated lots, with corners and mismatch, by path. The main file comes first. */
export function exampleLibrary(version: 1 | 2): Map<string, string> {
  const { ikf, tf, xtf } = FITTED[version];
  const truth = SIMULATED_POPULATION;
  const label = "* Simulated: a model of Waferline's simulated lots, and of no real process\n";
  const corners = Object.entries(SECTIONS).map(
    ([name, [speed, mismatch]]) =>
      `.lib ${name}\n.param speed=${speed} mismatch=${mismatch}\n.include npn.mod\n.endl ${name}\n`,
  );
  // Each draw is named once, since ngspice draws anew wherever one is named.
  const model = `.subckt ${EXAMPLE_MODEL} c b e s w=0.2 l=2
.param ae={w*l} ac={(w+0.8)*(l+0.8)}
.param dw='${draw(truth.sigma_cd_emitter_um)}'
.param dwc='${draw(truth.sigma_cd_collector_um)}'
.param doping='${draw(truth.sigma_d_base)}'
.param width='${draw(truth.sigma_t_base)}'
.param interface='${draw(truth.sigma_s_emit)}'
.param collector='${draw(truth.sigma_d_coll)}'
.param edge={dw*sqrt(1/w/w+1/l/l)} db={doping/pow(ae,${truth.alpha_d_base})}
.param kic={1+edge-db-width/pow(ae,${truth.alpha_t_base})} kib={1+edge-interface/pow(ae,${truth.alpha_s_emit})}
.param kcbc={1+dwc/(w+0.8)+collector/2/pow(ac,${truth.alpha_d_coll})}
Q1 c b e s gp
.model gp npn is={3.8e-18*ae*kic*(1+0.22*speed)} bf={238*kic/kib*(1+0.25*speed)}
+ ikf={${ikf}*ae} rb={60/ae} re={3/ae} tf={${tf}*(1-0.14*speed)} xtf=${xtf} itf={1e-2*ae}
+ cje={7.1e-15*ae*(1+edge+db/2)*(1-0.08*speed)} vje=1 mje=0.25
+ cjc={1e-15*ac*kcbc*(1-0.06*speed)} mjc=0 cjs={3e-15+1e-15*ae}
.ends
`;
  return new Map([
    ['corners.lib', label + corners.join('\n')],
    ['npn.mod', label + model],
  ]);
}
