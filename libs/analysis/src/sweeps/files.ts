import { csvLine, writeTouchstone } from '@waferline/formats';
import { STRIDE, Z0, type ParameterKind } from '@waferline/rf-core';
import type { Sweep } from './sweep';

/** A row for each bias and frequency, in SI. */
export function* sweepsCsv(kind: ParameterKind, sweeps: readonly Sweep[]): Generator<string> {
  const conditions = [
    ...new Set(sweeps.flatMap(({ bias, readings }) => Object.keys({ ...bias, ...readings }))),
  ];
  const elements = [11, 12, 21, 22].flatMap((n) =>
    ['re', 'im'].map((part) => `${kind.toLowerCase()}${n}_${part}`),
  );
  yield csvLine(['sweep', ...conditions, 'freq', ...elements, 'flags']);
  for (const [index, { bias, readings, flags, network }] of sweeps.entries()) {
    const start = [index, ...conditions.map((name) => bias[name] ?? readings[name])];
    const codes = flags.map(({ code }) => code).join(' ');
    yield Array.from(network.frequency, (frequency, i) =>
      csvLine([...start, frequency, ...network.values.subarray(i * STRIDE, (i + 1) * STRIDE), codes]),
    ).join('');
  }
}

/** Of a sweep that holds S. */
export function sweepTouchstone({ bias, readings, flags, network }: Sweep, comments: string[]): string {
  const conditions = Object.entries({ ...bias, ...readings }).map(([name, value]) => [name, String(value)]);
  return writeTouchstone(
    {
      format: 'touchstone',
      points: network.frequency.length,
      columns: [{ name: 'freq', role: 'input', dimension: 'frequency', values: network.frequency }],
      networks: [
        { name: 'S', kind: 'S', ports: 2, reference: Float64Array.of(Z0, 0, Z0, 0), values: network.values },
      ],
      header: Object.fromEntries(conditions),
      assumptions: [],
    },
    { comments: [...comments, ...flags.map(({ code, note }) => `Flag ${code}. ${note}`)] },
  );
}
