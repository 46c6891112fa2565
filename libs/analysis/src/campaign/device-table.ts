import { csvLine, InputError } from '@waferline/formats';
import { DEEMBEDDINGS } from '../deembedding/registry';
import { warning, type Problem } from '../findings';
import { groupBy } from '../group-by';
import { nameFinder } from '../identity/names';
import { DEVICE_KINDS, DUMMY_ROLES, type Device, type DummyRole } from './device';
import { isNumericProperty, PROPERTY_NAMES, type DeviceProperties } from './device-properties';
import { ignoredColumns, readCampaignTable, type TableRow } from './table-row';

export const DEVICE_TABLE = 'devices.csv';

const ROLES = Object.keys(DUMMY_ROLES) as DummyRole[];
export const DEVICE_COLUMNS = [
  ...'device kind w_um l_um fingers parallel wc_um lc_um deembed'.split(' '),
  ...ROLES,
  ...'pair pad_pair model model_params'.split(' '),
  ...PROPERTY_NAMES,
];

/** A row of devices.csv by column, without its empty cells. */
export type DeviceRow = Partial<Record<string, string | number>>;

export function deviceRow(device: Device): DeviceRow {
  const cells: DeviceRow = {
    device: device.name,
    kind: device.kind,
    w_um: device.widthUm,
    l_um: device.lengthUm,
    fingers: device.fingers > 1 ? device.fingers : undefined,
    parallel: device.parallel > 1 ? device.parallel : undefined,
    wc_um: device.collectorWidthUm,
    lc_um: device.collectorLengthUm,
    deembed: device.deembed,
    ...device.dummies,
    pair: device.pair,
    pad_pair: device.padPair,
    model: device.model,
    model_params: device.modelParams,
    ...device.properties,
  };
  return Object.fromEntries(Object.entries(cells).filter(([, cell]) => cell !== undefined));
}

/** The columns that most tables need are written even if empty, as a reminder. */
export function writeDeviceTable(rows: readonly DeviceRow[]): string {
  const usual = 'device kind w_um l_um fingers parallel deembed open short'.split(' ');
  const columns = DEVICE_COLUMNS.filter(
    (column) => usual.includes(column) || rows.some((row) => row[column]),
  );
  return [columns, ...rows.map((row) => columns.map((column) => row[column]))].map(csvLine).join('');
}

/**
 * Reads devices.csv on top of the devices that a project already knows: a row replaces the device of its name.
 * Any fault refuses the whole table, since one wrong row can spoil other devices' results.
 */
export function readDeviceTable(
  bytes: Uint8Array,
  file: string,
  known: readonly Device[] = [],
): { devices: Device[]; problems: Problem[] } {
  const lines = new Map<string, number>();
  const table = readCampaignTable(bytes, file, ['device', 'kind']);
  const listed = table.rows.map((row) => {
    const device = readDevice(row);
    if (lines.has(device.name))
      throw row.error(`device ${device.name} is already on line ${lines.get(device.name)}`);
    lines.set(device.name, row.line);
    return device;
  });
  const devices = merge(known, listed);
  const find = nameFinder(devices.map(({ name }) => name));
  for (const { dummies } of listed) {
    for (const role of ROLES) if (dummies[role]) dummies[role] = find(dummies[role]) ?? dummies[role];
  }
  checkReferences(devices, (device, reason) => new InputError(file, lines.get(device.name), reason));

  const problems = listed.flatMap((device) =>
    doubtsAbout(device).map((doubt) => warning(file, doubt, lines.get(device.name))),
  );
  const ignored = ignoredColumns(table, file, DEVICE_COLUMNS, `The columns are ${DEVICE_COLUMNS.join(', ')}`);
  return { devices, problems: [...ignored, ...problems] };
}

/** A pair's b that is not listed again stays behind its a, or the sign of the pair's δ would flip. */
function merge(known: readonly Device[], listed: readonly Device[]): Device[] {
  const names = new Set(listed.map(({ name }) => name));
  const isListed = ({ name }: Device): boolean => names.has(name);
  const followsListed = ({ pair }: Device): boolean =>
    pair !== undefined && known.filter((other) => other.pair === pair).findIndex(isListed) === 0;
  const kept = known.filter((device) => !isListed(device));
  return [...kept.filter((device) => !followsListed(device)), ...listed, ...kept.filter(followsListed)];
}

function doubtsAbout({ name, deembed, dummies }: Device): string[] {
  const doubts: string[] = [];
  if (!deembed && Object.keys(dummies).length > 0)
    doubts.push(`${name} names dummies but no method under deembed, so its results include the pads`);
  return doubts;
}

const LEAST_SIZE_UM = 0.002;

function readDevice(row: TableRow): Device {
  const choice = <T extends string>(column: string, choices: readonly T[]): T | undefined => {
    const text = row.text(column);
    const chosen = choices.find((candidate) => candidate === text?.toLowerCase());
    if (text && !chosen) throw row.error(`${column} is "${text}"; it must be one of ${choices.join(', ')}`);
    return chosen;
  };
  const positive = (column: string, value: number | undefined): number | undefined => {
    if (value !== undefined && !(value > 0)) throw row.error(`${column} is ${value}; it must be above zero`);
    return value;
  };
  const size = (column: string): number | undefined => {
    const value = positive(column, row.number(column));
    if (value !== undefined && value < LEAST_SIZE_UM)
      throw row.error(`${column} is ${value}; it must be in µm, not in metres`);
    return value;
  };
  const count = (column: string): number => positive(column, row.integer(column)) ?? 1;

  return {
    name: row.required('device', row.name('device')),
    kind: row.required('kind', choice('kind', DEVICE_KINDS)),
    widthUm: size('w_um'),
    lengthUm: size('l_um'),
    fingers: count('fingers'),
    parallel: count('parallel'),
    collectorWidthUm: size('wc_um'),
    collectorLengthUm: size('lc_um'),
    deembed: choice('deembed', [...DEEMBEDDINGS.keys()]),
    dummies: Object.fromEntries(ROLES.filter((role) => row.text(role)).map((role) => [role, row.name(role)])),
    pair: row.name('pair'),
    padPair: row.name('pad_pair'),
    model: row.name('model'),
    modelParams: row.name('model_params'),
    properties: readProperties(row),
  };
}

function readProperties(row: TableRow): DeviceProperties | undefined {
  const stated = PROPERTY_NAMES.filter((name) => row.text(name)).map((name) => {
    const value = isNumericProperty(name) ? row.number(name) : row.name(name);
    const mayBeZero = ![
      'r_ohm',
      'r2_ohm',
      't_um',
      'contact_um',
      'base_stripes',
      'collector_stripes',
    ].includes(name);
    if (typeof value === 'number' && (value < 0 || (value === 0 && !mayBeZero)))
      throw row.error(`${name} is ${value}; it must be ${mayBeZero ? 'zero or more' : 'above zero'}`);
    return [name, value];
  });
  return stated.length > 0 ? Object.fromEntries(stated) : undefined;
}

function checkReferences(devices: readonly Device[], error: (device: Device, reason: string) => Error): void {
  const kinds = new Map(devices.map(({ name, kind }) => [name, kind]));
  const pairs = groupBy(devices, ({ pair }) => pair);
  for (const device of devices) {
    for (const role of ROLES) {
      // A dummy that is missing altogether is reported against each file that needs it.
      const kind = kinds.get(device.dummies[role] ?? '');
      if (kind && kind !== DUMMY_ROLES[role]) {
        throw error(
          device,
          `the ${role} of ${device.name} is ${device.dummies[role]}, whose kind is ${kind}`,
        );
      }
    }
    for (const [column, name] of Object.entries(device.properties ?? {})) {
      if (typeof name === 'string' && !kinds.has(name))
        throw error(device, `${column} is ${name}, which is no device`);
    }
    const members = device.pair === undefined ? [device] : (pairs.get(device.pair) ?? []);
    if (device.pair !== undefined && members.length !== 2) {
      const names = members.map(({ name }) => name).join(', ');
      throw error(device, `pair ${device.pair} needs two devices, and has ${members.length}: ${names}`);
    }
    if (
      members.some(
        ({ kind, padPair }) =>
          kind !== device.kind || (padPair && device.padPair && padPair !== device.padPair),
      )
    ) {
      throw error(device, `the devices of pair ${device.pair} differ in kind or in pad_pair`);
    }
    if (
      device.padPair &&
      !pairs.get(device.padPair)?.every(({ kind }) => kind === 'open' || kind === 'pad')
    ) {
      throw error(device, `pad_pair is "${device.padPair}", but no two opens have that value under pair`);
    }
  }
}
