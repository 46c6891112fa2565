import type { Case } from '../case';
import type { DeviceSnapshot, SignOff } from '../outcome';
import { figuresAt, steps, type Point } from './figures';
import { parametersOf } from './parameters';
import { isTransistor, type Opened } from './workshop';

/** The simulated figures that a release records, by their names in results.csv. */
export const MODEL_FIGURES = ['ic', 'ib', 'beta', 'cbe0', 'cbc0', 'ccs0', 'ft_peak', 'fmax_peak'] as const;

/** Peaks are sought along this sweep in every release, whatever its stated range, so that releases compare. */
const PEAK_SWEEP = { vbe: steps([0.6, 1.1], 51), vce: 1.2 };

/** Of the structure as it is measured, with its parallel copies. */
async function figuresOf(
  { window, dcVbe }: Case,
  device: Opened,
  parallel: number,
): Promise<DeviceSnapshot['figures']> {
  const on = { tempC: 27, frequency: window.spot_frequency };
  const points: Point[] = [
    { vbe: 0, vce: 0, tempC: 27, frequency: window.capacitance_band[0] },
    { vbe: dcVbe, vce: dcVbe, ...on },
    ...PEAK_SWEEP.vbe.map((vbe) => ({ vbe, vce: PEAK_SWEEP.vce, ...on })),
  ];
  const [off, { ic, ib, beta }, ...sweep] = await figuresAt(device, device.polarity, points);
  const peak = (name: 'ft' | 'fmax'): number =>
    Math.max(...sweep.map((one) => one[name]).filter(Number.isFinite));
  const all: Record<(typeof MODEL_FIGURES)[number], number> = {
    ...{ ic: parallel * ic, ib: parallel * ib, beta },
    ...{ cbe0: parallel * off.cbe, cbc0: parallel * off.cbc, ccs0: parallel * off.ccs },
    ...{ ft_peak: peak('ft'), fmax_peak: peak('fmax') },
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => Number.isFinite(value)));
}

/** Devices that the library cannot simulate are not in it. */
export const snapshotOf = (subject: Case): Promise<SignOff['snapshot']> =>
  subject.once('snapshot', async () => {
    const { workshop, window, inputs } = subject;
    const transistors = inputs.definition.devices.filter(isTransistor);
    const errors = (await subject.silicon()).verification?.errors ?? [];
    const sections = workshop.sectionNames().filter((name) => name !== workshop.main.section);
    const { done } = await subject.eachSize(
      transistors.map((device) => workshop.sizeOf(device)),
      async (size, device): Promise<DeviceSnapshot> => ({
        name: size.name,
        model: device.use.model,
        params: device.use.params ?? null,
        ...parametersOf(workshop, size, sections),
        figures: await figuresOf(
          subject,
          device,
          transistors.find((one) => one.name === size.name)?.parallel ?? 1,
        ),
        errors: Object.fromEntries(
          errors.flatMap(({ device, quantity, rms }) =>
            device === size.name && rms !== null ? [[quantity, rms]] : [],
          ),
        ),
      }),
    );
    const { limits, verify_vbe, verify_vce, spot_frequency, capacitance_band } = window;
    return {
      limits,
      window: { verify_vbe, verify_vce, spot_frequency, capacitance_band, dc_vbe: subject.dcVbe },
      devices: done,
    };
  });
