import { verificationSettings } from '../../verification/settings';
import { readMonitors } from '../data/monitors';
import type { Sample } from '../data/samples';
import type { Range } from '../fit/selection';
import { ExtractionError } from '../recipe';
import { capacitancesStep } from './capacitances';
import { aboveLeakage, currentsStep } from './currents';
import { resistancesStep } from './resistances';
import { breakdownStep, noiseStep, temperatureStep } from './second-order';
import type { Step } from './step';
import { structuresStep } from './structures';
import { transitTimeStep } from './transit-time';

const rulesStep: Step = {
  id: 'rules',
  title: 'Design rules',
  description: "The dimensions that turn an emitter's size into areas and perimeters.",
  shows: [],
  direct({ data, values }) {
    const lost = data.transistors.find(
      ({ size: { w, l } }) => Math.min(w, l) + values.dwe <= 0 || Math.max(w, l) + values.dle <= 0,
    );
    if (lost) throw new ExtractionError('rules', `dwe and dle leave ${lost.device.name} no emitter`);
    const thickness = readMonitors(data).get('wc')?.centre;
    const found = {
      tnom: { value: data.nominalC, error: null },
      ...(thickness && { w_c: { value: 1e6 * thickness, error: null } }),
    };
    return { found, notes: data.notes };
  },
};

/** Of a point above the window in which the model will be verified. */
const BEYOND_WINDOW = 0.3;

const refinementStep: Step = {
  id: 'refinement',
  title: 'Joint refinement',
  description: 'Every parameter that the data bear on, over all sizes at once, within physical bounds.',
  shows: ['ic', 'ib', 'ft', 'fmax', 'cbe', 'cbc'],
  range: {
    label: 'Vbe',
    fallback: ({ ranges }) => [
      (ranges.currents as Range)[0],
      (ranges['transit-time'] ?? (ranges.resistances as Range))[1],
    ],
  },
  atAllTemperatures: true,
  fits: (_, { step }) => step !== 'rules',
  select(selection, { range, ranges, data }) {
    const [, top] = verificationSettings(data.source.settings).verify_vbe;
    const weightOf = ({ vbe }: Sample): number => (vbe > top + 1e-6 ? BEYOND_WINDOW : 1);
    return selection
      .cold(ranges.capacitances ?? [-20, 0.5])
      .forward(range, 36, ['ic', 'ib'], aboveLeakage({ data, ranges }), weightOf)
      .forward([range[0] - 0.1, range[0] - 0.01], 2, ['ib'], (one) => Math.abs(one.vcb) < 0.3)
      .rf(range, weightOf)
      .saturation([range[0], (ranges.resistances as Range)[1]])
      .tunnelling()
      .flicker();
  },
};

const generationStep: Step = {
  id: 'generation',
  title: 'Generation',
  description: 'The scalable library, and its errors on the die that it was extracted from.',
  shows: ['ic', 'ft', 'fmax'],
};

const predictionStep: Step = {
  id: 'prediction',
  title: 'Prediction',
  description: 'Corners, other wafers and statistics from the process monitors, and the mismatch model.',
  shows: [],
};

/** Each works on what those before it have found. */
export const STEPS: readonly Step[] = [
  rulesStep,
  structuresStep,
  capacitancesStep,
  currentsStep,
  temperatureStep,
  resistancesStep,
  transitTimeStep,
  breakdownStep,
  noiseStep,
  refinementStep,
  generationStep,
  predictionStep,
];
