import type { Case } from '../case';
import { figuresAt, steps, type FigureName, type Figures, type Point } from './figures';
import type { Opened, Size } from './workshop';

/** A curve through the stated range. */
export interface Sweep {
  kind: 'gummel' | 'output' | 'off';
  swept: 'vbe' | 'vce';
  /** The figures that are smooth along it in a sound model. */
  smooth: FigureName[];
  pointAt(x: number): Point;
  x: number[];
}

export interface SweptSize {
  size: Size;
  device: Opened;
  curves: (Sweep & { figures: Figures[] })[];
}

/** Hz. Low enough that series resistances do not move capacitance from one branch to another. */
const OFF_FREQUENCY = 1e8;
/** Volts across both junctions. Beyond the upper end a hot junction conducts. */
const OFF_VBE = [-0.6, 0.3];

function sweepsAt({ rules: { range }, window }: Case, tempC: number): Sweep[] {
  const on = { tempC, frequency: window.spot_frequency };
  const off = { tempC, frequency: OFF_FREQUENCY };
  const [vbe, vce] = [steps(range.vbe, 25), steps(range.vce, 17)];
  const [, low, , high] = steps(range.vbe, 5);
  const capacitances: FigureName[] = ['cbe', 'cbc', 'ccs'];
  return [
    // With the collector junction at zero bias, avalanche does not take Ib through zero.
    {
      kind: 'gummel',
      swept: 'vbe',
      smooth: ['ic', 'ib', 'ft'],
      x: vbe,
      pointAt: (x) => ({ vbe: x, vce: x, ...on }),
    },
    {
      kind: 'gummel',
      swept: 'vbe',
      smooth: ['ic', 'ft'],
      x: vbe,
      pointAt: (x) => ({ vbe: x, vce: range.vce[1], ...on }),
    },
    ...[low, high].map((held): Sweep => ({
      kind: 'output',
      swept: 'vce',
      smooth: ['ic'],
      x: vce,
      pointAt: (x) => ({ vbe: held, vce: x, ...on }),
    })),
    {
      kind: 'off',
      swept: 'vbe',
      smooth: capacitances,
      x: steps(OFF_VBE, 13),
      pointAt: (x) => ({ vbe: x, vce: 0, ...off }),
    },
    {
      kind: 'off',
      swept: 'vce',
      smooth: capacitances,
      x: steps([0, range.vce[1]], 13),
      pointAt: (x) => ({ vbe: 0, vce: x, ...off }),
    },
  ];
}

/** Every size of the stated range, over its biases and temperatures. */
export const sweptSizes = (subject: Case): ReturnType<typeof subject.eachSize<SweptSize>> =>
  subject.once('sweeps', () => {
    const sweeps = subject.rules.range.temperatures.flatMap((tempC) => sweepsAt(subject, tempC));
    const points = sweeps.flatMap(({ x, pointAt }) => x.map(pointAt));
    return subject.eachSize(subject.sizes, async (size, device) => {
      const all = await figuresAt(device, device.polarity, points);
      return {
        size,
        device,
        curves: sweeps.map((sweep) => ({ ...sweep, figures: all.splice(0, sweep.x.length) })),
      };
    });
  });
