const PAGE = `
:root { color-scheme: light dark; --line: #8883; --tint: #8881; --soft: light-dark(#566070, #a5aebb); --link: light-dark(#0b62b0, #74b9f5); --alarm: light-dark(#e03131, #ff6b6b) }
body { font: 14px/1.45 system-ui, sans-serif; margin: 2.5rem auto; max-width: 72rem; padding: 0 1.5rem }
h1 { margin: 0; font-size: 1.9rem }
h2 { margin: 2.5rem 0 0; font-size: 1.2rem }
h3 { margin: 1.5rem 0 0.3rem; font-size: 1rem }
h4 { margin: 0; font-size: 0.9rem; overflow-wrap: anywhere }
p, dt, li { color: var(--soft); margin: 0.2rem 0 0.7rem }
a { color: var(--link); text-decoration: none }
a:hover { text-decoration: underline }
dl { display: flex; flex-wrap: wrap; gap: 0.75rem; margin: 1.25rem 0 }
dl div { flex: 1; padding: 0.6rem 1rem; border: 1px solid var(--line); border-radius: 8px }
dt, dd { margin: 0 }
dd { font-size: 1.5rem; font-weight: 600 }
nav { display: flex; flex-wrap: wrap; gap: 0.2rem 1.2rem }
.wide { overflow-x: auto }
td.fail, td.fail a { color: var(--alarm); font-weight: 600 }
.alert { border-color: #d33; color: #d33 }
table { border-collapse: collapse; width: 100% }
th { position: sticky; top: 0; background: Canvas; box-shadow: 0 1px var(--soft) }
th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.7rem }
tbody tr:nth-child(even) { background: var(--tint) }
.n { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
details { border: 1px solid var(--line); border-radius: 8px; padding: 0 1rem; margin: 0.5rem 0 }
details[open] { padding-bottom: 1rem }
summary { cursor: pointer; padding: 0.5rem 0; font-weight: 600 }
`;

/** The first six colours are the dashboard's, after Okabe and Ito. */
const CHARTS = `
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr)); gap: 1rem; margin: 1rem 0 }
figure { margin: 0; padding: 0.8rem 1rem; border: 1px solid var(--line); border-radius: 8px; break-inside: avoid }
figcaption { margin-top: 0.4rem }
figcaption, .legend { font-size: 12px; color: var(--soft) }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: 0.3rem 0 }
.key { display: inline-block; width: 9px; height: 9px; margin-right: 0.4rem; background: currentColor; box-sizing: border-box }
.key.points { border-radius: 50% }
.key.line, .key.curve, .key.model, .key.limit { width: 18px; height: 0; vertical-align: middle; background: none; border-top: 2px solid }
.key.model { border-top-style: dotted }
.key.limit { border-top-style: dashed }
.key.outliers { background: none; border: 2px solid; border-radius: 50% }
.key.excluded { background: none; font-weight: 700 }
.key.excluded::before { content: '×' }
.c0 { color: light-dark(#0072b2, #56b4e9) }
.c1 { color: light-dark(#d55e00, #e69f00) }
.c2 { color: #009e73 }
.c3 { color: #cc79a7 }
.c4 { color: light-dark(#e69f00, #f0e442) }
.c5 { color: light-dark(#56b4e9, #d55e00) }
.c6 { color: light-dark(#343a40, #dee2e6) }
.c7 { color: light-dark(#7048e8, #b197fc) }
.c8 { color: light-dark(#8c564b, #d7a98c) }
.c9 { color: light-dark(#74b816, #c0eb75) }
.limit, .excluded { color: #868e96 }
.outliers { color: var(--alarm) }
.chart { display: block; width: 100%; font-size: 11.5px }
.chart a { color: inherit }
.chart text { fill: var(--soft); text-anchor: middle }
.chart .end { text-anchor: end }
.chart path { fill: none; stroke: currentColor; stroke-width: 1.8 }
.chart circle, .chart rect { fill: currentColor }
.chart rect { opacity: 0.8 }
.chart .grid { stroke: var(--line); stroke-width: 0.7 }
.chart .frame { stroke: #888a; stroke-width: 1 }
.chart .band { fill: currentColor; stroke: none; opacity: 0.16 }
.chart .whisker { stroke-width: 1.2 }
.chart .model .stroke { stroke-dasharray: 2 4; stroke-width: 2.2 }
.chart .limit .stroke { stroke-dasharray: 6 4; stroke-width: 1.3 }
.chart .outliers circle { fill: transparent; stroke: currentColor; stroke-width: 1.8 }
.chart a:hover circle { stroke: currentColor; stroke-width: 4 }
`;

/** ColorBrewer's red-blue scale, from blue. */
const DIVERGING = [
  '#2166ac',
  '#4393c3',
  '#74b2d4',
  '#a7d0e4',
  '#d1e5f0',
  '#f2f2f2',
  '#fddbc7',
  '#f7b799',
  '#eb9172',
  '#d6604d',
  '#b2182b',
];

const MISMATCH = `
${DIVERGING.map((colour, i) => `.v${i} { fill: ${colour}; background: ${colour}; color: ${i % 10 ? '#111' : '#fff'} }`).join('\n')}
.ramp { display: inline-block; width: 10rem; height: 9px; border-radius: 2px; background: linear-gradient(to right, ${DIVERGING.join()}) }
.maps { display: grid; grid-template-columns: repeat(auto-fill, minmax(6.5rem, 1fr)); gap: 1rem 1.75rem; margin: 0.6rem 0; font-size: 12px; text-align: center; overflow-wrap: anywhere }
.maps.large { grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr)) }
.maps svg { display: block; width: 100%; max-height: 20rem }
.maps .out { fill: #8886 }
.maps path, .maps circle { fill: none; stroke: CanvasText; stroke-width: 0.08 }
.maps circle { stroke: #fff }
.maps a:hover rect { stroke: CanvasText; stroke-width: 0.06 }
.matrix { width: auto; border-collapse: separate; border-spacing: 2px }
.matrix tr:nth-child(n) { background: none }
.matrix th { position: static; box-shadow: none; font-weight: 500; vertical-align: middle }
.matrix tr:last-child th { width: 5.5rem; text-align: center; vertical-align: top }
.matrix td { text-align: center; border-radius: 4px; font-variant-numeric: tabular-nums }
.matrix td[class] { font-weight: 700 }
.matrix td[title]:not([class]) { background: var(--tint) }
.matrix small { display: block; font-weight: 400; opacity: 0.75 }
.dies { display: grid; grid-template-columns: repeat(auto-fill, minmax(10rem, 1fr)); font-size: 12px; overflow-wrap: anywhere }
[id] { scroll-margin-top: 3rem }
aside { display: none; position: fixed; z-index: 1; inset: 0 0 0 auto; width: min(40rem, 90vw); overflow: auto; padding: 0 1rem 1rem; background: Canvas; box-shadow: 0 0 2rem #0006; font-size: 13px }
aside:has(:target) { display: block }
aside h3 { position: sticky; top: 0; margin: 0; padding: 0.7rem; background: Canvas }
aside h3 a { float: right; font-weight: 400 }
aside th { position: static }
aside tr[id] { scroll-margin-top: 40vh }
aside tr > :is(:nth-child(2), :nth-child(3), :nth-child(4)) { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
aside tbody tr:target:target { background: #fc04; font-weight: 600 }
.files { padding-top: 0.8rem; color: var(--soft); background: Canvas; overflow-wrap: anywhere }
`;

const RELEASE = `
.status { display: inline-block; padding: 0 0.5rem; border: 1px solid; border-radius: 1rem; font-size: 12px; font-weight: 600; white-space: nowrap; vertical-align: middle }
.status.failed { color: var(--alarm) }
.status.warning, .status.waived { color: light-dark(#a85b00, #ffc078) }
.status.passed { color: light-dark(#237a38, #69db7c) }
.status.not-applicable { color: var(--soft); border-style: dashed }
.text td { overflow-wrap: anywhere }
.text td:first-child { overflow-wrap: normal }
blockquote { margin: 0.4rem 0; padding-left: 0.8rem; border-left: 3px solid var(--line); white-space: pre-wrap; overflow-wrap: anywhere }
pre { white-space: pre-wrap; overflow-wrap: anywhere }
@media print {
  :root { color-scheme: light }
  body { margin: 0; padding: 0; font-size: 11px }
  nav { display: none }
  th { position: static }
  h2, h3 { break-after: avoid }
  tr { break-inside: avoid }
  .figures { grid-template-columns: 1fr 1fr }
}
`;

export const STYLE = PAGE + CHARTS + MISMATCH + RELEASE;
