import { InputError } from '@waferline/formats';
import { flatten, statedValues, type DeviceUse, type Library } from '@waferline/spice';
import type { DeviceSnapshot } from '../outcome';
import { MOST_DRAWS } from './mismatch';
import type { Size, Workshop } from './workshop';

/** With, as `NAME σ`, the spread of each value that the device draws for itself. */
function valuesIn(section: Library, use: DeviceUse): Record<string, number> {
  const netlist = flatten(section, use, 27);
  const nominal = statedValues(netlist);
  const sigmas = new Map<string, number>();
  for (let draw = 0; draw < Math.min(netlist.draws, MOST_DRAWS); draw++)
    for (const [name, value] of Object.entries(
      statedValues(flatten(section, { ...use, shift: { draw, sigmas: 1 } }, 27)),
    ))
      if (name in nominal && value !== nominal[name])
        sigmas.set(`${name} σ`, Math.hypot(sigmas.get(`${name} σ`) ?? 0, value - nominal[name]));
  return { ...nominal, ...Object.fromEntries(sigmas) };
}

/** A device's values in the release's section, and where the other sections depart from those. */
export function parametersOf(
  workshop: Workshop,
  size: Size,
  others: readonly string[],
): Pick<DeviceSnapshot, 'parameters' | 'sections'> {
  const parameters = valuesIn(workshop.main, size.useIn(workshop.main) as DeviceUse);
  const sections = others.flatMap((name) => {
    try {
      const section = workshop.section(name);
      const use = size.useIn(section);
      const differing =
        use && Object.entries(valuesIn(section, use)).filter(([key, value]) => value !== parameters[key]);
      return differing ? [[name, Object.fromEntries(differing)] as const] : [];
    } catch (error) {
      // A section may be for other devices.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return { parameters, sections: Object.fromEntries(sections) };
}
