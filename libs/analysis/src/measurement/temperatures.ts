import { flag, type Flag } from '../findings';
import type { BiasPoint } from './bias-points';

/** °C: where models are referred to. */
const NOMINAL_TEMPERATURE = 27;
/** °C: a logged chuck temperature wanders by less than this. */
const WANDER = 1;

function temperaturesOf(points: readonly BiasPoint[]): number[] {
  const temperatures = new Set<number>();
  for (const { values } of points) if (values.temp_c !== undefined) temperatures.add(values.temp_c);
  return [...temperatures].sort((a, b) => a - b);
}

/** Gives readings of one chuck setting their median, so that they make one curve and not one each. */
export function settleTemperatures(points: BiasPoint[]): BiasPoint[] {
  const temperatures = points.length > 1 ? temperaturesOf(points) : [];
  if (temperatures.length < 2) return points;
  const settings: number[][] = [];
  for (const temperature of temperatures) {
    const last = settings.at(-1);
    if (last && temperature - last[0] < WANDER) last.push(temperature);
    else settings.push([temperature]);
  }
  const settled = new Map<number | undefined, number>(
    settings.flatMap((readings) => readings.map((reading) => [reading, readings[readings.length >> 1]])),
  );
  return points.map((point) => ({
    ...point,
    values: { ...point.values, temp_c: settled.get(point.values.temp_c) },
  }));
}

/** A setup has one value of each parameter, and a peak over several temperatures would belong to none. */
export function atOneTemperature(points: BiasPoint[]): { points: BiasPoint[]; flags: Flag[] } {
  const temperatures = points.length > 1 ? temperaturesOf(points) : [];
  if (temperatures.length < 2) return { points, flags: [] };
  const distance = (temperature: number): number => Math.abs(temperature - NOMINAL_TEMPERATURE);
  const [chosen] = temperatures.sort((a, b) => distance(a) - distance(b));
  const note = `Taken at ${chosen} °C. Give each temperature a setup of its own to get values for all.`;
  return {
    points: points.filter(({ values }) => values.temp_c === chosen),
    flags: [flag('several-temperatures', note)],
  };
}
