import {
  LAYOUT,
  MONITOR_NAMES,
  SCALING,
  shiftName,
  substrateNode,
  type ProcessValues,
  type ScalableModel,
  type Size,
} from '@waferline/rf-core';
import { mismatchPowers } from '../../model-use/card-factors';
import type { Assignment } from '../../model-use/delta-expressions';
import type { Deltas } from '../../model-use/ngspice';

/** What a library is written from. */
export interface ScalableDevice {
  name: string;
  model: ScalableModel;
  kind: 'npn' | 'pnp';
  values: ProcessValues;
  /** An instance's default. */
  size: Size;
  /** Sentences for the top of each file. */
  heading: string[];
}

/** A subcircuit's contents in the arithmetic that ngspice and Spectre share. */
export interface DeviceEquations {
  parameters: Assignment[];
  card: Assignment[];
  passives: { name: string; nodes: string; value: string }[];
  /** The transistor's fourth node. */
  substrate: string;
}

/** Keeps a parameter positive in the far tail of a very small device. */
const LEAST_FACTOR = 0.01;

/** Enough digits that the library and process.json give the same card. */
export const number = (value: number): string => String(Number(value.toPrecision(10)));

export const monitorParameter = (
  device: Pick<ScalableDevice, 'name'>,
  monitor: (typeof MONITOR_NAMES)[number],
): string => `${device.name}_${shiftName(monitor)}`;

/** Process parameters take the prefix p_ and dimensions g_, which keeps them clear of a simulator's own names and the card's. */
export function deviceEquations(device: ScalableDevice, deltas?: Deltas): DeviceEquations {
  const { model, values } = device;
  const { parameters, shifts, card, passives } = SCALING[model];
  const names = new Map([
    ...Object.keys(parameters).map((name): Assignment => [name, `p_${name}`]),
    ...Object.keys(LAYOUT).map((name): Assignment => [name, `g_${name}`]),
    ...MONITOR_NAMES.map((monitor): Assignment => [shiftName(monitor), monitorParameter(device, monitor)]),
  ]);
  const written = (text: string): string => text.replace(/\b[a-z]\w*/g, (name) => names.get(name) ?? name);
  const moved = (name: string, text: string): string => {
    const powers = mismatchPowers(model, name);
    const factors = (deltas?.quantities ?? [])
      .filter((one) => powers[one])
      .map((one) => `${powers[one] === 1 ? '*' : '/'}max(1+mm_${one},${LEAST_FACTOR})`);
    return factors.length > 0 ? `(${written(text)})${factors.join('')}` : written(text);
  };
  return {
    parameters: [
      ...Object.keys(parameters).map((name): Assignment => [
        `p_${name}`,
        name in shifts ? `${number(values[name])}*(${written(shifts[name])})` : number(values[name]),
      ]),
      ...Object.entries(LAYOUT).map(([name, text]): Assignment => [`g_${name}`, written(text)]),
    ],
    card: Object.entries(card).map(([name, text]) => [name, moved(name, text)]),
    passives: passives.map(({ name, from, to, value }) => ({
      name,
      nodes: `${from} ${to}`,
      value: moved(name, value),
    })),
    substrate: substrateNode(model),
  };
}

/** The mismatch model's names for the instance's size. */
export const mismatchSize = (copies: string): Assignment[] =>
  Object.entries({
    mm_w: 'w',
    mm_l: 'l',
    mm_nf: 'nf',
    mm_m: copies,
    mm_on: 'mismatch',
  });
