import { dieKey } from '../campaign/identity';
import { groupBy } from '../group-by';
import type { ComparedBias, ComparedPoint, SetupComparison } from '../verification/comparison';
import { isFigure, type FigureName, type Point } from './simulation/figures';

/** One quantity of a device at one bias, over the dies. */
export interface Distribution {
  device: string;
  setup: string;
  quantity: FigureName;
  /** A capacitance is a mean over a band, and has no frequency. */
  point: Omit<Point, 'frequency'> & { frequency?: number };
  /** By the release's own section. */
  simulated: number;
  /** By die. */
  measured: Map<string, number>;
}

/** Volts. A die that was biased this near to the reference is counted with it, and is moved there along the model. */
const NEAR = 0.011;
/** For one device, setup, quantity and temperature. Dies that fit none of them are not counted. */
const MOST_BIASES = 4;

const distance = (point: Distribution['point'], { vbe, vce, vcs }: ComparedBias): number =>
  Math.max(Math.abs(vbe - point.vbe), Math.abs(vce - point.vce), Math.abs(vce - vcs - (point.vse ?? 0)));

/**
 * Where corners are usually drawn: currents at the foot of the window, where series resistance does not yet hide their
 * spread; fT and fmax at the model's peak; capacitances nearest to zero bias.
 */
function rank({ quantity, simulated }: ComparedPoint, { vbe, vce, vcb }: ComparedBias): number {
  if (quantity === 'ft' || quantity === 'fmax') return -simulated;
  return quantity.startsWith('c') ? Math.abs(vbe) + Math.abs(vce) : 1000 * vbe + Math.abs(vcb);
}

/** Keeps one value a die of each main quantity, as the comparisons go by. */
export class Distributions {
  private readonly bySubject = new Map<string, Distribution[]>();

  add(comparison: SetupComparison): void {
    const { device, setup, biases, points } = comparison;
    const usable = points.filter(({ quantity, leftOut, bias }) => {
      const { isCurrentDriven, vbe, vce, vcs } = biases[bias];
      return isFigure(quantity) && !leftOut && !isCurrentDriven && Number.isFinite(vbe + vce + vcs);
    });
    const groups = groupBy(
      usable,
      ({ quantity, bias }) => `${quantity}\n${Math.round(biases[bias].values.temp_c / 5)}`,
    );
    for (const [group, own] of groups) {
      const key = `${device}\n${setup}\n${group}`;
      const known = this.bySubject.get(key) ?? [];
      this.bySubject.set(key, known);
      const least = (by: (point: ComparedPoint, bias: ComparedBias) => number): ComparedPoint =>
        own.reduce((best, one) => (by(one, biases[one.bias]) < by(best, biases[best.bias]) ? one : best));

      const matches = known.map((one) => ({ one, point: least((_, bias) => distance(one.point, bias)) }));
      const match = matches.find(({ one, point }) => distance(one.point, biases[point.bias]) <= NEAR);
      if (match)
        match.one.measured.set(
          dieKey(comparison),
          (match.point.measured / match.point.simulated) * match.one.simulated,
        );
      else if (known.length < MOST_BIASES) {
        const { quantity, bias, frequency, measured, simulated } = least(rank);
        const { vbe, vce, vcs, values } = biases[bias];
        known.push({
          ...{ device, setup, simulated },
          quantity: quantity as FigureName,
          point: { vbe, vce, vse: vce - vcs, tempC: values.temp_c, frequency },
          measured: new Map([[dieKey(comparison), measured]]),
        });
      }
    }
  }

  all(): Distribution[] {
    return [...this.bySubject.values()].flat();
  }
}
