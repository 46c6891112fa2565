import { createHash } from 'node:crypto';
import { InputError, readContent, UnknownFormatError, type Column, type Dataset } from '@waferline/formats';
import type { DeviceKind } from '../campaign/device';
import { CONDITION_NAMES, type ConditionName } from '../campaign/identity';
import type { Claims } from '../identity/claims';
import { terminalQuantities } from '../measurement/terminals';
import { headerClaims, headerSize, measuredAt, type HeaderSize } from './header-claims';
import { likelyKind } from './likely-kind';
import { columnClaims, isIdentityColumn, partsOf, selectPart, type Part } from './table-parts';

/** What an import needs to know of a file. The server stores it under READER_VERSION, which a change here must raise. */
export type FileSummary = MeasurementSummary | MapSummary | UnreadableSummary;

export interface MeasurementSummary extends HeaderSize {
  content: 'measurement';
  format: string;
  claims: Claims;
  /** Empty unless the file holds several dies or devices. */
  parts: Part[];
  /** The conditions that its columns or header give. */
  states: ConditionName[];
  hasNetwork: boolean;
  kind?: DeviceKind;
  measuredAt?: number;
  /** Equal for two files with the same inputs, and the same values of those that are not swept. */
  plan: string;
  /** The least and greatest value of each input. */
  spans: [number, number][];
  outputs: string[];
  /** Of a table: a hash of each part's data, or of the whole. A table that grows keeps those of its earlier dies. */
  digests?: string[];
}

export interface MapSummary {
  content: 'maps';
  format: string;
  /** Maps with the same dies and bins have the same digest. */
  maps: { claims: Claims; digest: string }[];
}

export interface UnreadableSummary {
  /** `unknown` is in no format of ours, as a README is; `faulty` is in one, but cannot be read. */
  content: 'unknown' | 'faulty';
  line?: number;
  reason: string;
}

/** Gives the dataset too, for a caller that would otherwise read the file again. */
export function summarise(bytes: Uint8Array, file: string): { summary: FileSummary; dataset?: Dataset } {
  try {
    const { dataset, maps } = readContent(bytes, file);
    if (dataset) return { summary: summariseDataset(dataset), dataset };
    const described = maps.map(({ lot = '', wafer = '', dies }) => ({
      claims: headerClaims({ lot, wafer }),
      digest: createHash('sha256').update(JSON.stringify(dies)).digest('hex'),
    }));
    return { summary: { content: 'maps', format: maps[0].format, maps: described } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const content = error instanceof UnknownFormatError ? 'unknown' : 'faulty';
    return { summary: { content, line: error.line, reason: error.reason } };
  }
}

export const claimsOf = (dataset: Dataset): Claims =>
  Object.assign({}, headerClaims(dataset.header), columnClaims(dataset));

/** A monitor table has a row for each die, or for each of a few sites on it; a sweep has more. */
const MOST_SITES = 9;

function summariseDataset(dataset: Dataset): MeasurementSummary {
  const { format, columns, networks, points } = dataset;
  const claims = claimsOf(dataset);
  const parts = partsOf(dataset);
  const terminals = terminalQuantities(columns, 'npn', () => undefined).values;
  const hasTemperature = columns.some(({ dimension }) => dimension === 'temperature');
  const isMonitor =
    format === 'table' &&
    networks.length === 0 &&
    points <= MOST_SITES * Math.max(parts.length, 1) &&
    [...columns, ...(dataset.labels ?? [])].some(({ name }) => name === 'x' || name === 'die') &&
    !['v', 'i'].every((letter) => [...terminals.keys()].some((name) => name[0] === letter));
  const data = columns.filter(({ name }) => !isIdentityColumn(name));
  const isInput = ({ role, dimension }: Column): boolean =>
    isMonitor ? dimension === 'temperature' : role === 'input';
  const inputs = data
    .filter(isInput)
    .map(({ name, values }) => ({ name: name.toLowerCase(), ...rangeOf(values) }));
  const outputs = [
    ...data.filter((column) => !isInput(column)),
    ...networks.filter(({ derived }) => !derived),
  ];
  return {
    content: 'measurement',
    format,
    claims,
    parts,
    states: CONDITION_NAMES.filter(
      (name) => name in claims || (name === 'temp_c' ? hasTemperature : terminals.has(name)),
    ),
    hasNetwork: networks.length > 0,
    kind: isMonitor ? 'monitor' : likelyKind(dataset),
    measuredAt: measuredAt(dataset.header),
    ...headerSize(dataset.header),
    plan: JSON.stringify(inputs.map(({ name, low, high }) => (low === high ? [name, low] : name))),
    spans: inputs.map(({ low, high }) => [low, high]),
    outputs: outputs.map(({ name }) => name.toLowerCase()),
    digests:
      format === 'table'
        ? (parts.length > 0 ? parts.map((part) => selectPart(dataset, part)) : [dataset]).map(digestOf)
        : undefined,
  };
}

function digestOf({ header, columns, networks }: Dataset): string {
  const hash = createHash('sha256').update(JSON.stringify(header));
  for (const { name, values } of [...columns, ...networks])
    if (!isIdentityColumn(name)) hash.update(name).update(values);
  for (const { imaginary } of columns) if (imaginary) hash.update(imaginary);
  return hash.digest('base64url').slice(0, 22);
}

function rangeOf(values: Float64Array): { low: number; high: number } {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low > high ? { low: 0, high: 0 } : { low, high };
}
