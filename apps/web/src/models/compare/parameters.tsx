import type { ReactNode } from 'react';
import { withMinusSign } from '../../quantities/format-value';
import { DataTable } from '../../shared/data-table';
import { distinctNames } from '../../shared/names';
import { Picker } from '../../shared/picker';
import { Section } from '../../shared/section';
import { choose, useSelection } from '../../shared/use-selection';
import { percent } from '../matrix';

type Row = Record<'device' | 'parameter', string> & Record<'before' | 'after' | 'change', number | null>;

function valueText(value: number | null): string {
  if (value === null) return '–';
  const rounded = Number(value.toPrecision(6));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return withMinusSign(isPlain ? String(rounded) : rounded.toExponential());
}

/** A device at a time, as a scalable model gives each size its own values. */
export function Parameters({ rows }: { rows: Row[] }): ReactNode {
  const [wished, select] = useSelection();
  const devices = distinctNames(rows.map((row) => row.device));
  const device = choose(devices, wished.parameters);
  const ofDevice = (name: string): Row[] => rows.filter((row) => row.device === name);
  return (
    <Section
      title="Changed parameters"
      description={
        rows.length > 0
          ? 'As each device has them at 27 °C, with expressions evaluated.'
          : 'None: every card and element has the same values in both.'
      }
    >
      {rows.length > 0 && (
        <Picker
          label="Device"
          width={240}
          options={devices}
          value={device}
          textOf={(name) => `${name} (${ofDevice(name).length} changed)`}
          onChange={(parameters) => select({ parameters })}
        />
      )}
      <div style={{ maxWidth: 720 }}>
        <DataTable
          label="Changed parameters"
          rows={ofDevice(device)}
          columns={[
            { head: 'Parameter', cell: ({ parameter }) => parameter },
            { head: 'Baseline', alignRight: true, cell: ({ before }) => valueText(before) },
            { head: 'Candidate', alignRight: true, cell: ({ after }) => valueText(after) },
            {
              head: 'Change',
              alignRight: true,
              cell: ({ change }) => (change !== null && change > 0 ? '+' : '') + percent(change),
            },
          ]}
        />
      </div>
    </Section>
  );
}
