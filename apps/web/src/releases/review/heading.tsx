import { Anchor, Button, Group, Text, Title } from '@mantine/core';
import { IconPencil } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { Age } from '../../shared/age';
import { listOf } from '../../shared/format';
import { libraryText } from '../brief';
import { ReleaseDialog } from '../form/release-dialog';
import { releasesPath } from '../paths';
import { isOpen, type Release } from '../release';
import { WithdrawButton } from './endings';
import { Lifecycle } from './lifecycle';

export function Heading({ release }: { release: Release }): ReactNode {
  const { project, name, authors, createdAt, state, can, note } = release;
  const [isRevising, setRevising] = useState(false);
  return (
    <Group justify="space-between" style={{ rowGap: 8 }}>
      <div className="break-anywhere" style={{ flex: '1 1 420px' }}>
        <Group gap={8} align="baseline" wrap="nowrap">
          <Anchor component={Link} to={releasesPath(project)} flex="none">
            Releases
          </Anchor>
          <Text c="dimmed" aria-hidden>
            /
          </Text>
          <Title order={2} fz="xl">
            {name}
          </Title>
        </Group>
        <Text size="sm" c="dimmed" lineClamp={2}>
          {libraryText(release)} · by {listOf(authors)}, <Age of={createdAt} />
          {note && ` · ${note}`}
        </Text>
      </div>
      <Group gap="lg">
        <Lifecycle release={release} />
        {isOpen(release) && can.recheck.allowed && (
          <Button
            size="xs"
            variant="default"
            leftSection={<IconPencil size={14} />}
            onClick={() => setRevising(true)}
          >
            Revise
          </Button>
        )}
        {(state === 'released' || state === 'superseded') && <WithdrawButton release={release} />}
      </Group>
      {isRevising && <ReleaseDialog revised={release} onClose={() => setRevising(false)} />}
    </Group>
  );
}
