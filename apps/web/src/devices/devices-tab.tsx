import { Anchor, Button, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../account/viewer';
import { settingText } from '../methods/setting-text';
import { NoResults } from '../projects/no-results';
import { useProject, type Device } from '../projects/project';
import { DataTable, type Column } from '../shared/data-table';
import { Section } from '../shared/section';
import { DeviceEditor, faultyRow, type DeviceRow } from './device-editor';
import { SaveOrCancel, useEditDefinition } from './edit-definition';

const size = (width: number | null, length: number | null): string =>
  width === null && length === null ? '' : `${width ?? '–'} × ${length ?? '–'}`;

const dummiesOf = ({ dummies }: Device): string =>
  Object.entries(dummies as Record<string, string>)
    .map(([role, name]) => `${role}: ${name}`)
    .join(', ');

export function DevicesTab(): ReactNode {
  const { devices } = useProject();
  const { canEdit } = useViewer();
  const [isEditing, setEditing] = useState(false);
  if (devices.length === 0) return <NoResults />;
  return (
    <>
      <Section
        title="Device table"
        description="They hold for every wafer of the project. A devices.csv in an upload replaces the rows that it lists."
        actions={
          canEdit &&
          !isEditing && (
            <Button size="xs" variant="default" onClick={() => setEditing(true)}>
              Edit the devices
            </Button>
          )
        }
      >
        {isEditing ? <Editing onDone={() => setEditing(false)} /> : <DeviceList />}
      </Section>
    </>
  );
}

function Editing({ onDone }: { onDone(): void }): ReactNode {
  const [rows, setRows] = useState(useProject().deviceRows as DeviceRow[]);
  const edit = useEditDefinition(onDone);
  return (
    <>
      <DeviceEditor rows={rows} setRows={setRows} faulty={faultyRow(edit.error)} />
      <SaveOrCancel edit={edit} definition={{ devices: rows }} onCancel={onDone} />
    </>
  );
}

function DeviceList(): ReactNode {
  const { slug, devices, parameters } = useProject();
  const measured = new Set(parameters.map(({ device }) => device));
  const ifAny = (
    head: string,
    cell: (device: Device) => ReactNode,
    layout: Partial<Column<Device>> = {},
  ): Column<Device> => ({
    head,
    cell,
    hidden: !devices.some((device) => Boolean(cell(device))),
    ...layout,
  });
  const alignRight = true;
  return (
    <DataTable
      label="Devices"
      rows={devices}
      columns={[
        {
          head: 'Device',
          cell: ({ name }) =>
            measured.has(name) ? (
              <Anchor
                component={Link}
                to={`/projects/${slug}/wafers?${new URLSearchParams({ device: name })}`}
                inherit
                fw={600}
              >
                {name}
              </Anchor>
            ) : (
              <Text inherit fw={600}>
                {name}
              </Text>
            ),
        },
        { head: 'Kind', cell: ({ kind }) => kind },
        ifAny('W × L (µm)', (device) => size(device.widthUm, device.lengthUm)),
        ifAny('Collector (µm)', (device) => size(device.collectorWidthUm, device.collectorLengthUm)),
        ifAny('Fingers', ({ fingers, widthUm }) => (widthUm !== null || fingers > 1) && fingers, {
          alignRight,
        }),
        ifAny('Parallel', ({ parallel, widthUm }) => (widthUm !== null || parallel > 1) && parallel, {
          alignRight,
        }),
        ifAny('De-embedding', ({ deembed }) => deembed),
        ifAny('Dummies', dummiesOf, { wraps: true }),
        ifAny('Pair', ({ pair }) => pair),
        ifAny('Pad pair', ({ padPair }) => padPair),
        ifAny('Other', ({ properties }) => properties != null && settingText(properties).slice(1, -1), {
          wraps: true,
        }),
        ifAny('Model', ({ model, modelParams }) => [model, modelParams].filter(Boolean).join(' '), {
          wraps: true,
        }),
      ]}
    />
  );
}
