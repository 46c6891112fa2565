import { IconChartHistogram } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Empty } from '../shared/empty';

export function NothingCounted(): ReactNode {
  return (
    <Empty icon={IconChartHistogram} title="No die is counted">
      Every value is excluded, or lies outside the filters above.
    </Empty>
  );
}
