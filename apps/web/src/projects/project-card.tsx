import { ActionIcon, Anchor, Badge, Divider, Group, Paper, Stack, Text, Title, Tooltip } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Age } from '../shared/age';
import { countOf, formatCount } from '../shared/format';
import { PROJECT_PAGES } from './pages';
import type { Summary } from './project';
import classes from './project-card.module.css';

interface Props {
  slug: string;
  name: string;
  createdAt: string;
  restricted: boolean;
  summary: Summary;
}

const COUNTS = [
  ['Lots', 'lots'],
  ['Wafers', 'wafers'],
  ['Dies', 'dies'],
  ['Files', 'files'],
] as const;
const SHORTCUTS = PROJECT_PAGES.filter(({ path }) =>
  ['uploads', 'variation', 'mismatch', 'models', 'releases'].includes(path),
);

export function ProjectCard({ slug, name, createdAt, restricted, summary }: Props): ReactNode {
  return (
    <Paper component="article" p="md" pb={8} className={classes.card}>
      <Stack gap="sm" h="100%">
        <Group justify="space-between" align="start" wrap="nowrap">
          <div className="break-anywhere">
            <Title order={2}>
              <Anchor
                component={Link}
                to={`/projects/${slug}/${summary.files > 0 ? 'wafers' : 'uploads'}`}
                inherit
                c="inherit"
                underline="never"
                className={classes.name}
              >
                {name}
              </Anchor>
            </Title>
            {name !== slug && (
              <Text size="xs" c="dimmed">
                {slug}
              </Text>
            )}
          </div>
          <Group flex="none" mt={2} gap={6}>
            {restricted && (
              <Tooltip label="Restricted to its members">
                <IconLock size={16} role="img" aria-label="Restricted" />
              </Tooltip>
            )}
            <State {...summary} />
          </Group>
        </Group>
        <dl className={classes.counts}>
          {COUNTS.map(([label, field]) => (
            <div key={field}>
              <dt>{label}</dt>
              <dd>{formatCount(summary[field])}</dd>
            </div>
          ))}
        </dl>
        <Divider mb={-4} />
        <Group gap={2} wrap="nowrap">
          <Text size="xs" c="dimmed" mr="auto">
            Created <Age of={createdAt} />
          </Text>
          {SHORTCUTS.map(({ path, label, Icon }) => (
            <Tooltip key={path} label={label}>
              <ActionIcon
                component={Link}
                to={`/projects/${slug}/${path}`}
                variant="subtle"
                color="gray"
                aria-label={label}
              >
                <Icon size={17} stroke={1.75} />
              </ActionIcon>
            </Tooltip>
          ))}
        </Group>
      </Stack>
    </Paper>
  );
}

function State(summary: Summary): ReactNode {
  if (summary.pendingTasks > 0) return <Badge>Analysing</Badge>;
  if (summary.failedTasks > 0) return <Badge color="red">Work failed</Badge>;
  if (summary.errors > 0) return <Badge color="red">{countOf(summary.errors, 'error')}</Badge>;
  if (summary.warnings > 0) return <Badge color="orange">{countOf(summary.warnings, 'warning')}</Badge>;
  return summary.files > 0 ? <Badge color="teal">Up to date</Badge> : <Badge color="gray">Empty</Badge>;
}
