import { biasKey, inSweepOrder, usualBias } from './bias';
import { capped, MOST_TRACES, nameTraces, readTraces, writeTraces } from './trace';

const key = (bias, repeat = 1) => biasKey(bias, repeat);

test('biases are the same only within the rounding of a file', () => {
  expect(key({ vb: 0.1 + 0.7, vc: 1.2, vs: 0, temp_c: 27.2 })).toBe(key({ temp_c: 27, vc: 1.2, vb: 0.8 }));
  const others = [
    { vb: 0.8001 },
    { vb: 0.8, vs: -1 },
    { vb: 0.8, temp_c: 27 },
    { ib: 1e-9 },
    { ib: 2e-9 },
    { vb: 0.8 },
  ];
  expect(new Set([...others.map((bias) => key(bias)), key({ vb: 0.8 }, 2)]).size).toBe(7);
});

test('the slider runs along Vbe at each Vcb in turn, and starts where the most curves are', () => {
  const sweep = [-0.1, 0.5].flatMap((vcb) => [0.7, 0.8, 0.9].map((vb) => key({ vb, vc: vb + vcb })));
  expect(inSweepOrder(sweep.toReversed())).toEqual(sweep);
  expect(usualBias(sweep, [new Set(sweep), new Set(sweep.slice(0, 3))])).toBe(sweep[1]);
});

test('traces survive an address whatever their names, and are named by what sets them apart', () => {
  const one = { lot: 'A *%', wafer: '01', x: -1, y: 2, device: 'q/µ', setup: 'hot' };
  const traces = [one, { ...one, x: 0 }];
  expect(readTraces(`${writeTraces(traces)} cut*off a*b*1*1*c*%E`)).toEqual(traces);
  expect(nameTraces(traces)).toEqual({
    names: ['die (-1, 2)', 'die (0, 2)'],
    shared: 'q/µ, hot, wafer 01, lot A *%',
  });
});

test('a long list is thinned from end to end', () => {
  const kept = capped([...Array(100).keys()]);
  expect([new Set(kept).size, kept[0], kept.at(-1)]).toEqual([MOST_TRACES, 0, 99]);
});
