import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatSpread, formatValue } from '../quantities/format-value';
import { formatCount } from '../shared/format';
import type { Statistics } from './use-wafer-values';

type Figures = Record<string, string>;

/** `dies` are all that were measured, where that is to be shown beside n. */
export function briefFigures({ n, mean, sigma }: Statistics, unit: string, dies: number = n): Figures {
  return {
    n: formatCount(n) + (dies > n ? ` of ${formatCount(dies)}` : ''),
    Mean: mean === null ? '–' : formatValue(mean, unit),
    σ: mean === null || sigma === null ? '–' : formatSpread(sigma, mean, unit),
  };
}

export function fullFigures(statistics: Statistics, unit: string): Figures {
  const { median, excluded } = statistics;
  return {
    ...briefFigures(statistics, unit),
    Median: median === null ? '–' : formatValue(median, unit),
    Excluded: formatCount(excluded),
  };
}

export const figuresText = (figures: Figures): string =>
  Object.entries(figures)
    .map(([name, figure]) => `${name} = ${figure}`)
    .join(', ');

export function FigureList({
  figures,
  label,
  isLarge,
}: {
  figures: Figures;
  label: string;
  isLarge?: boolean;
}): ReactNode {
  return (
    <div role="group" aria-label={label}>
      <Group
        component="dl"
        m={0}
        gap={isLarge ? 'xl' : 'xs'}
        justify={isLarge ? 'start' : 'space-between'}
        style={{ rowGap: 8 }}
      >
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <Text component="dt" size="xs" c="dimmed">
              {name}
            </Text>
            <Text component="dd" size={isLarge ? 'lg' : 'sm'} fw={600}>
              {figure}
            </Text>
          </div>
        ))}
      </Group>
    </div>
  );
}
