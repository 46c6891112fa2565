import { InputError, type Column } from '@waferline/formats';
import type { DeviceKind } from '../campaign/device';
import type { TerminalQuantities } from './terminals';

/** By the name in `BiasPoint.values`: how a column may be spelt, without underscores, spaces and hyphens. */
const SPELLINGS = {
  i: /^i(force)?$/,
  v: /^v(force)?$/,
  v_sense: /^vsense$/,
  r: /^r$/,
  r_sense: /^rsense$/,
  vbe: /^vbe$/,
  power: /^p(ower)?$/,
  tj: /^tj$/,
  rth: /^rth$/,
};

/** The columns of a process structure's file. */
export function structureQuantities(
  columns: readonly Column[],
  path: string,
  kind: DeviceKind,
): TerminalQuantities {
  const values = new Map<string, Float64Array>();
  for (const [name, spelling] of Object.entries(SPELLINGS)) {
    const column = columns.find((one) => spelling.test(one.name.toLowerCase().replace(/[_ -]/g, '')));
    if (column) values.set(name, column.values);
  }
  const [cause, effect, ratio] = kind === 'heater' ? ['power', 'tj', 'rth'] : ['i', 'v', 'r'];
  if (!values.has(ratio) && !(values.has(cause) && values.has(effect))) {
    const found = columns.map(({ name }) => name).join(', ');
    throw new InputError(
      path,
      undefined,
      `a process structure needs the columns ${cause} and ${effect}, or ${ratio}; this has ${found}`,
    );
  }
  return { values, forced: new Set(), limits: new Map() };
}
