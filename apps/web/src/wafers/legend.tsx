import { Box, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ramp } from '../shared/viridis';
import type { ValueMap } from './cells';
import type { ColourScale } from './colour-scale';
import { DieShape, OutlierRing, PAINT, type DieLook } from './die-marks';

export const BAR = { width: 240, height: 32 };
const BANDS = 48;

export interface MapKey {
  label: string;
  look: DieLook;
}

/** For the marks that these maps have. */
export function keysOf(maps: ValueMap[]): MapKey[] {
  const dies = maps.flatMap((map) => map.dies);
  const colour = maps[0] && ramp(maps[0].scale.colours, 0.4);
  const keys: [boolean, string, DieLook][] = [
    [dies.some(({ outlier }) => outlier), 'Outlier', { colour, outlier: true }],
    [dies.some(({ flags }) => flags.length > 0), 'Flagged', { colour, flagged: true }],
    [dies.some(({ exclusion }) => exclusion !== undefined), 'Excluded', { excluded: true }],
    [dies.some(({ value }) => value === undefined), 'No value', {}],
    [maps.some(({ layout }) => layout.otherX.length > 0), 'Not measured', { colour: PAINT.faint }],
  ];
  return keys.filter(([isUsed]) => isUsed).map(([, label, look]) => ({ label, look }));
}

export function KeyMark({ look }: { look: DieLook }): ReactNode {
  const side = look.outlier ? 0.6 : 1;
  return (
    <svg viewBox="-.55 -.55 1.1 1.1" width={18} height={18} overflow="visible" aria-hidden>
      <DieShape look={look} size={{ dieWidth: side, dieHeight: side }} flagSize={0.6} />
      {look.outlier && <OutlierRing radius={0.45} />}
    </svg>
  );
}

export function ColourBar({ scale }: { scale: ColourScale }): ReactNode {
  const { low, high, clipsLow, clipsHigh, symbol, figures, colours } = scale;
  if (!(low <= high)) return null;
  const { width, height } = BAR;
  const ticks: [number, 'start' | 'middle' | 'end', string][] = [
    [0, 'start', `${clipsLow ? '≤ ' : ''}${figures(low)}`],
    [width / 2, 'middle', figures((low + high) / 2)],
    [width, 'end', `${clipsHigh ? '≥ ' : ''}${figures(high)} ${symbol}`],
  ];
  if (high === low) ticks.splice(0, 2);
  return (
    <svg
      role="img"
      aria-label={`Colour scale from ${figures(low)} to ${figures(high)} ${symbol}`.trim()}
      viewBox={`0 0 ${width} ${height}`}
      {...BAR}
      style={{ display: 'block', maxWidth: '100%' }}
    >
      {Array.from({ length: BANDS }, (_, i) => (
        <rect
          key={i}
          x={(i * width) / BANDS}
          y={2}
          width={width / BANDS + 1}
          height={12}
          fill={ramp(colours, high > low ? i / (BANDS - 1) : 0.5)}
        />
      ))}
      {ticks.map(([x, anchor, text]) => (
        <text key={x} x={x} y={height - 3} fontSize={12} textAnchor={anchor} fill={PAINT.strong}>
          {text}
        </text>
      ))}
    </svg>
  );
}

/** Without a scale where each map has its own. */
export function Legend({ keys, scale }: { keys: MapKey[]; scale?: ColourScale }): ReactNode {
  return (
    <Group gap="md" align="start" style={{ rowGap: 4 }}>
      {keys.map(({ label, look }) => (
        <Group key={label} gap={6}>
          <KeyMark look={look} />
          <Text size="xs">{label}</Text>
        </Group>
      ))}
      {scale && (
        <Box ml="xs">
          <ColourBar scale={scale} />
        </Box>
      )}
    </Group>
  );
}
