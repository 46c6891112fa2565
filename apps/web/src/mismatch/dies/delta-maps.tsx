import { Box, Button, Group, Text } from '@mantine/core';
import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import { useMemo, useState, type ReactNode } from 'react';
import { ExportMenu } from '../../charts/export-menu';
import type { DieAddress } from '../../dies/die-link';
import { useProject } from '../../projects/project';
import { Section } from '../../shared/section';
import { Waiting } from '../../shared/waiting';
import { labelOf, pictureOf, tableOf, type MapDie, type ValueMap } from '../../wafers/cells';
import { divergingScale } from '../../wafers/colour-scale';
import { framesOf, noteOf } from '../../wafers/frames';
import { layoutsQuery, type Layout } from '../../wafers/layout';
import { keysOf, Legend } from '../../wafers/legend';
import { imageOfMaps } from '../../wafers/map-sheet';
import { ValueMapView } from '../../wafers/value-map';
import classes from '../../wafers/wafers.module.css';
import { WhenNear } from '../../wafers/when-near';
import type { Distribution, Point } from './use-distribution';

const TITLE = 'Wafer maps of δ';
/** More are shown on request. */
const WAFERS_AT_ONCE = 25;

const keyOf = ({ lot, wafer }: { lot: string; wafer: string }): string => `${lot}\n${wafer}`;

function byWafer(points: Point[]): Map<string, { lot: string; dies: MapDie[] }> {
  const wafers = new Map<string, { lot: string; dies: MapDie[] }>();
  for (const point of points) {
    const { lot, x, y, delta, outlier, exclusion } = point;
    const own = wafers.get(keyOf(point)) ?? { lot, dies: [] };
    own.dies.push({
      x,
      y,
      value: delta ?? undefined,
      flags: [],
      outlier: outlier && !exclusion,
      exclusion: exclusion?.reason,
    });
    wafers.set(keyOf(point), own);
  }
  return wafers;
}

const combine = (
  lots: UseQueryResult<Layout[]>[],
): { layouts: Layout[]; missing?: UseQueryResult<Layout[]> } => ({
  layouts: lots.flatMap(({ data }) => data ?? []),
  missing: lots.find(({ data }) => !data),
});

export function DeltaMaps({
  distribution: { points, unit: deltaUnit },
  linkOf,
}: {
  distribution: Distribution;
  linkOf(die: DieAddress): string;
}): ReactNode {
  const { slug } = useProject();
  const unit = deltaUnit || '%';
  const [most, setMost] = useState(WAFERS_AT_ONCE);
  const { wafers, scale } = useMemo(() => {
    const counted = points.filter(({ exclusion }) => !exclusion);
    const deltas = (own: Point[]): number[] => own.flatMap(({ delta }) => delta ?? []);
    const ordinary = deltas(counted.filter(({ outlier }) => !outlier));
    return { wafers: byWafer(points), scale: divergingScale(ordinary, deltas(counted), unit) };
  }, [points, unit]);
  const lots = new Set([...wafers.values()].slice(0, most).map(({ lot }) => lot));
  const { layouts, missing } = useQueries({
    queries: [...lots].map((lot) => layoutsQuery(slug, lot)),
    combine,
  });
  const maps = useMemo(() => {
    const shown = layouts.filter((layout) => wafers.has(keyOf(layout))).slice(0, most);
    return framesOf(shown).map((frame, i): ValueMap => {
      const { lot, wafer } = shown[i];
      const dies = wafers.get(keyOf(shown[i]))?.dies ?? [];
      return {
        layout: shown[i],
        frame,
        dies,
        scale,
        unit,
        linkOf: ({ x, y }) => linkOf({ lot, wafer, x, y }),
      };
    });
  }, [layouts, wafers, most, scale, unit, linkOf]);
  if (maps.length === 0) return missing && <Waiting query={missing} />;

  const [keys, note] = [
    keysOf(maps),
    `Red where a is the greater. ${noteOf(maps.map(({ frame }) => frame))}`,
  ];
  const { half } = maps[0].frame;
  const pixels = half < 2.5 ? 150 : half < 14 ? 230 : 340;
  const sheet = (): Parameters<typeof imageOfMaps>[0]['maps'] =>
    maps.map((map) => ({ picture: pictureOf(map), captions: [labelOf(map.layout)] }));
  return (
    <Section
      title={TITLE}
      actions={
        <Group align="start">
          <Legend keys={keys} scale={scale} />
          <ExportMenu
            title={TITLE}
            name={`${slug}-delta-maps`}
            image={() => imageOfMaps({ title: TITLE, maps: sheet(), keys, scale, note })}
            table={() => tableOf(maps, { name: 'delta', unit })}
          />
        </Group>
      }
    >
      <Box className={`${classes.gallery} ${classes.outlined}`} style={{ '--card-width': `${pixels}px` }}>
        {maps.map((map, index) => (
          <div key={keyOf(map.layout)}>
            <WhenNear index={index}>
              <ValueMapView map={map} pixels={pixels} />
            </WhenNear>
            <Text size="sm" ta="center" mt={4} className="break-anywhere">
              {map.layout.lot}/{map.layout.wafer}
            </Text>
          </div>
        ))}
      </Box>
      {missing && <Waiting query={missing} />}
      <Text size="xs" c="dimmed">
        {note}
      </Text>
      {wafers.size > most && (
        <Button variant="default" mx="auto" onClick={() => setMost(most + WAFERS_AT_ONCE)}>
          Show more of the other {wafers.size - most} wafers
        </Button>
      )}
    </Section>
  );
}
