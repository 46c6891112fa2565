import { DEFAULT_THEME } from '@mantine/core';
import type { Layout } from 'plotly.js';
import { INKS, type Scheme } from './inks';

/** What every plot looks like, unless its own layout says otherwise. */
export function baseLayout(scheme: Scheme): Partial<Layout> {
  const ink = INKS[scheme];
  return {
    legend: { orientation: 'h', x: 0, y: 1.02, yanchor: 'bottom', traceorder: 'normal' },
    hovermode: 'closest',
    hoverlabel: { bgcolor: ink.paper, bordercolor: ink.axis, font: { color: ink.text }, align: 'left' },
    font: { family: DEFAULT_THEME.fontFamily, size: 12, color: ink.text },
    margin: { l: 60, r: 16, t: 12, b: 48 },
    paper_bgcolor: ink.paper,
    plot_bgcolor: ink.paper,
  };
}
