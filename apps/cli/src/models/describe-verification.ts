import {
  describeLeftOut,
  describeWindow,
  QUANTITY_IDS,
  type Errors,
  type Verification,
} from '@waferline/analysis';
import { alignColumns } from '../output/columns';

/** Beyond this many devices the matrix is wider than a terminal. */
const MOST_COLUMNS = 12;

export const percent = (fraction: number | null): string =>
  fraction === null
    ? '-'
    : Math.abs(fraction) > 1000
      ? `${(100 * fraction).toExponential(0)} %`
      : `${(100 * fraction).toFixed(1)} %`;

export function describeVerification({ settings, devices, errors }: Verification): string {
  const shown = devices.slice(0, MOST_COLUMNS);
  const rows = QUANTITY_IDS.filter((id) => errors.some(({ quantity }) => quantity === id)).map((id) => [
    id,
    ...shown.map(({ name }) => {
      const cell = errors.find(({ device, quantity }) => device === name && quantity === id);
      return cell ? percent(cell.rms).padStart(8) + (cell.verdict === 'fail' ? ' !' : '') : '';
    }),
  ]);
  const leftOut: Errors['leftOut'] = {};
  for (const row of errors)
    for (const [reason, count] of Object.entries(row.leftOut) as [keyof typeof leftOut, number][])
      leftOut[reason] = (leftOut[reason] ?? 0) + count;
  const simulators = new Set(
    devices.flatMap(({ simulator }) => (simulator ? `${simulator.name} ${simulator.version}` : [])),
  );
  const broken = errors
    .filter(({ verdict }) => verdict === 'fail')
    .map(({ device, quantity, rms, limit, leftOut: { 'not-simulated': gaps } }) => [
      `failed: ${device} ${quantity}: ${percent(rms)} RMS against a limit of ${percent(limit)}${gaps ? `, and ${gaps} points could not be simulated` : ''}`,
    ]);
  return [
    `RMS error against silicon, by ${[...simulators].join(' and ')}. ${describeWindow(settings)}.`,
    alignColumns([['', ...shown.map(({ name }) => name.padStart(8))], ...rows]),
    ...(devices.length > shown.length ? [`And ${devices.length - shown.length} more devices.`] : []),
    `Points left out: ${describeLeftOut(leftOut) || 'none'}.`,
    ...[...new Set(devices.flatMap(({ notes }) => notes))].map((note) => alignColumns([[`note: ${note}`]])),
    ...(broken.length > 0 ? [alignColumns(broken)] : []),
  ].join('\n');
}
