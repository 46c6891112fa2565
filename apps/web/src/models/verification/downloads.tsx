import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useProject } from '../../projects/project';
import type { Verification } from '../use-models';

/** With a baseline, only the report, which then shows the changes. */
export function Downloads({ run, baseline }: { run: Verification; baseline?: Verification }): ReactNode {
  const { slug } = useProject();
  return (
    <Button.Group>
      {(baseline ? ['report.html'] : ['report.html', 'verification.csv', 'points.csv']).map((file, i) => (
        <Button
          key={file}
          component="a"
          size="xs"
          variant="default"
          leftSection={i === 0 && <IconDownload size={14} />}
          href={`/api/v1/projects/${slug}/verifications/${run.number}/${file}${baseline ? `?baseline=${baseline.number}` : ''}`}
          download={`${run.library}-v${run.version}-${file}`}
        >
          {file}
        </Button>
      ))}
    </Button.Group>
  );
}
