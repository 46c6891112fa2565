import { Anchor, Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { searchOf } from '../../mismatch/navigation';
import { DataTable } from '../../shared/data-table';
import { countOf, formatTime } from '../../shared/format';
import { Section } from '../../shared/section';
import { useSelection } from '../../shared/use-selection';
import { Outcome } from '../outcome';
import { addressOf, isSameChoice, scopeText } from '../subject';
import type { Library, Verification, Version } from '../use-models';
import { VersionDrawer } from './version-drawer';

export function VersionTable({
  library: { name, versions },
  verifications,
}: {
  library: Library;
  verifications: Verification[];
}): ReactNode {
  const [wished, select] = useSelection();
  const keyOf = ({ number }: Version): string => `${name}/${number}`;
  const opened = versions.find((version) => keyOf(version) === wished.files);
  const link = (view: string, { number }: Version): string =>
    searchOf({ view, library: name, version: number });
  return (
    <Section title={name} description={countOf(versions.length, 'version')}>
      <DataTable
        label={`Versions of ${name}`}
        rows={versions}
        rowKey={({ number }) => number}
        columns={[
          { head: 'Version', width: 70, cell: ({ number }) => <b>v{number}</b> },
          { head: 'Note', wraps: true, cell: ({ note }) => note ?? '–' },
          {
            head: 'Uploaded',
            width: 180,
            cell: ({ createdAt, createdBy }) => (
              <>
                {formatTime(createdAt)}
                <Text size="xs" c="dimmed">
                  {createdBy}
                </Text>
              </>
            ),
          },
          {
            head: 'Contents',
            width: 170,
            cell: (version) => (
              <>
                <Anchor component="button" size="sm" onClick={() => select({ files: keyOf(version) })}>
                  {version.entry}
                </Anchor>
                <Text size="xs" c="dimmed">
                  {countOf(version.files.length, 'file')}
                  {version.sections.some((one) => one.name !== null) &&
                    `, ${countOf(version.sections.length, 'section')}`}
                </Text>
              </>
            ),
          },
          { head: 'Simulator', width: 120, cell: ({ simulator }) => simulator },
          {
            head: 'Verified',
            width: 300,
            cell: ({ number }) => (
              <Verified
                runs={verifications.filter((run) => run.library === name && run.version === number)}
              />
            ),
          },
          {
            head: 'Open',
            width: 190,
            cell: (version) => (
              <Button.Group>
                <Button
                  component={Link}
                  to={link('verification', version)}
                  size="compact-sm"
                  fz="xs"
                  variant="default"
                >
                  Verification
                </Button>
                <Button
                  component={Link}
                  to={link('compare', version)}
                  size="compact-sm"
                  fz="xs"
                  variant="default"
                >
                  Compare
                </Button>
              </Button.Group>
            ),
          },
        ]}
      />
      {opened && <VersionDrawer version={opened} onClose={() => select({ files: undefined })} />}
    </Section>
  );
}

/** For each section and scope, the verification that its view would show. */
function Verified({ runs }: { runs: Verification[] }): ReactNode {
  const ranked = runs.toSorted((a, b) => Number(a.stale) - Number(b.stale));
  const shown = ranked.filter((run) => ranked.find((other) => isSameChoice(other, run)) === run);
  if (shown.length === 0)
    return (
      <Text size="sm" c="dimmed">
        Not yet
      </Text>
    );
  return (
    <Stack gap={4}>
      {shown.map((run) => (
        <Group key={run.number} gap="xs" wrap="nowrap">
          <Anchor
            component={Link}
            size="sm"
            to={searchOf({ view: 'verification', ...addressOf(run, '', run.number) })}
          >
            {[run.section, (run.lot !== null || run.section === null) && scopeText(run)]
              .filter(Boolean)
              .join(', ')}
          </Anchor>
          <Outcome run={run} />
        </Group>
      ))}
    </Stack>
  );
}
