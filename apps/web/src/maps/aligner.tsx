import {
  Alert,
  Button,
  ColorSwatch,
  Grid,
  Group,
  NumberInput,
  Select,
  Stack,
  Switch,
  Text,
} from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { fitAlignment, positionKey, toMap, type Alignment } from '@waferline/rf-core';
import { useState, type ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { FileDetails } from '../files/file-details';
import { useProject } from '../projects/project';
import { useRefresh } from '../projects/use-live-summary';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { countOf, formatCount } from '../shared/format';
import { Section } from '../shared/section';
import { positionsOf, type Layout } from '../wafers/layout';
import { MapDrawing } from './map-drawing';
import { binColours, type BinMap, type Side } from './maps';

const ALIGN = graphql(`
  mutation AlignMaps($slug: String!, $alignment: AlignmentInput!) {
    alignMaps(project: $slug, alignment: $alignment) {
      number
    }
  }
`);

/** A map with the measured dies on it, which move as the user corrects the alignment. */
export function Aligner({ map, layout }: { map: BinMap; layout: Layout }): ReactNode {
  const dies = positionsOf(layout.x, layout.y);
  const { slug } = useProject();
  const { canEdit } = useViewer();
  const saved: Alignment = { ...map.alignment, offset: [map.alignment.offset[0], map.alignment.offset[1]] };
  const [alignment, setAlignment] = useState(saved);
  const [notch, setNotch] = useState(map.notch);
  const [isAmbiguous, setAmbiguous] = useState(false);
  const save = useMutation({
    mutationFn: (scope: { lot?: string; wafer?: string }) =>
      request(ALIGN, {
        slug,
        alignment: {
          ...scope,
          ...alignment,
          offset: [...alignment.offset],
          notch: notch === map.fileNotch ? null : notch,
        },
      }),
    onSuccess: useRefresh(slug),
  });
  const change = (changes: Partial<Alignment>): void => setAlignment({ ...alignment, ...changes });
  const fit = (): void => {
    const found = fitAlignment(dies, map.dies);
    setAlignment(found.alignment);
    setAmbiguous(found.ambiguous);
  };

  const bins = new Map(map.dies.map((die) => [positionKey(die), die.bin]));
  const measured = dies.map((die) => ({ die, at: toMap(die, alignment) }));
  const measuredBins = measured.map(({ at }) => bins.get(positionKey(at)));
  const off = measuredBins.filter((bin) => bin === undefined).length;
  const colours = binColours(map);
  const isChanged = JSON.stringify([alignment, notch]) !== JSON.stringify([saved, map.notch]);
  return (
    <Grid>
      <Grid.Col span={{ base: 12, md: 6 }}>
        <MapDrawing
          {...{ map, layout, notch, measured }}
          aside={
            <Group justify="space-between" wrap="nowrap" my="xs">
              <Text size="xs" c="dimmed" className="break-anywhere">
                {map.path}, origin {map.origin.replace('-', ' ')}. {map.assumptions.join(' ')}
              </Text>
              <FileDetails file={map} />
            </Group>
          }
        />
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 6 }}>
        <Stack>
          <Section
            title="Alignment"
            description="From the measurements' coordinates to the map's: flip, turn, then shift."
          >
            <Alert role="status" color={off > 0 ? 'orange' : 'teal'} py="xs">
              {off > 0
                ? `Off the map: ${formatCount(off)} of ${countOf(dies.length, 'measured die')}.`
                : 'Every measured die is on the map.'}
              {isAmbiguous && ' Other alignments fit the outline as well, so check a die that you know.'}
            </Alert>
            <Group align="end" gap="sm">
              {['x', 'y'].map((axis, i) => (
                <NumberInput
                  key={axis}
                  w={90}
                  label={`Shift in ${axis}`}
                  allowDecimal={false}
                  value={alignment.offset[i]}
                  onChange={(value) =>
                    typeof value === 'number' &&
                    change({ offset: i === 0 ? [value, alignment.offset[1]] : [alignment.offset[0], value] })
                  }
                />
              ))}
              <Select
                w={90}
                label="Turn"
                allowDeselect={false}
                data={['0', '90', '180', '270'].map((value) => ({ value, label: `${value}°` }))}
                value={String(alignment.rotate)}
                onChange={(value) => change({ rotate: Number(value) })}
              />
              <Select
                w={120}
                label="Notch"
                placeholder="Not stated"
                allowDeselect={false}
                data={['down', 'left', 'up', 'right']}
                value={notch}
                onChange={(value) => setNotch(value as Side)}
              />
            </Group>
            <Group>
              <Switch
                label="Flip x"
                checked={alignment.flip_x}
                onChange={() => change({ flip_x: !alignment.flip_x })}
              />
              <Switch
                label="Flip y"
                checked={alignment.flip_y}
                onChange={() => change({ flip_y: !alignment.flip_y })}
              />
            </Group>
            <Failure error={save.error} />
            <Group gap="xs">
              <Button variant="default" mr="auto" onClick={fit}>
                Fit by outline
              </Button>
              {canEdit && (
                <>
                  <Button variant="default" disabled={save.isPending} onClick={() => save.mutate({})}>
                    Save for all wafers
                  </Button>
                  <Button
                    disabled={!isChanged}
                    loading={save.isPending}
                    onClick={() => save.mutate({ lot: map.lot, wafer: map.wafer })}
                  >
                    Save
                  </Button>
                </>
              )}
            </Group>
          </Section>
          <Section title="Bins">
            <DataTable
              label="Bins"
              rows={[
                ...map.bins,
                ...(map.dies.some(({ bin }) => bin === null)
                  ? [{ code: null, passing: null, description: 'Not probed' }]
                  : []),
              ]}
              columns={[
                {
                  head: 'Bin',
                  cell: ({ code }) => (
                    <Group gap="xs">
                      <ColorSwatch size={14} radius="xs" color={colours.get(code) ?? ''} />
                      {code}
                    </Group>
                  ),
                },
                {
                  head: 'Meaning',
                  wraps: true,
                  cell: ({ passing, description }) =>
                    [passing !== null && (passing ? 'Pass' : 'Fail'), description].filter(Boolean).join(': '),
                },
                {
                  head: 'On the map',
                  alignRight: true,
                  cell: ({ code }) => formatCount(map.dies.filter(({ bin }) => bin === code).length),
                },
                {
                  head: 'Measured',
                  alignRight: true,
                  cell: ({ code }) => formatCount(measuredBins.filter((bin) => bin === code).length),
                },
              ]}
            />
          </Section>
        </Stack>
      </Grid.Col>
    </Grid>
  );
}
