import { STYLE_NONCE } from '../shell/style-nonce';

/**
 * Plotly knows no nonces, but makes no style element whose id it finds. It fills the first. The second would hold the
 * styles of its geographic maps, and its id may change with Plotly's version, which the browser tests then notice.
 */
const STYLE_IDS = [
  'plotly.js-style-global',
  'ce8d464691048653ffe3a57c6c18ab566e8366f186677868cf724621a857b4fe',
];

export async function loadPlotly(): Promise<typeof import('plotly.js')> {
  for (const id of STYLE_IDS)
    if (!document.getElementById(id))
      document.head.append(Object.assign(document.createElement('style'), { id, nonce: STYLE_NONCE }));
  return (await import('plotly.js-basic-dist-min')).default;
}
