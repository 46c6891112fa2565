import {
  generate,
  generatedCircuit,
  ParameterError,
  solveBiases,
  type ProcessValues,
  type ScalableModel,
} from '@waferline/rf-core';
import type { Chart } from '../methods/charts';
import { Bench } from '../verification/compare/bench';
import { comparePoint, comparedBiases } from '../verification/compare/compare-setup';
import { comparisonCharts } from '../verification/present/charts';
import type { ProcessData } from './data/process-data';
import { ExtractionError, type StepId } from './recipe';
import { STEPS } from './steps';

/** Setups drawn for each quantity: those with the most points that count. */
const MOST_SETUPS = 2;

/**
 * A step's curves of one transistor, measured and under any values of the process. Nothing is fitted, so it is quick
 * enough to follow a slider.
 */
export async function stepCurves(
  data: ProcessData,
  model: ScalableModel,
  values: ProcessValues,
  step: StepId,
  deviceName?: string,
): Promise<Chart[]> {
  const transistor = data.transistors.find(({ device }) => device.name === (deviceName ?? device.name));
  if (!transistor) throw new ExtractionError(step, `${deviceName} is not among the extraction's transistors`);
  const { device, size, setups } = transistor;
  const generated = generate(model, values, size);
  const polarity = data.kind === 'pnp' ? -1 : 1;
  const solve: Bench['device']['solve'] = async (biases) => [
    ...solveBiases((tempC) => generatedCircuit(model, generated, polarity, tempC), biases),
  ];
  const bench = new Bench({ solve }, device.parallel);
  const area = 1e-12 * size.w * size.l * size.nf * device.parallel;

  const charts: Chart[] = [];
  for (const quantity of STEPS.find(({ id }) => id === step)?.shows ?? []) {
    const own = setups.map((setup) => ({
      ...setup,
      targets: setup.plan.targets.filter((target) => target.quantity === quantity),
    }));
    // Each decade of the quantity counts as much as the points, so that a Gummel plot comes before a dense output curve.
    const merit = ({ targets }: (typeof own)[number]): number => {
      const sizes = targets
        .filter(({ leftOut }) => leftOut !== 'noise-floor')
        .map(({ measured }) => Math.log10(Math.hypot(...[measured].flat())))
        .filter(Number.isFinite);
      return sizes.length < 2
        ? 0
        : Math.log10(sizes.length) +
            Math.max(...sizes) -
            Math.min(...sizes) +
            10 * Number(targets.some(({ leftOut }) => !leftOut));
    };
    for (const { identity, plan, targets } of own
      .filter((one) => merit(one) > 0)
      .sort((a, b) => merit(b) - merit(a))
      .slice(0, MOST_SETUPS)) {
      const solutions = await bench.solve(identity.setup, plan.stimuli).catch((error: unknown) => {
        throw error instanceof ParameterError
          ? new ExtractionError(step, `the card's ${error.message}`)
          : error;
      });
      const points = targets.map((target) => comparePoint(target, target.simulated(solutions)));
      charts.push(
        ...comparisonCharts(
          { ...identity, polarity, area, flags: [], biases: comparedBiases(plan, solutions), points },
          quantity,
        ),
      );
    }
  }
  return charts;
}
