import {
  frequenciesOf,
  InputError,
  type Column,
  type Dataset,
  type Network,
  type NoiseData,
} from '@waferline/formats';
import { admittanceFromS, allocate, swapPorts, toScattering, type TwoPort } from '@waferline/rf-core';
import { isStructure, type DeviceKind } from '../campaign/device';
import type { ConditionName, Conditions, MeasurementFile } from '../campaign/identity';
import { headerClaims } from '../contents/header-claims';
import { isIdentityColumn, partsOf, selectPart } from '../contents/table-parts';
import { flag, type Flag } from '../findings';
import { conditionsIn } from '../identity/claims';
import { signalQuantities } from './signals';
import { structureQuantities } from './structure-columns';
import { terminalOf, terminalQuantities, type TerminalQuantities } from './terminals';

/** A file's data in the terms of its device. `values` also holds `temp_c` where it is known. */
export interface Measurement extends TerminalQuantities {
  points: number;
  /** Of a process monitor's values, by name. */
  units?: Map<string, string>;
  /** Every swept or set column but frequency: rows that agree in all of them are one bias. */
  biasColumns: ArrayLike<number | string>[];
  /** Admittances, with port 1 at the base or gate. */
  y?: TwoPort;
  /** At the same plane as `y`. */
  noise?: NoiseData;
  /** The instrument had its port 1 at the collector or drain. */
  portsSwapped?: boolean;
  /** The file had de-embedded data only. */
  deembedded: boolean;
  flags: Flag[];
}

export function interpret(
  whole: Dataset,
  { path, conditions, part }: Pick<MeasurementFile, 'path' | 'conditions' | 'part'>,
  kind: DeviceKind,
): Measurement {
  if (!part && partsOf(whole).length > 0)
    throw new InputError(
      path,
      undefined,
      'holds several dies or devices; give it an extension such as .csv or .mdf',
    );
  const dataset = part ? selectPart(whole, part) : whole;
  const { points, columns, labels = [] } = dataset;
  // A header's values are typed by an operator, unlike columns, and the campaign is the way to correct them.
  const inHeader = conditionsIn(headerClaims(dataset.header));
  const stated: Conditions = Object.assign({}, inHeader, conditions);
  const terminals: TerminalQuantities & Pick<Measurement, 'units'> =
    kind === 'monitor'
      ? monitorQuantities(columns)
      : isStructure(kind)
        ? structureQuantities(columns, path, kind)
        : terminalQuantities(columns, kind, (name) => stated[name as ConditionName]);
  // A heater's own temperature is a reading, and not the chuck's.
  const temperature = columns.find(
    ({ dimension, values }) => dimension === 'temperature' && values !== terminals.values.get('tj'),
  );
  if (temperature) terminals.values.set('temp_c', temperature.values);
  if (kind === 'npn' || kind === 'pnp')
    for (const [name, values] of dataset.networks.length > 0 ? [] : signalQuantities(columns, path))
      terminals.values.set(name, values);

  const flags: Flag[] = [];
  if (dataset.assumptions.length > 0)
    flags.push(flag('reading-assumed', `${path}: ${dataset.assumptions.join(' ')}`));
  for (const [name, value] of Object.entries(stated) as [ConditionName, number][]) {
    const inColumn = terminals.values.get(name);
    const differs = (other: number): boolean => Math.abs(other - value) > 1e-4 * Math.abs(value);
    const differing = inColumn ? inColumn.find(differs) : [inHeader[name] ?? value].find(differs);
    if (differing !== undefined && name in conditions) {
      const note = `The campaign gives ${name} = ${value} and ${path} gives ${differing}; ${inColumn ? "the file's" : 'the former'} was used.`;
      flags.push(flag('conflicting-condition', note));
    }
    if (inColumn) continue;
    terminals.values.set(name, allocate(points).fill(value));
    // A source sets a terminal's voltage or its current, so a current listed beside the voltage is a reading.
    const voltage = `v${name.slice(1)}`;
    if (name[0] !== 'i' || !(voltage in stated || terminals.forced.has(voltage))) terminals.forced.add(name);
  }

  const inputs = columns.filter(({ role, dimension }) => role === 'input' && dimension !== 'frequency');
  const foreign = [...inputs.filter(({ dimension }) => dimension === 'other'), ...labels].find(({ values }) =>
    values.some((value) => value !== values[0]),
  );
  if (foreign && kind !== 'monitor' && !isStructure(kind))
    flags.push(
      flag('several-biases', `${path} also sweeps ${foreign.name}, and all its values were taken together.`),
    );

  const network = chooseNetwork(dataset.networks, path);
  const rf = network && admittances(dataset, network, path);
  // Field by field, since Node 20 is many times slower where fields follow a spread.
  return {
    values: terminals.values,
    forced: terminals.forced,
    limits: terminals.limits,
    units: terminals.units,
    points,
    biasColumns: [...inputs, ...labels].map(({ values }) => values),
    y: rf?.y,
    portsSwapped: rf?.portsSwapped,
    noise: dataset.noise,
    deembedded: network !== undefined && isDeembedded(network),
    flags,
  };
}

/** Every column under its own name. */
function monitorQuantities(columns: readonly Column[]): TerminalQuantities & Pick<Measurement, 'units'> {
  const monitors = columns.filter(
    ({ name, dimension }) => dimension !== 'temperature' && !isIdentityColumn(name),
  );
  return {
    values: new Map(monitors.map(({ name, values }) => [name, values])),
    units: new Map(
      monitors.map(({ name, unit = '' }) => [
        name,
        unit.replaceAll('Ω', 'ohm').replaceAll('²', '^2').replaceAll('³', '^3'),
      ]),
    ),
    forced: new Set(),
    limits: new Map(),
  };
}

const isDeembedded = ({ name }: Network): boolean => /de[-_]?emb/i.test(name);

/** The instrument's own data, in preference to whatever the measuring software derived from it. */
function chooseNetwork(networks: readonly Network[], path: string): Network | undefined {
  if (networks.length === 1) return networks[0];
  const preferences: ((network: Network) => boolean)[] = [
    ({ ports }) => ports === 2,
    ({ derived }) => !derived,
    ({ kind }) => kind === 'S',
    ({ kind }) => kind === 'Y',
    (network) => !isDeembedded(network),
  ];
  const candidates = preferences.reduce(
    (left, preferred) => (left.some(preferred) ? left.filter(preferred) : left),
    networks,
  );
  if (candidates.length > 1) {
    const names = candidates.map(({ name }) => name).join(', ');
    throw new InputError(path, undefined, `holds several networks that could be the measurement: ${names}`);
  }
  return candidates[0];
}

function admittances(
  dataset: Dataset,
  network: Network,
  path: string,
): Pick<Measurement, 'y' | 'portsSwapped'> {
  const refuse = (reason: string): InputError => new InputError(path, undefined, reason);
  if (network.ports !== 2) throw refuse(`holds a ${network.ports}-port, and the analysis needs a two-port`);
  const frequency = frequenciesOf(dataset);
  if (!frequency) throw refuse(`gives no frequency for ${network.name}`);

  const ports = (network.nodes ?? []).slice(0, 2).map(terminalOf).join('');
  if (/^(e[bc]|[bc]e)$/.test(ports)) {
    throw refuse(
      `has its ports at ${network.nodes?.slice(0, 2).join(' and ')}; only common-emitter data is analysed`,
    );
  }
  const y = admittanceFromS(toScattering(network));
  const portsSwapped = ports === 'cb' || ports === 'dg';
  return { y: { frequency, values: portsSwapped ? swapPorts(y) : y }, portsSwapped };
}
