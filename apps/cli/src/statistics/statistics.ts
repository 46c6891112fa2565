import type { Flag } from '@waferline/analysis';
import type { GroupStatistics } from '@waferline/catalogue';
import { formatQuantity } from '@waferline/rf-core';
import { ApiClient, projectPath } from '../client/api-client';
import { CommandError } from '../command-error';
import { writeWhole } from '../files/write-whole';
import { alignColumns } from '../output/columns';

const HEAD = [
  'Parameter',
  'Device',
  'Setup',
  'Lot',
  'Wafer',
  'n',
  'Excluded',
  'Mean',
  'σ',
  'Min',
  'Median',
  'Max',
  'Flags',
];

function cellsOf(row: GroupStatistics): string[] {
  const figures = [row.mean, row.sigma, row.min, row.median, row.max];
  return [
    ...[row.parameter, row.device, row.setup, row.lot, row.wafer].map((name) => name ?? '(all)'),
    ...[row.n, row.excluded].map(String),
    ...figures.map((value) => (value === null ? '-' : formatQuantity(value, row.unit, 4))),
    row.flags.map(({ code }) => code).join(', '),
  ];
}

export async function statistics({ project, output, ...question }: Record<string, string>): Promise<number> {
  const client = ApiClient.fromEnvironment();
  const route = (name: string): string => `${projectPath(project)}/${name}?${new URLSearchParams(question)}`;
  const { rows, flags } = await client.request<{ rows: GroupStatistics[]; flags: Flag[] }>(
    'GET',
    route('statistics'),
  );
  if (rows.length === 0) throw new CommandError(`no result of ${project} matches`);
  if (output) await writeWhole(output, client.download(route('statistics.csv')));
  console.log(output ? `Wrote ${output}.` : alignColumns([HEAD, ...rows.map(cellsOf)]));
  if (flags.length > 0) console.error(alignColumns(flags.map(({ code, note }) => [`${code}:`, note])));
  return 0;
}
