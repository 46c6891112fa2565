import type { Quantity } from '../quantities/subject';

/** A lot, a wafer or a die. */
export interface Place {
  lot: string;
  wafer?: string;
  x?: number;
  y?: number;
}

/** From `low`, and below `high`, in SI. */
export interface Range {
  of: Quantity;
  low: number;
  high: number;
}

/** The dies that meet every part. Ranges name their quantities, so the same dies stay selected under another parameter. */
export interface DieSelection {
  places?: Place[];
  range?: Range;
  /** With `range`, a rectangle of the scatter plot. */
  across?: Range;
}

type Address = Record<string, string | undefined>;
type Part = string | number | undefined;

/** Only what would be taken for a separator is escaped, so that an address stays readable. */
const join = (parts: Part[]): string =>
  parts
    .filter((part) => part !== undefined)
    .map((part) => String(part).replace(/[%/,]/g, encodeURIComponent))
    .join('/');
const split = (text: string): string[] =>
  text.split('/').map((part) => part.replace(/%(25|2F|2C)/g, decodeURIComponent));

export const placeKey = ({ lot, wafer, x, y }: Place): string => join([lot, wafer, x, y]);

export const placeName = ({ lot, wafer, x, y }: Place): string =>
  lot + (wafer === undefined ? '' : `/${wafer}`) + (x === undefined ? '' : ` (${x}, ${y})`);

export const placesText = (places: readonly Place[]): string | undefined =>
  places.map(placeKey).join() || undefined;

export function placesIn(text: string | undefined): Place[] | undefined {
  if (!text) return undefined;
  return text.split(',').map((one) => {
    const [lot, wafer, x, y] = split(one) as [string, ...(string | undefined)[]];
    return { lot, wafer, ...(x !== undefined && { x: Number(x), y: Number(y) }) };
  });
}

const rangeText = (range: Range | undefined): string | undefined =>
  range && join([range.of.parameter, range.of.device, range.of.setup, range.of.unit, range.low, range.high]);

function rangeIn(text: string | undefined): Range | undefined {
  const [parameter, device, setup, unit, ...ends] = split(text ?? '');
  const [low, high] = ends.map(Number);
  return Number.isFinite(low + high) ? { of: { parameter, device, setup, unit }, low, high } : undefined;
}

export const addressOf = ({ places = [], range, across }: DieSelection = {}): Address => ({
  on: placesText(places),
  range: rangeText(range),
  across: rangeText(across),
});

export function selectionIn(address: Address): DieSelection | undefined {
  const [places, range] = [placesIn(address.on), rangeIn(address.range)];
  return places || range ? { places, range, across: range && rangeIn(address.across) } : undefined;
}

/** Adds a lot or wafer to those that are selected whole, or takes it away. Any other selection gives way to it. */
export function toggled(selection: DieSelection | undefined, place: Place): DieSelection {
  const held = selection?.range ? [] : (selection?.places ?? []);
  const others = held.filter((one) => placeKey(one) !== placeKey(place));
  return { places: others.length < held.length ? others : [...held, place] };
}

export const holds = (selection: DieSelection | undefined, place: Place): boolean =>
  !selection?.range && Boolean(selection?.places?.some((one) => placeKey(one) === placeKey(place)));
