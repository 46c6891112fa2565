import { BOLTZMANN } from '../models';
import { add, invert } from '../network/two-port';
import { deembedNoise, noiseCorrelation, noiseParameters, thermalCorrelation } from './noise-parameters';

const matrix = (...values) => Float64Array.from(values);

test('a matched attenuator at 290 K has its loss as noise figure, at 50 Ω', () => {
  const gain = 0.5;
  const [self, mutual] = [(1 + gain ** 2) / (1 - gain ** 2) / 50, (-2 * gain) / (1 - gain ** 2) / 50];
  const y = matrix(self, 0, mutual, 0, mutual, 0, self, 0);
  const { fMin, yOpt } = noiseParameters(y, thermalCorrelation(y, 290));
  expect([fMin[0], yOpt[0]]).toBeWithin([4, 0.02], 1e-12);
});

const DEVICE = matrix(2e-3, 9e-3, -1e-4, -1e-3, 0.08, -0.02, 1e-3, 2e-3);
const NOISE = matrix(3e-23, 0, 1e-23, 6e-23, 1e-23, -6e-23, 2e-21, 0);

test('the noise parameters give the noise factor of any source', () => {
  const { fMin, rn, yOpt } = noiseParameters(DEVICE, NOISE);
  const [g, b] = [0.013, 0.004];
  // The output's short-circuit noise, referred to the source: i1 − i2·(y11 + Ys)/y21.
  const norm = DEVICE[4] ** 2 + DEVICE[5] ** 2;
  const [sumG, sumB] = [DEVICE[0] + g, DEVICE[1] + b];
  const [re, im] = [
    (sumG * DEVICE[4] + sumB * DEVICE[5]) / norm,
    (sumB * DEVICE[4] - sumG * DEVICE[5]) / norm,
  ];
  const referred = NOISE[0] + (re * re + im * im) * NOISE[6] - 2 * (re * NOISE[2] + im * NOISE[3]);
  expect(fMin[0] + (rn[0] / g) * ((g - yOpt[0]) ** 2 + (b - yOpt[1]) ** 2)).toBeWithin(
    1 + referred / (4 * BOLTZMANN * 290 * g),
    1e-10,
  );
  const back = noiseCorrelation(DEVICE, { fMin, rn, yOpt });
  expect([0, 2, 3, 4, 5, 6].map((k) => back[k])).toBeWithin(
    [0, 2, 3, 4, 5, 6].map((k) => NOISE[k]),
    1e-9,
  );
});

test('de-embedding a passive device from lossy pads and leads leaves its own thermal noise', () => {
  const device = matrix(5e-3, 4e-3, -2e-3, -1e-3, -2e-3, -1e-3, 8e-3, 3e-3);
  const [open, leads] = [matrix(1e-3, 3e-3, 0, -1e-4, 0, -1e-4, 2e-3, 3e-3), matrix(5, 9, 1, 2, 1, 2, 4, 7)];
  const measured = add(open, invert(add(leads, invert(device))));
  const found = deembedNoise(
    measured,
    thermalCorrelation(measured, 300),
    300,
    open,
    add(open, invert(leads)),
  );
  expect(found.y).toBeWithin(device, 1e-10);
  expect([0, 2, 6].map((k) => found.correlation[k])).toBeWithin(
    [0, 2, 6].map((k) => 4 * BOLTZMANN * 300 * device[k]),
    1e-9,
  );
});
