import type { Dataset } from '@waferline/formats';
import type { DeviceKind } from '../campaign/device';
import { terminalQuantities } from '../measurement/terminals';

/** Amperes. Below this a current may be an instrument's offset, whose sign says nothing. */
const CONDUCTING = 1e-7;
/** Volts. */
const TURNED_ON = 0.4;

/** The kind of transistor that the file's terminals and the signs of its currents show, if they show one. */
export function likelyKind({ columns }: Pick<Dataset, 'columns'>): DeviceKind | undefined {
  if (!columns.some(({ dimension }) => dimension === 'current')) return undefined;
  const isMos = columns.some(({ name, nodes }) => /^[vi]_?[gd][sb]?$/i.test(name) || nodes?.includes('G'));
  const { values } = terminalQuantities(columns, isMos ? 'nmos' : 'npn', () => undefined);
  const [control, common, output] = isMos ? ['vg', 'vs', 'id'] : ['vb', 've', 'ic'];
  const [input, reference, current] = [control, common, output].map((name) => values.get(name));
  if (!input || !current) return undefined;

  let votes = 0;
  current.forEach((amperes, row) => {
    const volts = input[row] - (reference?.[row] ?? 0);
    // A reverse-biased junction in breakdown conducts too, but not with a terminal current of the same sign.
    if (Math.abs(amperes) > CONDUCTING && Math.abs(volts) > TURNED_ON && volts * amperes > 0)
      votes += amperes;
  });
  if (votes === 0) return undefined;
  return isMos ? (votes > 0 ? 'nmos' : 'pmos') : votes > 0 ? 'npn' : 'pnp';
}
