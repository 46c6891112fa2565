import type { Reproduction } from '@waferline/analysis';
import { alignColumns } from './columns';

export function describeReproduction({
  compared,
  differences,
  total,
}: Omit<Reproduction, 'version'>): string {
  const scope = `${compared.files} raw files, ${compared.results} results and ${compared.checks} checks`;
  if (total === 0) return `Reproduced: ${scope} agree with the record.`;
  const rows = differences.map(({ subject, recorded, recomputed }) => [subject, recorded, recomputed]);
  const listed = total > rows.length ? `; the first ${rows.length} are listed` : '';
  return `${alignColumns([['What differs', 'Recorded', 'Recomputed'], ...rows])}\n\nNOT reproduced: ${total} ${total === 1 ? 'difference' : 'differences'} in ${scope}${listed}.`;
}
