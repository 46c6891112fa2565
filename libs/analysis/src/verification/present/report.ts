import { formatQuantity } from '@waferline/rf-core';
import { dieKey } from '../../campaign/identity';
import { figuresHtml } from '../../export/figure-section';
import {
  escapeHtml,
  folded,
  htmlTable,
  noteList,
  page,
  section,
  tableSection,
  withContents,
} from '../../export/html';
import { problemSection } from '../../export/report';
import { FLAGS } from '../../findings';
import { groupBy } from '../../group-by';
import type { SetupComparison } from '../comparison';
import type { DeviceErrors, Errors } from '../errors';
import { LEFT_OUT, QUANTITY_IDS, quantityOf, type LeftOut } from '../quantities';
import type { Verification } from '../verifier';
import { libraryChanges } from './changes';
import { comparisonCharts, temperatureCharts } from './charts';

/** A verification with the comparisons to draw: each setup of each device on its first die. */
export interface Drawn {
  verification: Verification;
  comparisons: readonly SetupComparison[];
}

const percent = (fraction: number | null | undefined): string =>
  fraction == null ? '–' : `${(100 * fraction).toFixed(1)} %`;
const anchorOf = (verification: Verification, { device, quantity }: Errors): string =>
  `${quantity}-${verification.devices.findIndex(({ name }) => name === device)}`;

export function describeWindow({
  verify_vbe: vbe,
  verify_vce: vce,
  spot_frequency,
}: Verification['settings']): string {
  const collector = vce[1] >= 100 ? `Vce from ${vce[0]} V` : `Vce from ${vce[0]} to ${vce[1]} V`;
  return `Vbe from ${vbe[0]} to ${vbe[1]} V, ${collector}, spot frequency ${formatQuantity(spot_frequency, 'Hz')}`;
}

export const describeLeftOut = (leftOut: Errors['leftOut']): string =>
  (Object.keys(LEFT_OUT) as LeftOut[])
    .flatMap((reason) => (leftOut[reason] ? `${leftOut[reason]} ${reason}` : []))
    .join(', ');

export function renderVerification(title: string, drawn: Drawn, baseline?: Drawn): string {
  const { verification } = drawn;
  const { library, settings, devices, errors, problems } = verification;
  const failed = errors.filter(({ verdict }) => verdict === 'fail').length;
  const tiles = {
    Devices: devices.filter(({ failure }) => !failure).length,
    'Points compared': errors.reduce((sum, { points }) => sum + points, 0),
    'Limits met': errors.filter(({ verdict }) => verdict === 'pass').length,
    'Limits broken': failed,
  };
  const summary = Object.entries(tiles).map(
    ([name, count]) =>
      `<div${name === 'Limits broken' && count > 0 ? ' class="alert"' : ''}><dt>${name}</dt><dd>${count}</dd></div>`,
  );
  const named = `${library.entry}${library.section ? `, section ${library.section},` : ''}`;
  const sections = [
    problemSection(problems),
    section(
      'RMS error',
      `Relative to the measurement, over all setups and dies. ${describeWindow(settings)}. Capacitances are of the off state.`,
      errorMatrix(verification, true),
    ),
    baseline ? changeSection(baseline.verification, verification) : '',
    deviceSection(verification),
    ...devices.map(({ name }) => deviceDetails(name, drawn, baseline)),
    legendSection(verification),
  ];
  return page(
    title,
    `<p>Waferline verification of ${escapeHtml(named)} against silicon</p><dl>${summary.join('')}</dl>\n${withContents(sections.join(''))}`,
  );
}

/** `isLinked`: its cells lead to the devices' sections. */
export function errorMatrix(verification: Verification, isLinked: boolean): string {
  const { errors, devices, settings } = verification;
  const cell = (row: DeviceErrors | undefined): string => {
    if (!row) return '<td></td>';
    const gaps = row.leftOut['not-simulated'] ? ' (gaps)' : '';
    const mark = { pass: ' ✓', fail: ' ✗', unlimited: '', 'no-data': '' }[row.verdict];
    const text = `${percent(row.rms)}${gaps}${mark}`;
    return `<td class="n ${row.verdict}">${isLinked ? `<a href="#${anchorOf(verification, row)}">${text}</a>` : text}</td>`;
  };
  const rows = QUANTITY_IDS.filter((id) => errors.some(({ quantity }) => quantity === id)).map((id) => {
    const cells = devices.map(({ name }) =>
      cell(errors.find(({ device, quantity }) => device === name && quantity === id)),
    );
    return `<tr><td>${escapeHtml(quantityOf(id).label)}</td><td class="n">${percent(settings.limits[id])}</td>${cells.join('')}</tr>\n`;
  });
  const heads = devices.map(({ name }) => `<th class="n">${escapeHtml(name)}</th>`);
  return `<div class="wide"><table><thead><tr><th>Quantity</th><th class="n">Limit</th>${heads.join('')}</tr></thead><tbody>${rows.join('')}</tbody></table></div>`;
}

function changeSection(baseline: Verification, current: Verification): string {
  const { errors, parameters, caveats } = libraryChanges(baseline, current);
  const moved = errors.filter(({ before, after }) => percent(before) !== percent(after));
  const number = (value: number | null): string =>
    value === null ? '–' : String(Number(value.toPrecision(5)));
  const errorTable = htmlTable(
    [
      { title: 'Device', text: (row) => row.device },
      { title: 'Quantity', text: (row) => quantityOf(row.quantity).label },
      { title: 'Baseline', text: (row) => percent(row.before), numeric: true },
      { title: 'This library', text: (row) => percent(row.after), numeric: true },
      { title: '', text: ({ change }) => (change === null ? '' : change < 0 ? 'closer' : 'further') },
    ],
    moved,
  );
  const parameterTable = htmlTable(
    [
      { title: 'Device', text: (row) => row.device },
      { title: 'Parameter', text: (row) => row.parameter },
      { title: 'Baseline', text: (row) => number(row.before), numeric: true },
      { title: 'This library', text: (row) => number(row.after), numeric: true },
      { title: 'Change', text: (row) => percent(row.change), numeric: true },
    ],
    parameters,
  );
  const { entry, section: name } = baseline.library;
  const lead = `Against ${entry}${name ? `, section ${name}` : ''}: ${moved.length} RMS errors and ${parameters.length} parameters differ.`;
  return section(
    'Changes from the baseline',
    lead,
    `${noteList(caveats)}${folded('RMS errors', errorTable)}${folded('Parameters', parameterTable)} `,
  );
}

function deviceSection({ devices }: Verification): string {
  return tableSection(
    'Devices',
    'Simulated currents and admittances are multiplied by the number of parallel copies.',
    [
      { title: 'Device', text: (row) => row.name },
      { title: 'Model', text: (row) => [row.model, row.params].filter(Boolean).join(' ') },
      { title: 'Parallel', text: (row) => row.parallel, numeric: true },
      { title: 'Dies', text: (row) => row.dies, numeric: true },
      {
        title: 'Simulator',
        text: ({ simulator }) => (simulator ? `${simulator.name} ${simulator.version}` : ''),
      },
      {
        title: 'Notes',
        text: (row) =>
          [row.failure && `Not verified in full: ${row.failure}.`, ...row.notes].filter(Boolean).join(' '),
      },
    ],
    devices,
  );
}

function deviceDetails(
  device: string,
  { verification, comparisons }: Drawn,
  baseline: Drawn | undefined,
): string {
  const own = comparisons.filter((one) => one.device === device);
  const rows = groupBy(
    verification.setups.filter((row) => row.device === device),
    ({ quantity }) => quantity,
  );
  const parts = verification.errors
    .filter((row) => row.device === device)
    .map((row) => {
      const { quantity } = row;
      const table = htmlTable(
        [
          { title: 'Setup', text: (one) => one.setup },
          { title: '°C', text: (one) => one.tempC, numeric: true },
          { title: 'Points', text: (one) => one.points, numeric: true },
          { title: 'RMS', text: (one) => percent(one.rms), numeric: true },
          { title: 'Largest', text: (one) => percent(one.largest), numeric: true },
          { title: 'Left out', text: (one) => describeLeftOut(one.leftOut) },
          { title: 'Flags', text: (one) => one.flags.join(', ') },
        ],
        rows.get(quantity) ?? [],
      );
      const charts = own.flatMap((setup) =>
        comparisonCharts(
          setup,
          quantity,
          baseline?.comparisons.find((one) => one.device === device && one.setup === setup.setup),
        ),
      );
      const figures = figuresHtml({
        charts: [...temperatureCharts(verification.setups, device, quantity), ...charts],
      });
      // A link to something inside a closed fold opens it.
      return folded(
        `${quantityOf(quantity).label}: ${percent(row.rms)} RMS`,
        `<div id="${anchorOf(verification, row)}">${table}${figures}</div>`,
      );
    });
  const dies = [...groupBy(own, dieKey).values()].map(
    ([{ lot, wafer, x, y }]) => `${lot}/${wafer} (${x}, ${y})`,
  );
  return section(
    `Device ${device}`,
    `Tables are over all dies. Plots are of ${dies.join(' and ')}, in the signs of an NPN.`,
    parts.join(''),
  );
}

function legendSection({ errors }: Verification): string {
  const terms = [
    ...[...new Set(errors.map(({ quantity }) => quantity))].map((id) => [
      quantityOf(id).label,
      quantityOf(id).description,
    ]),
    ...Object.entries(LEFT_OUT),
    ...[...new Set(errors.flatMap(({ flags }) => flags))].map((code) => [code, FLAGS[code]]),
  ];
  return tableSection(
    'Terms',
    "A complex quantity's error is the magnitude of the difference, over that of the measurement.",
    ['Term', 'Meaning'].map((title, i) => ({ title, text: (row: string[]) => row[i] })),
    terms,
  );
}
