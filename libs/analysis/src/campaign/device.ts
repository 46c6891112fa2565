import type { DeviceProperties } from './device-properties';

export const DUMMY_KINDS = ['open', 'short', 'pad', 'load', 'thru'] as const;
/** The process structures of a scalable extraction. */
export const RESISTOR_KINDS = ['base_chain', 'collector_chain', 'base_pinch', 'emitter_chain'] as const;
const STRUCTURE_KINDS = [...RESISTOR_KINDS, 'heater'] as const;
export const DEVICE_KINDS = [
  'npn',
  'pnp',
  'nmos',
  'pmos',
  'diode',
  'soi',
  'inductor',
  'line',
  'matched',
  'standard',
  'monitor',
  ...STRUCTURE_KINDS,
  ...DUMMY_KINDS,
] as const;
export type DeviceKind = (typeof DEVICE_KINDS)[number];

export const isDummy = (kind: DeviceKind): boolean => DUMMY_KINDS.some((dummy) => dummy === kind);

export const isStructure = (kind: DeviceKind): boolean => STRUCTURE_KINDS.some((one) => one === kind);

/** The columns of devices.csv that name a dummy, with the kind that it must have. */
export const DUMMY_ROLES = {
  open: 'open',
  short: 'short',
  pad: 'pad',
  load: 'load',
  thru: 'thru',
  short1: 'short',
  short2: 'short',
  /** The load's own S-parameters, measured or simulated at the device's plane. */
  load_model: 'load',
} as const satisfies Record<string, DeviceKind>;
export type DummyRole = keyof typeof DUMMY_ROLES;

/** A row of devices.csv. Sizes are in µm. */
export interface Device {
  name: string;
  kind: DeviceKind;
  widthUm?: number;
  lengthUm?: number;
  fingers: number;
  parallel: number;
  collectorWidthUm?: number;
  collectorLengthUm?: number;
  /** The id of a de-embedding method. */
  deembed?: string;
  dummies: Partial<Record<DummyRole, string>>;
  pair?: string;
  padPair?: string;
  model?: string;
  modelParams?: string;
  properties?: DeviceProperties;
}

/** What a method may know of a device. */
export type DeviceFacts = Pick<Device, 'widthUm' | 'lengthUm' | 'fingers' | 'parallel' | 'properties'>;

export function factsOf({ widthUm, lengthUm, fingers, parallel, properties }: Device): DeviceFacts {
  return { widthUm, lengthUm, fingers, parallel, properties };
}

export function dummyNames(devices: readonly Device[]): Set<string> {
  return new Set(devices.filter(({ kind }) => isDummy(kind)).map(({ name }) => name));
}
