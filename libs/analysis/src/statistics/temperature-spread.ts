import { flag, type Flag } from '../findings';

/** In °C, between the dies of one statistic. A chuck holds its temperature better than this. */
export const MOST_TEMPERATURE_SPREAD = 2;

export function mixedTemperatureFlags(coldest: number, hottest: number): Flag[] {
  const note = `The values were measured from ${coldest} to ${hottest} °C, and that counts as variation.`;
  return hottest - coldest > MOST_TEMPERATURE_SPREAD ? [flag('conflicting-condition', note)] : [];
}
