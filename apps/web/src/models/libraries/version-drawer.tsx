import { Button, Code, Drawer, Stack, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useProject } from '../../projects/project';
import { DataTable } from '../../shared/data-table';
import type { Version } from '../use-models';
import { fileColumns } from './file-columns';

export function VersionDrawer({ version, onClose }: { version: Version; onClose(): void }): ReactNode {
  const { slug } = useProject();
  const { library, number, entry, contentHash, files, sections, model, params } = version;
  return (
    <Drawer
      opened
      onClose={onClose}
      position="right"
      size="lg"
      overlayProps={{ backgroundOpacity: 0.25 }}
      closeButtonProps={{ 'aria-label': 'Close' }}
      title={
        <b>
          {library} v{number}
        </b>
      }
    >
      <Stack className="break-anywhere">
        <Text size="sm" c="dimmed">
          Content hash <Code>{contentHash}</Code>
        </Text>
        {(model ?? params) !== null && (
          <Text size="sm">
            Every device is simulated{' '}
            {model && (
              <>
                as <Code>{model}</Code>
              </>
            )}{' '}
            {params && (
              <>
                with <Code>{params}</Code>
              </>
            )}
          </Text>
        )}
        <DataTable label="Files" rows={files} columns={fileColumns(entry)} />
        <Button
          component="a"
          variant="default"
          w="fit-content"
          leftSection={<IconDownload size={16} />}
          href={`/api/v1/projects/${slug}/libraries/${library}/versions/${number}/files.zip`}
          download={`${library}-v${number}.zip`}
        >
          Download all as zip
        </Button>
        <DataTable
          label="Sections"
          rows={sections}
          columns={[
            { head: 'Section', cell: ({ name }) => name ?? 'Outside the sections' },
            { head: 'Devices', wraps: true, cell: ({ devices }) => devices.join(', ') },
          ]}
        />
      </Stack>
    </Drawer>
  );
}
