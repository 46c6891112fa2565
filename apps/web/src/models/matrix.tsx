import { Table, Text, UnstyledButton } from '@mantine/core';
import { IconCheck, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { percentFigures } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { useSelection } from '../shared/use-selection';
import classes from './matrix.module.css';
import type { Quantity } from './use-models';

export const percent = (fraction: number | null, decimals = 1): string =>
  fraction === null ? '–' : `${percentFigures(fraction, decimals)} %`;

/** A limit as it was typed, without the digits that a fraction adds. */
export const limitText = (limit: number): string => `${Number((100 * limit).toPrecision(10))} %`;

/** One hue over the page's own colour, so that its strength reads in order with any colour vision, and text stays legible. */
export const tint = (hue: 'blue' | 'orange', strength: number): string =>
  `color-mix(in srgb, var(--mantine-color-${hue}-7) ${4 + 58 * Math.min(Math.max(strength, 0), 1)}%, transparent)`;

export interface Cell {
  text: string;
  verdict: string | null;
  background: string | undefined;
}

interface Props {
  label: string;
  devices: string[];
  quantities: Quantity[];
  cellOf(device: string, quantity: string): Cell | undefined;
  limitOf?(quantity: string): number | null | undefined;
  onOpen?(): void;
}

const MARKS: Record<string, { Icon: typeof IconX; words: string } | undefined> = {
  pass: { Icon: IconCheck, words: ', within its limit' },
  fail: { Icon: IconX, words: ', fails its limit' },
};

/** Quantities by devices. A cell puts both in the address. */
export function Matrix({ label, devices, quantities, cellOf, limitOf, onOpen }: Props): ReactNode {
  const [, select] = useSelection();
  const cell = (device: string, { quantity, label: name }: Quantity): ReactNode => {
    const content = cellOf(device, quantity);
    if (!content) return null;
    const mark = MARKS[content.verdict ?? ''];
    return (
      <UnstyledButton
        className={classes.cell}
        data-verdict={content.verdict}
        style={{ background: content.background }}
        aria-label={`${name} of ${device}: ${content.text}${mark?.words ?? ''}`}
        onClick={() => {
          select({ device, quantity });
          onOpen?.();
        }}
      >
        {mark && <mark.Icon size={15} stroke={3} />}
        {content.text}
      </UnstyledButton>
    );
  };
  return (
    <Table.ScrollContainer minWidth={0} type="native">
      <table className={classes.matrix} aria-label={label}>
        <thead>
          <tr>
            <th scope="col">Quantity</th>
            {limitOf && <th scope="col">Limit</th>}
            {devices.map((device) => (
              <th key={device} scope="col">
                {device}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {quantities.map((row) => {
            const limit = limitOf?.(row.quantity);
            return (
              <tr key={row.quantity}>
                <th scope="row" title={row.description}>
                  <Symbols>{row.label}</Symbols>
                </th>
                {limitOf && <td className={classes.limit}>{limit == null ? '–' : limitText(limit)}</td>}
                {devices.map((device) => (
                  <td key={device}>{cell(device, row)}</td>
                ))}
                <td>
                  {devices.length <= 6 && (
                    <Text size="xs" c="dimmed" ta="left" pl="sm" visibleFrom="md">
                      <Symbols>{row.description}</Symbols>
                    </Text>
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </Table.ScrollContainer>
  );
}
