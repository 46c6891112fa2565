import { simulateCampaign } from '../..';
import { sourceOf } from '../../testing/campaign';
import { freeze } from '../../testing/release';

export const MAPPING = { model: 'npn_sim', params: 'w={w_um} l={l_um}' };

/** A simulated lot, frozen as a release would. */
export function simulatedLot(options) {
  const texts = Object.fromEntries(
    [...simulateCampaign(options)].map(({ path, content }) => [path, content]),
  );
  return freeze(sourceOf(texts)).then((frozen) => ({ ...frozen, texts }));
}

/** A Gummel-Poon subcircuit that fits the simulated lots. `card` stands over its values, and `lines` go before the transistor. */
export function subcircuit(card = {}, lines = '') {
  const values = {
    ...{
      is: '4e-18*ae',
      bf: 250,
      rb: '60/ae',
      re: '3/ae',
      itf: '1e-2*ae',
      ikf: '1e-3*ae',
      tf: '1.6e-12',
      xtf: 0.72,
    },
    ...{ cje: '7e-15*ae', vje: 1, mje: 0.25, cjc: '1e-15*ac', mjc: 0, cjs: '3e-15+1e-15*ae' },
    ...card,
  };
  const text = Object.entries(values).map(([name, value]) => `${name}={${value}}`);
  return `.subckt npn_sim c b e s w=0.2 l=2\n.param ae={w*l} ac={(w+0.8)*(l+0.8)}\n${lines}\nQ1 c b e s gp\n.model gp npn ${text.join(' ')}\n.ends\n`;
}

export const library = (card, lines) => ({ 'npn.lib': `* Simulated\n${subcircuit(card, lines)}` });

export const sections = (byName) => ({
  'npn.lib': `* Simulated\n${Object.entries(byName)
    .map(([name, text]) => `.lib ${name}\n${text}.endl\n`)
    .join('')}`,
});
