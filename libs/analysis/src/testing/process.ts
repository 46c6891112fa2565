import { readDataset } from '@waferline/formats';
import { analyseCampaign, gatherProcessData, readCampaign } from '..';
import { sourceOf } from './campaign';

const VT = 8.617333262e-5 * 300.15;
export const IDEAL_PROCESS = { js: 2e-18, gamma_c: 0.05, jbe: 2e-20, gamma_b: 0.12, rke: 12 };
const SIZES = { narrow: [0.4, 4], long: [0.4, 12], wide: [1.6, 8] };

/** Of ideal diodes with a bottom and a perimeter, behind an emitter resistance. */
export function gummelPlot([w, l], sign, { js, gamma_c, jbe, gamma_b, rke } = IDEAL_PROCESS) {
  const [collector, base] = [js * (w * l + 2 * gamma_c * (w + l)), jbe * (w * l + 2 * gamma_b * (w + l))];
  const rows = Array.from({ length: 32 }, (_, i) => {
    const vb = (55 + i) / 100;
    let [ic, ib] = [0, 0];
    for (let round = 0; round < 40; round++) {
      const inner = vb - ((ic + ib) * rke) / (w * l);
      [ic, ib] = [collector, base].map((saturation) => saturation * Math.exp(inner / VT));
    }
    return [vb, vb, ib, ic].map((value) => sign * value).join();
  });
  return ['vb,vc,ib,ic', ...rows].join('\n');
}

/**
 * A simulated campaign by path: Gummel plots of three sizes on die (0, 0) of wafer 1. `devices` has more rows of
 * devices.csv, and `files` more texts by 'wafer,x,device'.
 */
export function gummelCampaign({ kind = 'npn', devices = [], files = {}, settings = '' } = {}) {
  const plots = Object.entries(SIZES).map(([name, size]) => [
    `1,0,${name}`,
    gummelPlot(size, kind === 'pnp' ? -1 : 1),
  ]);
  const all = Object.entries({ ...Object.fromEntries(plots), ...files });
  const rows = all.map(([key], i) => `f${i}.csv,L,${key.replace(/,(?=[^,]*$)/, ',0,')},dc,27`);
  return {
    'campaign.yaml': settings,
    'devices.csv': [
      'device,kind,w_um,l_um,pm_um,sil_um,contact_um',
      ...Object.entries(SIZES).map(([name, size]) => `${name},${kind},${size}`),
      ...devices,
    ].join('\n'),
    'files.csv': ['file,lot,wafer,x,y,device,setup,temp_c', ...rows].join('\n'),
    ...Object.fromEntries(all.map(([, text], i) => [`f${i}.csv`, text])),
  };
}

/** On two wafers of six dies, rsbi and re move together, and the second wafer's are a tenth higher. */
export const MONITORED = {
  devices: ['pcm,monitor'],
  files: Object.fromEntries(
    [1, 1.1].flatMap((level, wafer) =>
      [0, -0.04, -0.02, 0.02, 0.04, 0].map((shift, x) => [
        `${wafer + 1},${x},pcm`,
        `rsbi (ohm),re (ohm)\n${5000 * (level + shift)},${8 * (level + shift + (x === 5 ? 0.03 : 0))}`,
      ]),
    ),
  ),
};

export async function processDataOf(texts, recipe = {}, mismatchModels = []) {
  const source = sourceOf(texts);
  const campaign = await readCampaign(source);
  const { results } = await analyseCampaign(campaign, source);
  const load = async ({ path }) => readDataset(await source.read(path), path);
  return gatherProcessData({ ...campaign, load, results, mismatchModels }, recipe);
}
