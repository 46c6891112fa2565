import { InputError } from '@waferline/formats';
import { deviceNames, type DeviceUse, type Library, type SimulatedDevice } from '@waferline/spice';
import type { Device } from '../campaign/device';
import { DEVICE_TABLE } from '../campaign/device-table';

/** Stands over the `model` and `model_params` of every device, for a library whose names devices.csv does not use. */
export interface ModelMapping {
  model?: string;
  /** `{w_um}`, `{l_um}` and `{fingers}` are replaced by each device's. */
  params?: string;
}

/** A subcircuit with this parameter takes `w` and `l` in µm, and `nf`, `nb` and `nc`, as extracted ones do. */
export const SIZE_MARK = 'sized_in_um';

/** Undefined for a device that names no model, unless the library has only one. */
export function useOf(device: Device, library: Library, mapping: ModelMapping): DeviceUse | undefined {
  const names = deviceNames(library);
  const sized = library.subcircuits
    .filter(({ defaults }) => defaults.some(({ name }) => name === SIZE_MARK))
    .map(({ name }) => name);
  const named = (mapping.model ?? device.model)?.toLowerCase();
  const scalable =
    sized.find((name) => name === named) ?? (names.length === 1 && !mapping.model ? sized[0] : undefined);
  if (
    scalable &&
    mapping.params === undefined &&
    !/(^|\s)w\s*=/i.test(scalable === named ? (device.modelParams ?? '') : '')
  ) {
    const { base_stripes: nb = 0, collector_stripes: nc = 0 } = device.properties ?? {};
    return useOf(device, library, {
      model: scalable,
      params: `w={w_um} l={l_um} nf={fingers} nb=${nb} nc=${nc}`,
    });
  }
  const model = mapping.model ?? device.model ?? (names.length === 1 ? names[0] : undefined);
  if (!model) return undefined;
  const sizes = { w_um: device.widthUm, l_um: device.lengthUm, fingers: device.fingers };
  const isOwnModel = model.toLowerCase() === (device.model ?? model).toLowerCase();
  const params = (mapping.params ?? (isOwnModel ? device.modelParams : undefined))?.replace(
    /\{(w_um|l_um|fingers)\}/g,
    (_, column: keyof typeof sizes) => {
      if (sizes[column] === undefined)
        throw new InputError(DEVICE_TABLE, undefined, `${device.name} has no ${column}`);
      return String(sizes[column]);
    },
  );
  return { model, params, origin: { file: DEVICE_TABLE } };
}

export function assertKind({ kind }: Device, { types }: SimulatedDevice, { model }: DeviceUse): void {
  if (types.length > 0 && !types.includes(kind))
    throw new InputError(
      DEVICE_TABLE,
      undefined,
      `its kind is ${kind}, but ${model} holds no such transistor`,
    );
}
