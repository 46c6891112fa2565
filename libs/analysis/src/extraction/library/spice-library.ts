import { MONITOR_NAMES, SCALING, type Shifts } from '@waferline/rf-core';
import type { Assignment } from '../../model-use/delta-expressions';
import { commentLines } from '../../model-use/netlist-comments';
import { ngspiceDeltas, type Deltas } from '../../model-use/ngspice';
import { SIZE_MARK } from '../../verification/device-use';
import { deviceEquations, mismatchSize, monitorParameter, number, type ScalableDevice } from './equations';
import { statisticalShifts, type Prediction } from './prediction';

export const MODEL_FILE = 'model.lib';
export const CORNERS_FILE = 'corners.lib';
const MISMATCH_FILE = 'model-mismatch.lib';

const value = (text: string): string => (Number.isNaN(Number(text)) ? `{${text}}` : text);
const params = (assignments: readonly Assignment[]): string[] =>
  assignments.map(([name, text]) => `.param ${name}=${value(text)}`);
const file = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

const shiftParams = (device: ScalableDevice, shifts: Shifts): string[] =>
  params(MONITOR_NAMES.map((monitor) => [monitorParameter(device, monitor), number(shifts[monitor] ?? 0)]));

export function modelFile(device: ScalableDevice, deltas?: Deltas): string {
  const { name, model, kind, size, heading } = device;
  const { parameters, card, passives, substrate } = deviceEquations(device, deltas);
  // A subcircuit that names m, as mismatch must, has to pass it on itself.
  const copies = deltas ? ' m={m}' : '';
  return file([
    ...commentLines('*', [
      ...heading,
      `  x1 c b e s ${name} w=${size.w} l=${size.l} nf=${size.nf}`,
      "w and l are in um. nb and nc count base and collector stripes, and 0 takes the process's own arrangement.",
    ]),
    '* Shifts of the process monitors. Set them after including this file.',
    ...shiftParams(device, {}),
    `.subckt ${name} c b e s w=${size.w} l=${size.l} nf=${size.nf} nb=0 nc=0 ${SIZE_MARK}=1${deltas ? ' m=1 mismatch=1' : ''}`,
    // A missing model is the one way to stop ngspice with a message.
    ...(deltas
      ? [...params(mismatchSize('m')), ...ngspiceDeltas(deltas)]
      : ['.if (min(w,l)<0.002)', 'dunits 0 0 w_and_l_are_in_um_not_in_metres', '.endif']),
    ...params(parameters),
    `q1 c b e ${substrate} card${copies}`,
    ...passives.map((one) => `${one.name} ${one.nodes} {${one.value}}${copies}`),
    `.model card ${kind} level=${SCALING[model].level}`,
    ...card.map(([key, text]) => `+ ${key}=${value(text)}`),
    `.ends ${name}`,
  ]);
}

/** By file name. model.lib stands alone, and corners.lib puts it in sections. */
export function spiceLibrary(
  device: ScalableDevice,
  prediction: Prediction,
  deltas: Deltas | undefined,
): Record<string, string> {
  const section = (name: string, note: string, include: string, lines: string[]): string[] => [
    '',
    `.lib ${name}`,
    ...commentLines('*', [note]),
    `.include ${include}`,
    ...lines,
    `.endl ${name}`,
  ];
  const { draws, shifts } = statisticalShifts(prediction, device);
  // ngspice draws anew wherever a parameter that calls agauss is named, so each is named once.
  const statistical = [
    ...draws.flatMap((draw) => [`.param ${draw}_once=agauss(0,1,1)`, `.param ${draw}={${draw}_once}`]),
    ...params(shifts),
  ];
  const [typical] = prediction.corners;
  const hasStatistics = draws.length > 0;
  const sections = [
    ...prediction.corners.map((corner) =>
      section(corner.name, corner.note, MODEL_FILE, shiftParams(device, corner.shifts)),
    ),
    hasStatistics &&
      section('stat', 'The monitors are drawn from their measured distribution.', MODEL_FILE, statistical),
    deltas &&
      section(
        'typ_mismatch',
        'Each instance draws its own mismatch.',
        MISMATCH_FILE,
        shiftParams(device, typical.shifts),
      ),
    deltas && hasStatistics && section('stat_mismatch', 'Both of these.', MISMATCH_FILE, statistical),
  ];
  return {
    [MODEL_FILE]: modelFile(device),
    [CORNERS_FILE]: file([...commentLines('*', device.heading), ...sections.flatMap((lines) => lines || [])]),
    ...(deltas && { [MISMATCH_FILE]: modelFile(device, deltas) }),
  };
}
