import { Anchor, Button, Code, Group, Modal, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconFileSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { FileDetails } from '../files/file-details';
import { settingText } from '../methods/setting-text';
import { useProject } from '../projects/project';
import { Conditions } from '../quantities/conditions';
import { formatValue } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { Copy } from '../shared/copy';
import { DataTable } from '../shared/data-table';
import { formatTime } from '../shared/format';
import { Section } from '../shared/section';
import type { DieAddress } from './die-link';
import type { Run } from './run';

const madeText = (run: Run): string =>
  `Computed on ${formatTime(run.createdAt)} under recipe ${run.recipeVersion}, by version ${run.analysisVersion} of the analysis.`;

export function Provenance({ run, address }: { run: Run; address: DieAddress }): ReactNode {
  return (
    <Section title="Provenance" description={madeText(run)}>
      <SourceFiles inputs={run.inputs} address={address} />
      <Steps run={run} />
    </Section>
  );
}

interface SourceProps {
  run: Run;
  address: DieAddress;
  result: Run['results'][number];
}

/** Opens the files and steps behind one value. */
export function ValueSource({ run, address, result }: SourceProps): ReactNode {
  const { label } = useProject().outputOf(result.parameter);
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button
        size="compact-xs"
        variant="subtle"
        leftSection={<IconFileSearch size={14} />}
        aria-label={`Raw file of ${label}`}
        onClick={open}
      >
        Raw file
      </Button>
      <Modal
        opened={opened}
        onClose={close}
        size={1100}
        closeButtonProps={{ 'aria-label': 'Close' }}
        title={
          <Text span fw={600}>
            Where <Symbols>{label}</Symbols> = {formatValue(result.value, result.unit)} comes from
          </Text>
        }
      >
        <Stack gap="sm">
          <SourceFiles inputs={run.inputs} address={address} />
          <Steps run={{ ...run, results: [result] }} />
          <Text size="xs" c="dimmed">
            {madeText(run)}
          </Text>
        </Stack>
      </Modal>
    </>
  );
}

function SourceFiles({ inputs, address }: { inputs: Run['inputs']; address: DieAddress }): ReactNode {
  const dummies = new Map(
    inputs
      .flatMap((input) => input.dummies)
      .map(({ role, file }) => [
        `${role} ${file.path}`,
        { role: role.startsWith('cal_') ? `Standard: ${role.slice(4)}` : `Dummy: ${role}`, file },
      ]),
  );
  return (
    <DataTable
      label="Raw files"
      rows={[...inputs.map(({ file }) => ({ role: 'Measurement', file })), ...dummies.values()]}
      columns={[
        { head: 'Role', width: 220, cell: ({ role }) => role },
        {
          head: 'Raw file',
          wraps: true,
          cell: ({ file }) => (
            <Group gap="xs">
              <Anchor inherit href={file.url} download={file.path.split('/').at(-1)}>
                {file.path}
              </Anchor>
              {(file.x !== address.x || file.y !== address.y) && (
                <Text inherit fw={600}>
                  from die ({file.x}, {file.y})
                </Text>
              )}
              <Text inherit c="dimmed">
                <Conditions at={file.conditions} />
              </Text>
            </Group>
          ),
        },
        { head: 'Contents', width: 140, cell: ({ file }) => <FileDetails file={file} /> },
        {
          head: 'SHA-256',
          width: 190,
          cell: ({ file }) => (
            <Group gap={4} wrap="nowrap">
              <Code title={file.sha256}>{file.sha256.slice(0, 16)}…</Code>
              <Copy value={file.sha256} what={`hash of ${file.path}`} />
            </Group>
          ),
        },
      ]}
    />
  );
}

interface Step {
  step: ReactNode;
  method: string;
  options: string;
}

const optionsText = (options: unknown): string =>
  Object.entries(options ?? {})
    .filter(([name, value]) => name !== 'outputs' && value !== null)
    .map(([name, value]) => `${name}: ${settingText(value)}`)
    .join('; ');

function deembeddingStep(step: string, deembedding: Run['deembedding']): Step {
  if (!deembedding) return { step, method: 'none', options: '' };
  const { id, version, interpolateDummies } = deembedding;
  return { step, method: `${id}, version ${version}`, options: `interpolate_dummies: ${interpolateDummies}` };
}

function corrections({ calibrationWithUnits, deembedding, sources }: Run): Step[] {
  const { method, ...keys } = (calibrationWithUnits ?? {}) as { method?: string };
  return [
    ...(method ? [{ step: 'Calibration', method, options: optionsText(keys) }] : []),
    ...(sources?.map((source) =>
      deembeddingStep(`De-embedding of ${source.device}, ${source.setup}`, source.deembedding),
    ) ?? [deembeddingStep('De-embedding', deembedding)]),
  ];
}

function Steps({ run }: { run: Run }): ReactNode {
  const { methods } = useProject();
  const extraction = run.methods
    .filter(({ id }) => run.results.some(({ method }) => method === id))
    .map(({ id, version, optionsWithUnits }) => ({
      step: <Symbols>{methods.find((method) => method.id === id)?.title ?? id}</Symbols>,
      method: `${id}, version ${version}`,
      options: optionsText(optionsWithUnits),
    }));
  return (
    <DataTable
      label="Methods"
      rows={[...corrections(run), ...extraction]}
      columns={[
        { head: 'Step', width: 220, cell: ({ step }) => step },
        { head: 'Method', cell: ({ method }) => method },
        { head: 'Options', wraps: true, cell: ({ options }) => options },
      ]}
    />
  );
}
