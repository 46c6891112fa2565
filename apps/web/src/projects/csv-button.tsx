import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useBins } from '../maps/bin-picker';
import { useProject } from './project';

/** Downloads a whole table, or its rows in the chosen bins and `filter`. The workbook holds results and mismatch. */
export function CsvButton({
  table,
  filter,
}: {
  table: 'results' | 'mismatch' | 'problems';
  filter?: Record<string, string | undefined>;
}): ReactNode {
  const { slug } = useProject();
  const bins = useBins();
  const chosen = Object.entries({ ...filter, bins: bins?.join() }).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  const extent = chosen.length === 0 ? 'all' : bins && chosen.length === 1 ? 'these bins' : 'these';
  const link = (file: string): object => ({
    component: 'a',
    variant: 'default',
    href: `/api/v1/projects/${slug}/${file}${chosen.length > 0 ? `?${new URLSearchParams(chosen)}` : ''}`,
    download: `${slug}-${file}`,
  });
  return (
    <Button.Group ml="auto">
      <Button {...link(`${table}.csv`)} leftSection={<IconDownload size={16} />}>
        Download {extent} as CSV
      </Button>
      {table !== 'problems' && <Button {...link('results.xlsx')}>xlsx</Button>}
    </Button.Group>
  );
}
