import type { Equations, ScalingRules } from './parameter';

/** A transistor as drawn, in µm. */
export interface Size {
  w: number;
  l: number;
  nf: number;
  /** Stripes of base and collector contacts. Zero takes the process's own arrangement. */
  nb: number;
  nc: number;
}

const longer = (end: string): string => `max(le+${end},0.1*le)`;

/** Dimensions in µm, and the capacitances and resistances that every model takes from them. */
export const LAYOUT: Equations = {
  we: 'min(w,l)+dwe+d_be0',
  le: 'max(w,l)+dle+d_be0',
  // A base stripe on either side of every finger is the most that is of use, as is a collector stripe.
  n_b: 'min(((nb>0)?(nb):(nf+1)),nf+1)',
  n_c: 'min(((nc>0)?(nc):(1+nc_per_finger*nf)),nf+1)',
  ae: 'nf*we*le',
  pe: '2*nf*(we+le)',
  wbc: 'we+2*(b_sp+b_pm)',
  lbc: 'le+2*(b_sp+b_pm)',
  wbase: 'nf*wbc+n_b*(b_kb+2*b_sil)',
  wcs: 'wbase+n_c*(b_kc+b_bl)+nf*dp_cs+2*b_iso',
  lcs: 'lbc+2*b_iso',

  // Effective areas and perimeters
  a_ic: `(nf+dn_i)*(we*${longer('dl_ic')}+2*gamma_c*(we+${longer('dl_ic')}))`,
  a_ib: `(nf+dn_i)*we*${longer('dl_ib')}`,
  a_ibp: `(nf+dn_i)*2*gamma_b*(we+${longer('dl_ib')})`,
  p_be: `2*(nf+dn_c)*(we+${longer('dl_be')})`,
  p_bc: '2*(nf+dn_c)*(wbc+max(lbc+dl_bc,0.1*lbc))',
  k_tau: '1+(tau_p-1)*(1-ae/a_ic)',
  // The current spreads in the collector. Its factor is the logarithmic mean of the two widenings, to within a percent.
  spread_w: '1+2*w_c*tan(delta_c*0.01745329)/we',
  spread_l: '1+2*w_c*tan(delta_c*0.01745329)/le',
  a_ck: `nf*we*${longer('dl_ck')}*(4*sqrt(spread_w*spread_l)+spread_w+spread_l)/6`,

  c_jei: 'cjei*ae',
  c_jep: 'cjep*p_be',
  c_eox: 'ceox*p_be',
  c_jci: 'cjci*ae',
  c_jcx: 'cjcp*p_bc',
  c_ox: 'ccox*p_bc*(nf+n_b)/(2*nf+1)',
  c_cox: '(1-f_ox)*c_ox',
  c_js: 'cjsb*wcs*lcs+cjsp*2*(wcs+lcs)',
  r_su: 'rsu/sqrt(2*(wcs+lcs))',

  r_e: `rke/(nf*we*${longer('dl_re')})+re0`,
  // A finger that is contacted on one side only has four times the internal resistance.
  r_bi: 'rsbi*we/le*(1/12-(1/12-1/28.6)*we/le)*(4-3*(n_b-1)/nf)/nf',
  r_bx: `(rssp*b_sp+rspm*b_pm+rsil*b_sil+rkb/b_kb)/((nf+n_b-1)*${longer('dl_rb')})+rb_metal*le/nf+rb0`,
  gaps: 'max(n_c-1,0.5)',
  // Between two sinkers the current leaves the buried layer evenly and both ways, hence a twelfth; to one sinker, a third.
  r_cx: 'rkc/(n_c*b_kc*lbc)+rsbl/lbc*((n_c>1.5)?(b_bl/(2*gaps)+wbase/(12*gaps*gaps)):(b_bl+wbase/3))+rc0',
  k_f: 'kf*pow(ae,1-af)',
};

export const THERMAL_RESISTANCE = 'rth1/(pow(nf,rth_n)*pow(lbc,rth_l)*pow(wbc,rth_w))';

/** For a model with one law to a junction: the two parts' values, weighted by their capacitances. */
export const blended = (inner: string, outer: string, [a, b]: [string, string]): string =>
  `(${a}*${inner}+${b}*${outer})/(${a}+${b})`;

/** Its loss sets fmax at low current, and no model has a place for it. */
export const WIRING: ScalingRules['passives'] = [
  { name: 'cwire', from: 'b', to: 'wire', value: 'f_ox*c_ox' },
  { name: 'rwire', from: 'wire', to: 'c', value: 'tau_ox/(f_ox*c_ox)' },
];

export const SUBSTRATE_NETWORK: ScalingRules['passives'] = [
  { name: 'rsu', from: 'si', to: 's', value: 'r_su' },
  { name: 'csu', from: 'si', to: 's', value: 'tau_su/r_su' },
];
