import { colourScale } from './colour-scale';
import { frameOf } from './wafer-frame';

const UNKNOWN = {
  xAxis: 'right',
  yAxis: 'up',
  notch: null,
  diameter: null,
  pitchX: null,
  pitchY: null,
  centreX: null,
  centreY: null,
};
const KNOWN = {
  ...UNKNOWN,
  notch: 'down',
  diameter: 0.2,
  pitchX: 0.02,
  pitchY: 0.01,
  centreX: 0.5,
  centreY: 0,
};
const DIES = [
  { x: 0, y: 0 },
  { x: 3, y: 4 },
];

test('a die 50 mm right of and 40 mm above the centre is drawn there on a 200 mm wafer', () => {
  const { place, radius, dieWidth, dieHeight, isEstimate } = frameOf(KNOWN, DIES);
  const millimetres = (length) => (100 * length) / radius;
  const { x, y } = place(DIES[1]);
  expect([x, y, dieWidth, dieHeight].map(millimetres)).toBeWithin([50, -40, 20, 10], 1e-12);
  expect(isEstimate).toBe(false);
  expect(frameOf({ ...KNOWN, xAxis: 'down', yAxis: 'left' }, DIES).place(DIES[1])).toEqual({ x: -2, y: 2.5 });
});

test('what is not stated is called an estimate, and no notch is made up', () => {
  expect(frameOf(UNKNOWN, DIES)).toMatchObject({
    isEstimate: true,
    notch: null,
    note: expect.stringContaining('is an estimate'),
  });
  expect(frameOf({ ...KNOWN, centreX: null, centreY: null }, DIES)).toMatchObject({
    isEstimate: true,
    note: expect.stringContaining('centre is estimated'),
  });
});

test('dies beyond a stated outline stay in the picture, with a warning', () => {
  const { half, note, place } = frameOf({ ...KNOWN, diameter: 0.05 }, DIES);
  expect(half).toBeGreaterThan(place(DIES[1]).x + 0.5);
  expect(note).toContain('off the wafer');
});

test('one far value does not stretch the scale, unless the full range is asked for', () => {
  const values = [10, 11, 12, 13, 14, 1000];
  expect(colourScale(values, '', values)).toMatchObject({ low: 10, high: 14, clipsHigh: true });
  expect(colourScale(values, '')).toMatchObject({ high: 1000, clipsHigh: false });
});
