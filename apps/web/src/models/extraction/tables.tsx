import { MONITORS, type Monitor, type Shifts } from '@waferline/rf-core';
import type { ReactNode } from 'react';
import { withMinusSign } from '../../quantities/format-value';
import { DataTable, type Column } from '../../shared/data-table';
import { Section } from '../../shared/section';
import { percent } from '../matrix';
import { figures } from './figures';
import type { Outcome } from './use-outcome';

export function Sizes({ outcome: { sizes, die } }: { outcome: Outcome }): ReactNode {
  return (
    <Section
      title="Transistors"
      description={`On die (${die.x}, ${die.y}) of wafer ${die.lot}/${die.wafer}.`}
    >
      <DataTable
        label="Transistors"
        rows={sizes}
        columns={[
          { head: 'Device', cell: ({ device }) => device },
          { head: 'Width (µm)', cell: ({ w }) => w, alignRight: true },
          { head: 'Length (µm)', cell: ({ l }) => l, alignRight: true },
          { head: 'Fingers', cell: ({ nf }) => nf, alignRight: true },
        ]}
      />
    </Section>
  );
}

export function Corners({ corners }: Pick<Outcome, 'corners'>): ReactNode {
  const rows = corners.map((corner) => ({ ...corner, shifts: corner.shifts as Shifts }));
  const monitors = [...new Set(rows.flatMap(({ shifts }) => Object.keys(shifts) as Monitor[]))];
  const shiftColumn = (monitor: Monitor): Column<(typeof rows)[number]> => ({
    head: <span title={MONITORS[monitor].description}>δ {monitor}</span>,
    alignRight: true,
    cell: ({ shifts: { [monitor]: shift = 0 } }) =>
      MONITORS[monitor].inMicrons ? `${withMinusSign(figures(shift, 3))} µm` : percent(shift),
  });
  return (
    <Section
      title="Corners"
      description="Sections of corners.lib, as shifts of the process monitors from the extraction's die."
    >
      <DataTable
        label="Corners"
        rows={rows}
        columns={[
          { head: 'Section', cell: ({ name }) => name },
          { head: 'Is', cell: ({ note }) => note, wraps: true },
          ...monitors.map(shiftColumn),
        ]}
      />
    </Section>
  );
}
