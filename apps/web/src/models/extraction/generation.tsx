import { Button, Group } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useRef, type ReactNode } from 'react';
import { useProject } from '../../projects/project';
import { Symbols } from '../../quantities/symbols';
import { Section } from '../../shared/section';
import { ErrorMatrix } from '../verification/error-matrix';
import { Problems, Shortfalls } from '../verification/findings';
import { CardCalculator } from './card-calculator';
import type { Run } from './use-extractions';
import type { Outcome } from './use-outcome';

interface Props {
  run: Run;
  outcome: Outcome;
}

export function Downloads({ run, outcome: { files } }: Props): ReactNode {
  const { slug } = useProject();
  return (
    <Group gap={6} role="group" aria-label="Downloads">
      {files.map((file) => (
        <Button
          key={file}
          component="a"
          size="xs"
          variant="default"
          leftSection={<IconDownload size={14} />}
          href={`/api/v1/projects/${slug}/extractions/${run.number}/files/${file}`}
          download={file}
        >
          {file}
        </Button>
      ))}
    </Group>
  );
}

/** `children` are the step's curves. */
export function Generation({
  run,
  outcome: { verification, sizes },
  children,
}: Props & { children: ReactNode }): ReactNode {
  const curves = useRef<HTMLDivElement>(null);
  return (
    <>
      <Shortfalls result={verification} />
      <Section
        title="RMS error on the fitted die"
        description={
          <>
            Sizes and dies that it has not seen will be further off.{' '}
            <Symbols>{verification.window.text}</Symbols>.
          </>
        }
      >
        <ErrorMatrix
          result={verification}
          opens="its transistor's curves, below"
          onOpen={() => curves.current?.scrollIntoView()}
        />
      </Section>
      <div ref={curves}>{children}</div>
      <CardCalculator run={run} sizes={sizes} />
      {verification.problems.length > 0 && <Problems problems={verification.problems} />}
    </>
  );
}
