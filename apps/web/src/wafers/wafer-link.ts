import { currentSelection } from '../shared/use-selection';
import type { MapChoice } from './use-wafer-values';

/** To the gallery, or to the wafer if one is named, keeping the page's other choices. */
export function searchFor(
  { parameter, device, setup }: MapChoice,
  place: { lot?: string; wafer?: string },
): string {
  const { lot, wafer } = place;
  const all = {
    ...currentSelection(),
    parameter,
    device,
    setup,
    lot,
    wafer,
    page: undefined,
    zoom: undefined,
  };
  return `?${new URLSearchParams(Object.entries(all).filter((entry): entry is [string, string] => entry[1] !== undefined))}`;
}
