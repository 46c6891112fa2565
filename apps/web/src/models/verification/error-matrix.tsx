import { Box, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { limitText, Matrix, percent, tint, type Cell } from '../matrix';
import type { Result } from './use-result';

const LEGEND = [0.02, 0.05, 0.1, 0.2, 0.5, 1];

/** Logarithmic, from 2 % to 100 %. */
const shade = (rms: number): string => tint('blue', Math.log(rms / 0.02) / Math.log(50));

/** `opens` says what a click on a cell shows. */
export function ErrorMatrix({
  result: { quantities, devices, errors },
  opens,
  onOpen,
}: {
  result: Result;
  opens: string;
  onOpen?(): void;
}): ReactNode {
  const cellOf = (device: string, quantity: string): Cell | undefined => {
    const row = errors.find((one) => one.device === device && one.quantity === quantity);
    if (!row) return undefined;
    const hasGaps = row.leftOut.some(({ reason }) => reason === 'not-simulated');
    return {
      text: (row.rms === null ? 'no points' : percent(row.rms)) + (hasGaps ? ' (gaps)' : ''),
      verdict: row.verdict,
      background: row.rms === null ? undefined : shade(row.rms),
    };
  };
  return (
    <>
      <Matrix
        label="RMS errors"
        devices={devices.map(({ name }) => name)}
        quantities={quantities}
        cellOf={cellOf}
        onOpen={onOpen}
        limitOf={(quantity) => errors.find((one) => one.quantity === quantity)?.limit}
      />
      <Group gap="md" fz="xs">
        <Group gap={2} aria-hidden>
          {LEGEND.map((rms) => (
            <Box key={rms} px={8} py={2} c="bright" bdrs={4} style={{ background: shade(rms) }}>
              {limitText(rms)}
            </Box>
          ))}
        </Group>
        <Text size="xs" c="dimmed">
          ✓ within its limit, ✗ not. Gaps are points that could not be simulated. A cell opens {opens}.
        </Text>
      </Group>
    </>
  );
}
