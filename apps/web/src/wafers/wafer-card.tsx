import { Anchor, Badge, Center, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { IconArrowsMaximize } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { countOf } from '../shared/format';
import { ColourBar } from './legend';
import { briefFigures, FigureList } from './statistics';
import type { WaferValueMap } from './use-value-maps';
import { ValueMapView } from './value-map';
import { WhenNear } from './when-near';

interface Props {
  map: WaferValueMap;
  index: number;
  /** To the wafer alone. */
  link: string;
  pixels: number;
  hasOwnScale: boolean;
}

export function WaferCard({ map, index, link, pixels, hasOwnScale }: Props): ReactNode {
  const { layout, stale, outliers, statistics, unit, dies, scale } = map;
  return (
    <Paper p="sm">
      <Stack gap="xs">
        <Group gap="xs" wrap="nowrap" mih={24}>
          <Title order={3} className="break-anywhere">
            <Anchor component={Link} to={link} inherit c="inherit" title="Open this wafer large">
              Wafer {layout.wafer} <IconArrowsMaximize size={12} aria-hidden />
            </Anchor>
          </Title>
          <Text size="xs" c="dimmed" truncate flex={1}>
            {layout.lot}
          </Text>
          {(stale || outliers.length > 0) && (
            <Badge color="orange" size="sm" flex="none">
              {stale ? 'Out of date' : countOf(outliers.length, 'outlier')}
            </Badge>
          )}
        </Group>
        <WhenNear index={index}>
          <ValueMapView map={map} pixels={pixels} />
        </WhenNear>
        {hasOwnScale && (
          <Center>
            <ColourBar scale={scale} />
          </Center>
        )}
        <FigureList
          label={`Statistics of ${layout.lot}/${layout.wafer}`}
          figures={briefFigures(statistics, unit, dies.length)}
        />
      </Stack>
    </Paper>
  );
}
