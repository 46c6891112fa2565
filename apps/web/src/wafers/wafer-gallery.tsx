import { Box, Group, Pagination, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { ExportMenu } from '../charts/export-menu';
import { useProject } from '../projects/project';
import { Symbols } from '../quantities/symbols';
import { countOf, formatCount } from '../shared/format';
import { useSelection } from '../shared/use-selection';
import { labelOf } from './cells';
import { Legend } from './legend';
import { FigureList, fullFigures } from './statistics';
import { useValueMaps, type ScaleKind } from './use-value-maps';
import { WAFERS_A_PAGE, type WaferValues } from './use-wafer-values';
import { WaferCard } from './wafer-card';
import { searchFor } from './wafer-link';
import classes from './wafers.module.css';

export function WaferGallery({
  values,
  scaleKind,
}: {
  values: WaferValues;
  scaleKind: ScaleKind;
}): ReactNode {
  const { choice, waferCount, statistics } = values;
  const { label, unit, description } = useProject().outputOf(choice.parameter);
  const { maps, keys, scale, note, exports } = useValueMaps(values, scaleKind);
  const { half } = maps[0].frame;
  const cardWidth = (waferCount <= 3 && half > 2) || half > 14 ? 340 : 250;
  return (
    <>
      <Paper p="md">
        <Group justify="space-between" align="start" wrap="nowrap">
          <Group justify="space-between" flex={1} align="start" gap="xl" style={{ rowGap: 8 }}>
            <Box flex="1 1 240px">
              <Title order={2} className="break-anywhere">
                <Symbols>{label}</Symbols> of {choice.device}
              </Title>
              <Text size="sm" c="dimmed">
                <Symbols>{description}</Symbols>, on {countOf(waferCount, 'wafer')}
              </Text>
            </Box>
            <FigureList label="Statistics of all wafers" figures={fullFigures(statistics, unit)} isLarge />
          </Group>
          <ExportMenu {...exports} />
        </Group>
      </Paper>
      <Group justify="space-between" align="start">
        <Pages {...values} />
        <Legend keys={keys} scale={scale} />
      </Group>
      <Box className={classes.gallery} style={{ '--card-width': `${cardWidth}px` }}>
        {maps.map((map, index) => (
          <WaferCard
            key={labelOf(map.layout)}
            {...{ map, index }}
            link={searchFor(choice, map.layout)}
            pixels={cardWidth}
            hasOwnScale={!scale}
          />
        ))}
      </Box>
      <Stack gap={0}>
        <Text size="xs" c="dimmed">
          {note}
        </Text>
        {maps.some(({ frame }) => frame.isEstimate) && (
          <Text size="xs" c="dimmed">
            For the true outline, upload a wafer map, or give wafer_geometry in the settings under Methods.
          </Text>
        )}
      </Stack>
    </>
  );
}

function Pages({ choice: { skip = 0 }, wafers, waferCount }: WaferValues): ReactNode {
  const [, select] = useSelection();
  if (waferCount <= WAFERS_A_PAGE)
    return (
      <Text size="sm" c="dimmed">
        Open a die for its curves and raw files, or to exclude it.
      </Text>
    );
  return (
    <Group gap="sm">
      <Pagination
        size="sm"
        total={Math.ceil(waferCount / WAFERS_A_PAGE)}
        value={skip / WAFERS_A_PAGE + 1}
        onChange={(page) => select({ page: page === 1 ? undefined : String(page) })}
        getControlProps={(control) => ({ 'aria-label': `To the ${control} page` })}
      />
      <Text size="sm" c="dimmed">
        Wafers {formatCount(skip + 1)}–{formatCount(skip + wafers.length)}
      </Text>
    </Group>
  );
}
