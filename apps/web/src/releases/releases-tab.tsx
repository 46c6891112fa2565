import { Button, Group, Stack, Tabs } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { choose, useSelection } from '../shared/use-selection';
import { Loading } from '../shared/waiting';
import { ReleaseDialog } from './form/release-dialog';
import { ReleasesView } from './list/releases-view';
import { useReleases } from './list/use-releases';

// It brings a YAML parser.
const RulesView = lazy(async () => ({ default: (await import('./rules/rules-view')).RulesView }));

export function ReleasesTab(): ReactNode {
  const { canEdit } = useViewer();
  const [wished, select] = useSelection();
  const hasReleases = Boolean(useReleases().data?.length);
  const view = choose(['list', 'rules'], wished.view);
  const create = canEdit && (
    <Button leftSection={<IconPlus size={16} />} onClick={() => select({ new: '' })}>
      New release
    </Button>
  );
  return (
    <Tabs
      variant="pills"
      value={view}
      onChange={(next) => select({ view: next ?? undefined, rules: undefined, version: undefined })}
    >
      <Group justify="space-between" mih={36}>
        <Tabs.List aria-label="Release views">
          <Tabs.Tab value="list">All releases</Tabs.Tab>
          <Tabs.Tab value="rules">Rule sets</Tabs.Tab>
        </Tabs.List>
        {view === 'list' && hasReleases && create}
      </Group>
      <Tabs.Panel value={view} pt="md">
        <Stack>
          <Suspense fallback={<Loading />}>
            {view === 'list' ? <ReleasesView action={create} /> : <RulesView />}
          </Suspense>
        </Stack>
      </Tabs.Panel>
      {canEdit && wished.new !== undefined && (
        <ReleaseDialog
          offered={{
            library: wished.new || undefined,
            version: Number(wished.of) || undefined,
            section: wished.section,
          }}
          onClose={() => select({ new: undefined, of: undefined, section: undefined })}
        />
      )}
    </Tabs>
  );
}
