import { Anchor, Badge, Button, Grid, Group, Stack, Text } from '@mantine/core';
import { IconArrowLeft, IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import { Link } from 'react-router';
import { PlotFrame } from '../charts/plot-frame';
import { ExclusionTable } from '../mismatch/exclusions/exclusion-table';
import { useProject } from '../projects/project';
import { formatValue } from '../quantities/format-value';
import { DataTable } from '../shared/data-table';
import { Flags } from '../shared/flags';
import { formatCount } from '../shared/format';
import { Section } from '../shared/section';
import { labelOf, pictureOf } from './cells';
import { Legend } from './legend';
import { FigureList, fullFigures } from './statistics';
import { useValueMaps, type ScaleKind, type WaferValueMap } from './use-value-maps';
import type { MapChoice, WaferValues } from './use-wafer-values';
import { searchFor } from './wafer-link';
import { MapZoomTools, ZoomableMap } from './zoomable-map';

const MOST_ODD_DIES = 10;

/** One wafer large, with what stands out on it. */
export function WaferView({ values, scaleKind }: { values: WaferValues; scaleKind: ScaleKind }): ReactNode {
  const { maps, keys, scale, note, exports } = useValueMaps(values, scaleKind);
  const [map] = maps;
  const picture = useMemo(() => pictureOf(map), [map]);
  return (
    <>
      <Grid>
        <Grid.Col span={{ base: 12, md: 7 }} order={{ base: 2, md: 1 }}>
          <PlotFrame {...exports} tools={<MapZoomTools />} note={note}>
            <ZoomableMap {...picture} label={labelOf(map.layout)} />
            <Group justify="center" my="xs">
              <Legend keys={keys} scale={scale} />
            </Group>
          </PlotFrame>
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 5 }} order={{ base: 1, md: 2 }}>
          <Stack>
            <Section
              title={labelOf(map.layout)}
              actions={map.stale && <Badge color="orange">Out of date</Badge>}
            >
              <FigureList
                label="Statistics of this wafer"
                figures={fullFigures(map.statistics, map.unit)}
                isLarge
              />
              <Steps choice={values.choice} {...map.layout} />
            </Section>
            <OddDies map={map} />
          </Stack>
        </Grid.Col>
      </Grid>
      {map.excluded.length > 0 && (
        <Section
          title="Excluded"
          description="Lift an exclusion to bring its values back into every statistic."
        >
          <ExclusionTable exclusions={map.excluded.map(({ exclusion }) => exclusion)} />
        </Section>
      )}
    </>
  );
}

function Steps({ choice, lot, wafer }: { choice: MapChoice; lot: string; wafer: string }): ReactNode {
  const { wafers } = useProject();
  const index = wafers.findIndex((one) => one.lot === lot && one.name === wafer);
  const look = { variant: 'default', size: 'xs' };
  const step = (by: number, label: string, sections: object): ReactNode => {
    const other = wafers[index + by] as (typeof wafers)[number] | undefined;
    return (
      other && (
        <Button
          component={Link}
          to={searchFor(choice, { lot: other.lot, wafer: other.name })}
          {...look}
          {...sections}
        >
          {label}
        </Button>
      )
    );
  };
  return (
    <Group gap="xs">
      <Button
        component={Link}
        to={searchFor(choice, { lot })}
        {...look}
        mr="auto"
        leftSection={<IconArrowLeft size={14} />}
      >
        Whole lot
      </Button>
      {step(-1, 'Previous', { leftSection: <IconChevronLeft size={14} /> })}
      {step(1, 'Next', { rightSection: <IconChevronRight size={14} /> })}
    </Group>
  );
}

function OddDies({ map: { dies, statistics, unit, linkOf } }: { map: WaferValueMap }): ReactNode {
  const offset = (value: number | undefined): number => Math.abs((value ?? 0) - (statistics.median ?? 0));
  const odd = dies
    .filter(({ outlier, flags, exclusion }) => (outlier || flags.length > 0) && exclusion === undefined)
    .sort((a, b) => Number(b.outlier) - Number(a.outlier) || offset(b.value) - offset(a.value));
  return (
    <Section
      title="Odd dies"
      description={
        odd.length > 0
          ? 'They count until they are excluded.'
          : 'No die that counts is an outlier or has a flag.'
      }
    >
      <DataTable
        label="Odd dies"
        rows={odd.slice(0, MOST_ODD_DIES)}
        columns={[
          {
            head: 'Die',
            cell: (die) => (
              <Anchor component={Link} to={linkOf(die)} inherit>
                ({die.x}, {die.y})
              </Anchor>
            ),
          },
          {
            head: 'Value',
            alignRight: true,
            cell: ({ value }) => value !== undefined && formatValue(value, unit),
          },
          {
            head: 'Why',
            cell: ({ outlier, flags }) => <Flags flags={outlier ? [OUTLIER, ...flags] : flags} />,
          },
        ]}
      />
      {odd.length > MOST_ODD_DIES && (
        <Text size="xs" c="dimmed">
          The map marks {formatCount(odd.length - MOST_ODD_DIES)} more.
        </Text>
      )}
    </Section>
  );
}

const OUTLIER = {
  code: 'outlier',
  note: "Rosner's test, at 1 %, sets it apart from this wafer's other dies.",
};
