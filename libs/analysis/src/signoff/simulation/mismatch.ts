import type { Library } from '@waferline/spice';
import { FIGURES, figuresAt, type Figures, type Point } from './figures';
import type { Opened, Size, Workshop } from './workshop';

export const MOST_DRAWS = 200;

/** The section whose name marks it as the release's own with mismatch, or failing that the release's own. */
export function mismatchSection(workshop: Workshop, named?: string): Library {
  if (named !== undefined) return workshop.section(named);
  const own = workshop.main.section?.toLowerCase() ?? '';
  const marked = workshop.sectionNames().filter((name) => /mismatch|(^|_)(mm|mis|local)($|_)/i.test(name));
  const twin =
    marked.find((name) => own !== '' && name.toLowerCase().startsWith(own)) ??
    (marked.length === 1 ? marked[0] : undefined);
  if (twin === undefined || marked.some((name) => name.toLowerCase() === own)) return workshop.main;
  return workshop.section(twin);
}

/**
 * σ of the relative difference between two copies of a device, at each point. Each of the device's own random values
 * is moved by ±1σ in turn, and the effects add in quadrature. That is exact where mismatch is linear, and unlike a
 * Monte Carlo run it has no sampling error.
 */
export async function simulatedSigmas(
  workshop: Workshop,
  size: Size,
  { netlist: { draws }, polarity }: Opened,
  section: Library,
  points: readonly Point[],
): Promise<Figures[]> {
  const variances = points.map(() => FIGURES.map(() => (draws > MOST_DRAWS ? NaN : 0)));
  for (let draw = 0; draw < draws && draws <= MOST_DRAWS; draw++) {
    const shifted = async (sigmas: number): Promise<Figures[]> =>
      figuresAt((await workshop.open(size, section, { draw, sigmas })) as Opened, polarity, points);
    const [above, below] = [await shifted(1), await shifted(-1)];
    variances.forEach((sums, i) =>
      FIGURES.forEach((name, k) => {
        const [high, low] = [above[i][name], below[i][name]];
        sums[k] += high === low ? 0 : 2 * ((high - low) / (high + low)) ** 2;
      }),
    );
  }
  return variances.map(
    (sums) => Object.fromEntries(FIGURES.map((name, k) => [name, Math.sqrt(sums[k])])) as Figures,
  );
}
