import type { Dataset } from '@waferline/formats';
import type { DeviceKind } from '../campaign/device';
import { likelyKind } from '../contents/likely-kind';
import type { Measurement } from '../measurement/measurement';

const OPPOSITE: Partial<Record<DeviceKind, DeviceKind>> = {
  npn: 'pnp',
  pnp: 'npn',
  nmos: 'pmos',
  pmos: 'nmos',
};

/** Why a transistor's readable file will give no results, where its columns show that. */
export function whyFruitless(
  dataset: Dataset,
  { values, y }: Measurement,
  kind: DeviceKind,
): string | undefined {
  if (!OPPOSITE[kind]) return undefined;
  if (likelyKind(dataset) === OPPOSITE[kind])
    return `its currents are those of a ${OPPOSITE[kind]}, but its device's kind is ${kind}`;
  if (y) return undefined;
  const names = [...values.keys()];
  const [control, reading] = [/^(vb|vg|ib)$/, /^(i[bcd]|c.*|freq)$/].map((form) =>
    names.some((name) => form.test(name)),
  );
  const isDriven =
    names.some((name) => name === (kind.endsWith('mos') ? 'vg' : 'vb')) || (control && values.has('vc'));
  if (reading && (isDriven || names.some((name) => name[0] === 'c'))) return undefined;
  const found = names.filter((name) => name !== 'temp_c').join(', ') || 'none';
  const columns = dataset.columns
    .slice(0, 8)
    .map(({ name }) => name)
    .join(', ');
  return `it lacks the control voltage or a current: of its columns (${columns}), the terminal quantities are ${found}. Name them as vb, vc, ib and ic are, or state the missing voltage`;
}
