import { voltageDrives } from '@waferline/rf-core';
import { cardText, simulate } from '../../libs/spice/src/testing/simulate';

/** A made-up 0.35 µm SiGe process, in the units of process.json. */
// prettier-ignore
export const TRUTH = {
  rspm: 420, rsil: 6, rkb: 5, rssp: 2400, rsbi: 7000, rsbl: 18, rkc: 45, rke: 14,
  cjei: 6.5e-15, vdei: 0.95, zei: 0.35, cjep: 3.5e-16, vdep: 0.85, zep: 0.42, ceox: 1.6e-16,
  cjci: 1.6e-15, vdci: 0.74, zci: 0.36, cjcp: 2.2e-16, vdcx: 0.65, zcx: 0.42, ccox: 1.4e-16,
  cjsb: 8e-17, cjsp: 1.8e-16, vds: 0.65, zs: 0.33,
  js: 3e-18, gamma_c: 0.04, jbe: 1.2e-20, gamma_b: 0.09, mbe: 1.015, qp0: 3e-14,
  rth1: 5200, t0: 1.6e-12, rci0: 260, kf: 2e-10, af: 1.8, vgb: 1.04, vge: 1.16,
};

/** Its design rules, in µm. */
export const RULES = {
  b_sp: 0.06,
  b_pm: 0.12,
  b_sil: 0.25,
  b_kb: 0.3,
  b_kc: 0.5,
  b_bl: 0.4,
  b_iso: 0.35,
  w_c: 0.3,
};

const SIZES = [
  [0.3, 5, 1],
  [0.3, 12, 2],
  [0.6, 10, 1],
  [1.2, 10, 1],
  [2.4, 6, 1],
];

/** Lee and Schröter's scaling, written out apart from the product's rules, for stripes of base and collector on both sides of every finger. */
function cardOf(w, l, nf) {
  const [p, r] = [TRUTH, RULES];
  const [area, perimeter] = [nf * w * l, 2 * nf * (w + l)];
  const [wb, lb] = [w + 2 * (r.b_sp + r.b_pm), l + 2 * (r.b_sp + r.b_pm)];
  const base = nf * wb + (nf + 1) * (r.b_kb + 2 * r.b_sil);
  const [island, islandLength] = [base + (nf + 1) * (r.b_kc + r.b_bl) + 2 * r.b_iso, lb + 2 * r.b_iso];
  const effective = area + p.gamma_c * perimeter;
  const [zb, zl] = [w, l].map((side) => (2 * r.w_c * Math.tan(Math.PI / 9)) / side);
  const spreading = (zb - zl) / Math.log((1 + zb) / (1 + zl));
  const rth = p.rth1 / (nf ** 0.8 * lb ** 0.75 * wb ** 0.3);
  // prettier-ignore
  return {
    flcomp: 2.4, flsh: 1, flnqs: 1, rth, cth: 1e-8 / rth, zetact: 3.5, zetabet: 4, vgb: p.vgb, vge: p.vge,
    zetarbi: 0.5, zetarbx: 0.5, zetarcx: 0.3, zetaci: 0.8, alt0: 2e-3,
    c10: p.js * p.qp0 * effective ** 2, qp0: p.qp0 * effective, hjei: (0.6 * effective) / area, hjci: (0.3 * effective) / area, hf0: 2, hfe: 3, hfc: 4,
    ibeis: p.jbe * area, ibeps: p.jbe * p.gamma_b * perimeter, mbei: p.mbe, mbep: p.mbe,
    ireis: 4e-17 * (area + p.gamma_b * perimeter), ibcis: 5e-18 * area, kf: p.kf * area ** (1 - p.af), af: p.af,
    cjei0: p.cjei * area, vdei: p.vdei, zei: p.zei, ajei: 2, cjep0: p.cjep * perimeter, vdep: p.vdep, zep: p.zep, ajep: 2,
    cjci0: p.cjci * area, vdci: p.vdci, zci: p.zci, vptci: 8, cjcx0: p.cjcp * 2 * nf * (wb + lb), vdcx: p.vdcx, zcx: p.zcx, vptcx: 8,
    cbepar: p.ceox * perimeter, fbepar: 0.9, cbcpar: p.ccox * 2 * nf * (wb + lb), fbcpar: 0.3,
    cjs0: p.cjsb * island * islandLength + p.cjsp * 2 * (island + islandLength), vds: p.vds, zs: p.zs,
    rsu: 2000 / Math.sqrt(2 * (island + islandLength)),
    re: p.rke / area,
    rbi0: ((p.rsbi * w) / l / nf) * (1 / 12 - ((1 / 12 - 1 / 28.6) * w) / l),
    rbx: externalBase() / (2 * nf * l),
    rcx: p.rkc / ((nf + 1) * r.b_kc * lb) + (p.rsbl / lb) * (r.b_bl / (2 * nf) + base / (12 * nf * nf)),
    t0: p.t0, dt0h: 0.3 * p.t0, tbvl: 0.15 * p.t0, tef0: 4e-13, gtfe: 2, thcs: 3e-11, ahc: 0.1, fthc: 0.6,
    rci0: p.rci0 / (area * spreading), vlim: 0.6, vpt: 10, vces: 0.08,
  };
}

const externalBase = () =>
  TRUTH.rssp * RULES.b_sp + TRUTH.rspm * RULES.b_pm + TRUTH.rsil * RULES.b_sil + TRUTH.rkb / RULES.b_kb;
const steps = (from, step, count) =>
  Array.from({ length: count }, (_, i) => Number((from + i * step).toFixed(6)));
const table = (columns, rows) => [columns, ...rows.map((row) => row.join(','))].join('\n');
const NGSPICE = { choice: 'ngspice-native', ngspice: 'ngspice' };

async function measure(card) {
  const library = `.model dut npn level=8\n${cardText(card)}`;
  const run = async (levels, more = {}) => {
    const biases = levels.map(([vb, vc, tempC = 27]) => ({
      tempC,
      drives: voltageDrives(vb, vc),
      frequencies: [],
      ...more,
    }));
    return (await simulate(library, biases, NGSPICE)).map((solution, i) => ({
      ...solution,
      start: [biases[i].tempC, ...levels[i].slice(0, 2)],
    }));
  };
  const dc = async (levels) =>
    table(
      'temp_c,vb,vc,ib,ic',
      (await run(levels)).map(({ start, amperes }) => [...start, amperes.b, amperes.c]),
    );
  const frequencies = [1e8, 1e9, 3e9, 1e10];
  const columns = ['y11', 'y12', 'y21', 'y22'].flatMap((name) => [`${name}_re`, `${name}_im`]);
  const rf = async (levels) =>
    table(
      `temp_c,vb,vc,ib,ic,freq,${columns}`,
      (await run(levels, { frequencies })).flatMap(({ start, amperes, y }) =>
        frequencies.map((f, k) => [...start, amperes.b, amperes.c, f, ...y.subarray(8 * k, 8 * k + 8)]),
      ),
    );
  const flicker = await run(
    [
      [0.74, 1],
      [0.78, 1],
      [0.82, 1],
    ],
    { frequencies: [10], withNoise: true },
  );
  return {
    gummel: await dc([27, -10, 85].flatMap((tempC) => steps(0.5, 0.02, 23).map((vb) => [vb, vb, tempC]))),
    output: await dc([0.68, 0.8, 0.86].flatMap((vb) => steps(0.5, 0.5, 6).map((vc) => [vb, vc]))),
    cold: await rf([...steps(-2, 0.25, 11).map((vb) => [vb, 0]), ...steps(0.5, 0.5, 6).map((vc) => [0, vc])]),
    ft: await rf([0.8, 1.5, 2.5].flatMap((vc) => steps(0.74, 0.015, 14).map((vb) => [vb, vc]))),
    flicker: table(
      'temp_c,vb,vc,freq,sib',
      flicker.map(({ start, noise }) => [...start, 10, noise[0]]),
    ),
  };
}

/** A chain's ends add 1.5 µm of length, which only long less short takes out. */
function structures() {
  const p = TRUTH;
  const ohmic = (ohms, more = '') =>
    table(
      `i,v${more && ',v_sense'}`,
      [-1e-3, 1e-3].map((i) => [i, i * ohms + 2e-5, ...(more ? [i * more] : [])]),
    );
  const holes = (vbe) =>
    1 + (p.cjei * p.vdei * (1 - (1 - vbe / p.vdei) ** (1 - p.zei))) / (1 - p.zei) / p.qp0;
  const chains = [10, 30].flatMap((l) => [
    ...[
      [0.5, 1, 0.4],
      [2, 1, 0.4],
      [0.5, 20, 0.4],
      [0.5, 1, 1.2],
    ].map(([pm, sil, contact]) => [
      `base_chain,,${l},,${pm},${sil},${contact}`,
      ohmic((2 * p.rspm * pm + p.rsil * sil + (2 * p.rkb) / contact) / (l + 1.5)),
    ]),
    [
      `collector_chain,8,${l},,,,0.6`,
      ohmic((8 * p.rsbl + (2 * p.rkc) / 0.6) / (l + 1.5), (8 * p.rsbl) / (l + 1.5)),
    ],
    ...[0.4, 0.8, 1.6].map((w) => [
      `base_pinch,${w},${l},,,,`,
      table(
        'vbe,r',
        steps(-0.4, 0.1, 9).map((vbe) => [vbe, ((p.rsbi * w) / holes(vbe) + 2 * externalBase()) / (l + 1.5)]),
      ),
    ]),
  ]);
  return [...chains, ...[1, 3, 9].map((l) => [`emitter_chain,0.5,${l},,,,`, ohmic(p.rke / (0.5 * l) + 0.3)])];
}

/** The campaign's files, by path. Its transistors are simulated in ngspice. */
export async function simulatedProcess() {
  const devices = ['device,kind,w_um,l_um,fingers,pm_um,sil_um,contact_um'];
  const files = {
    'campaign.yaml': `spot_frequency: 10 GHz\ncapacitance_band: [100 MHz, 100 MHz]\nverify_vbe: [0.7 V, 0.9 V]\nextraction: {fixed: ${JSON.stringify(RULES)}}\n`,
  };
  const rows = ['file,lot,wafer,x,y,device,setup'];
  const add = (device, setup, text) => {
    files[`${device}.${setup}.csv`] = text;
    rows.push(`${device}.${setup}.csv,simulated,1,0,0,${device},${setup}`);
  };
  for (const [i, size] of SIZES.entries()) {
    devices.push(`q${i},npn,${size}`);
    for (const [setup, text] of Object.entries(await measure(cardOf(...size)))) add(`q${i}`, setup, text);
  }
  structures().forEach(([columns, text], i) => {
    devices.push(`s${i},${columns}`);
    add(`s${i}`, 'r', text);
  });
  return { ...files, 'devices.csv': devices.join('\n'), 'files.csv': rows.join('\n') };
}
