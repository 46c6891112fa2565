import { dashboardQuery } from './dashboard-queries.mjs';
import { RUNS, summary, timed } from './timing.mjs';

/** One client. Each run asks about another device, since the gateway remembers answers. */
export async function measureCalls({ REST, GraphQL, query }) {
  let y;
  const compare = (selection) =>
    query(dashboardQuery('CompareLots'), {
      values: y,
      dies: {},
      x: { ...y, parameter: 'fmax_peak' },
      y,
      selection,
    });
  const calls = {
    Summary: () => REST('summary'),
    'Parameters, wafers and bins': () =>
      query(
        'query ($slug: String!) { project(slug: $slug) { parameters { parameter } wafers { name stale } bins { code } } }',
      ),
    'Gallery: 50 maps, statistics of all': () => REST('wafer-values', y),
    'Gallery: the same in GraphQL': () => GraphQL('wafer-values', y),
    'Gallery: most outliers first': () => REST('wafer-values', { ...y, order: 'outliers' }),
    'Gallery: passing dies': () => REST('wafer-values', { ...y, bins: 'pass' }),
    'Compare: statistics by wafer': () => REST('statistics', { ...y, parameter: 'beta', by: 'wafer' }),
    'Compare: histograms by wafer': () =>
      REST('histograms', { ...y, parameter: 'beta', intervals: 39, by: 'wafer' }),
    'Compare: paired values': () => REST('paired-values', { ...y, againstParameter: 'beta' }),
    "Compare: the page's whole query": () => compare(),
    'Compare: the same for a range': () => compare({ range: { of: y, low: 3e11 } }),
    'Statistics of every result': (run) =>
      REST('statistics', { by: ['lot', 'device', 'setup', ...Array(run).fill('parameter')] }),
  };
  const table = {};
  for (const [name, call] of Object.entries(calls)) {
    let text;
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      y = { device: `npn_${run + 1}`, setup: 'hot', parameter: 'ft_peak' };
      times.push(await timed(async () => (text = await call(run))));
    }
    table[name] = { ...summary(times), kB: Math.round(text.length / 1e3) };
  }
  console.table(table);
}
