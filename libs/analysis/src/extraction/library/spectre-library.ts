import { MONITOR_NAMES, SCALING } from '@waferline/rf-core';
import { deltaAssignments, sourcesOf, type Assignment } from '../../model-use/delta-expressions';
import { commentLines } from '../../model-use/netlist-comments';
import type { Deltas } from '../../model-use/ngspice';
import { deviceEquations, mismatchSize, monitorParameter, number, type ScalableDevice } from './equations';
import { statisticalShifts, type Prediction } from './prediction';

export const SPECTRE_FILE = 'model.scs';

const parameters = (assignments: readonly Assignment[]): string[] =>
  assignments.map(([name, text]) => `parameters ${name}=${text}`);
const varied = (kind: string, draws: readonly string[]): string[] =>
  draws.length > 0
    ? [
        ...parameters(draws.map((draw) => [draw, '0'])),
        'statistics {',
        `  ${kind} {`,
        ...draws.map((draw) => `    vary ${draw} dist=gauss std=1`),
        '  }',
        '}',
      ]
    : [];

/** A section to each corner. Mismatch is in all of them, and acts only in a Monte Carlo run. */
export function spectreLibrary(
  device: ScalableDevice,
  prediction: Prediction,
  deltas: Deltas | undefined,
): string {
  const { name, model, kind, size, heading } = device;
  const equations = deviceEquations(device, deltas);
  const drawOf = ({ id }: { id: string }): string => `${name}_${id}`;
  const mismatch = deltas
    ? [
        ...mismatchSize('mult'),
        ...deltas.collector,
        ...deltaAssignments(deltas.values, deltas.quantities, drawOf),
      ]
    : [];
  const flavour = { hicum: ' version=2.4', sgp: ' struct=vertical', mextram: '' }[model];
  const card = equations.card.filter(([key]) => key !== 'subs').map(([key, text]) => `+ ${key}=(${text})`);
  const subcircuit = [
    `subckt ${name} (c b e s)`,
    `parameters w=${size.w} l=${size.l} nf=${size.nf} nb=0 nc=0${deltas ? ' mult=1 mismatch=1' : ''}`,
    ...parameters([...mismatch, ...equations.parameters]),
    `q1 (c b e ${equations.substrate}${model === 'mextram' ? ' dt' : ''}) card`,
    ...equations.passives.map(
      ({ name: element, nodes, value }) =>
        `${element} (${nodes}) ${element[0] === 'r' ? 'resistor r' : 'capacitor c'}=(${value})`,
    ),
    `model card ${SCALING[model].spectre} type=${kind}${flavour}`,
    ...card,
    `ends ${name}`,
  ];
  const section = (id: string, lines: string[]): string[] => [
    `section ${id}`,
    ...lines,
    `include "${SPECTRE_FILE}" section=device`,
    `endsection ${id}`,
  ];
  const { draws, shifts } = statisticalShifts(prediction, device);
  return `${[
    ...commentLines('//', [
      ...heading,
      `  include "${SPECTRE_FILE}" section=typ`,
      ...(deltas ? ['With m, also give mult=m: it only averages the mismatch over the copies.'] : []),
      'w and l are in um. This syntax has not been run in Spectre.',
    ]),
    'simulator lang=spectre',
    `library ${name}_library`,
    ...prediction.corners.flatMap((corner) =>
      section(
        corner.name,
        parameters(
          MONITOR_NAMES.map((monitor) => [
            monitorParameter(device, monitor),
            number(corner.shifts[monitor] ?? 0),
          ]),
        ),
      ),
    ),
    ...(draws.length > 0 ? section('stat', [...varied('process', draws), ...parameters(shifts)]) : []),
    'section device',
    ...varied('mismatch', deltas ? sourcesOf(deltas.values, deltas.quantities).map(drawOf) : []),
    ...subcircuit,
    'endsection device',
    `endlibrary ${name}_library`,
  ].join('\n')}\n`;
}
