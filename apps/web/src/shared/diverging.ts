import { ramp } from './viridis';

/** ColorBrewer's red-blue scale, from blue. */
export const DIVERGING = [
  '#2166ac',
  '#4393c3',
  '#92c5de',
  '#d1e5f0',
  '#f2f2f2',
  '#fddbc7',
  '#f4a582',
  '#d6604d',
  '#b2182b',
];

/** `fraction` runs from 0 to 1, with the neutral colour halfway. */
export const diverging = (fraction: number): string => ramp(DIVERGING, fraction);

/** Whether black text reads better than white on that colour, by WCAG's luminance. The better always has a contrast of 4.5. */
export function isPale(fraction: number): boolean {
  const [red, green, blue] = (diverging(fraction).match(/\d+/g) ?? []).map(
    (level) => ((Number(level) / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179;
}
