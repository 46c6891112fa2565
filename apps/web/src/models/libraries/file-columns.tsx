import { Anchor } from '@mantine/core';
import type { Column } from '../../shared/data-table';
import { formatCount } from '../../shared/format';
import type { Version } from '../use-models';

/** `entry` is the path of the library's main file. */
export const fileColumns = (entry: string): Column<Version['files'][number]>[] => [
  {
    head: 'File',
    wraps: true,
    cell: ({ path, url }) => (
      <>
        <Anchor size="sm" href={url} download={path.split('/').at(-1)}>
          {path}
        </Anchor>
        {path === entry && ' (main)'}
      </>
    ),
  },
  { head: 'Bytes', alignRight: true, cell: ({ size }) => formatCount(size) },
];
