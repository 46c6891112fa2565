import { Alert, Anchor, Button, Group, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { formatQuantity } from '@waferline/rf-core';
import type { ReactNode } from 'react';
import type { Models } from '../../models/use-models';
import { useProject } from '../../projects/project';
import { Symbols } from '../../quantities/symbols';
import { listOf } from '../../shared/format';

const WARNING = { color: 'orange', py: 'xs', icon: <IconAlertTriangle /> };

/** What of the project would weaken or spoil the checks, said before they run. */
export function Readiness({ models, onSetLimits }: { models: Models; onSetLimits(): void }): ReactNode {
  const { settings, summary } = useProject();
  const stated = (settings as { limits?: Record<string, string | number | undefined> }).limits ?? {};
  const limits = models.quantities.flatMap(({ quantity, label }) => {
    const limit = stated[quantity];
    if (limit === undefined) return [];
    return `${label} ${typeof limit === 'number' ? formatQuantity(100 * limit, '%', 6) : limit}`;
  });
  return (
    <>
      {summary.files === 0 && (
        <Alert {...WARNING}>The project has no measurements to hold the library against.</Alert>
      )}
      {summary.pendingTasks > 0 && (
        <Alert {...WARNING}>
          The project is still at work. Results that are stale when the checks begin block the release.
        </Alert>
      )}
      {limits.length === 0 ? (
        <Alert {...WARNING}>
          <Group wrap="nowrap" justify="space-between">
            <div>
              <b>This project has no error limits.</b> Unless the rule set brings its own, nothing blocks a
              library that is far from silicon.
            </div>
            <Button size="xs" variant="default" flex="none" onClick={onSetLimits}>
              Set limits
            </Button>
          </Group>
        </Alert>
      ) : (
        <Text size="sm" c="dimmed">
          <Symbols>{`The project's limits on RMS error are ${listOf(limits)}, at Vbe from ${models.window.vbe.join(' to ')} V.`}</Symbols>{' '}
          <Anchor component="button" type="button" inherit onClick={onSetLimits}>
            Change limits
          </Anchor>
        </Text>
      )}
    </>
  );
}
