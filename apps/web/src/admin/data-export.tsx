import { Button, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { Section } from '../shared/section';

export function DataExport(): ReactNode {
  const { tenant } = useViewer();
  return (
    <Section
      title="Export"
      description="Every project’s raw files, libraries and results as CSV, and the audit log, in one archive."
      actions={
        <Button
          component="a"
          variant="default"
          href="/api/v1/export.tar.gz"
          download={`${tenant}.tar.gz`}
          leftSection={<IconDownload size={16} />}
        >
          Download everything
        </Button>
      }
    >
      <Text size="sm">
        It opens without Waferline, and holds no password, token or signing key. The download is recorded in
        the audit log. To move this tenant to another server, or to delete it, ask whoever runs this one.
      </Text>
    </Section>
  );
}
