import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { Failure } from '../shared/failure';
import { choose, useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { CompareView } from './compare/compare-view';
import { ExtractionView } from './extraction/extraction-view';
import { LibrariesView } from './libraries/libraries-view';
import { useModels } from './use-models';
import { NO_CELL } from './verification/cell-drawer';
import { VerificationView } from './verification/verification-view';

const VIEWS = {
  libraries: { label: 'Libraries', View: LibrariesView },
  extraction: { label: 'Extraction', View: ExtractionView },
  verification: { label: 'Verification', View: VerificationView },
  compare: { label: 'Compare', View: CompareView },
};

export function ModelsTab(): ReactNode {
  const [wished, select] = useSelection();
  const models = useModels();
  if (!models.data) return <Waiting query={models} />;
  const view = choose(Object.keys(VIEWS) as (keyof typeof VIEWS)[], wished.view);
  const { View } = VIEWS[view];
  return (
    <Tabs variant="pills" value={view} onChange={(next) => select({ ...NO_CELL, view: next ?? undefined })}>
      <Tabs.List aria-label="Model views">
        {Object.entries(VIEWS).map(([name, { label }]) => (
          <Tabs.Tab key={name} value={name}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel
        value={view}
        pt="md"
        display="grid"
        style={{ gap: 'var(--mantine-spacing-md)', gridTemplateColumns: 'minmax(0, 1fr)' }}
      >
        <Failure title="This page may be out of date" error={models.error} />
        <View models={models.data} />
      </Tabs.Panel>
    </Tabs>
  );
}
