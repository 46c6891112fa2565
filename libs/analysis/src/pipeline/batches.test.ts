import fc from 'fast-check';
import { analyse } from '../testing/campaign';
import { capacitors } from '../testing/files';
import { divideWork } from './batches';

test('every file falls into exactly one batch, and the batches are in the order of their dies', () => {
  const position = fc.integer({ min: -3, max: 3 });
  const file = fc.record({
    lot: fc.constant('L'),
    wafer: fc.constantFrom('2', '10'),
    x: position,
    y: position,
  });
  const rank = ({ x, y }) => 10 * x + y;
  fc.assert(
    fc.property(
      fc.array(file, { maxLength: 200, size: 'max' }),
      fc.integer({ min: 1, max: 8 }),
      (files, threads) => {
        const { wafers, batches } = divideWork(files, threads);
        const members = batches.map(({ wafer, first, last }) =>
          wafers[wafer].filter((one) => rank(one) >= rank(first) && rank(one) <= rank(last)),
        );
        expect(members.map(({ length }) => length)).toEqual(batches.map((batch) => batch.files));
        expect([members.flat().length, new Set(members.flat()).size]).toEqual([files.length, files.length]);
        const starts = batches.map(({ wafer, first }) => 100 * wafers[wafer][0].wafer + rank(first));
        expect(starts).toEqual(starts.toSorted((a, b) => a - b));
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

test('a die borrows its dummy from another batch, whose results count once', async () => {
  const dies = Array.from({ length: 40 }, (_, x) => [`1,${x},q,c,0,0`, capacitors(50)]);
  const { of, campaign } = await analyse('q,npn,open,o\no,open', {
    ...Object.fromEntries(dies),
    '1,39,o,c': capacitors(10),
  });
  expect(divideWork(campaign.files, 1).batches.length).toBeGreaterThan(2);
  expect(of('cbe0').map(({ value }) => value)).toBeWithin(Array(40).fill(40e-15), 1e-9);
  expect(of('c_pad1')).toHaveLength(1);
});
