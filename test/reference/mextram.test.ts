import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MEXTRAM, solveBiases, Solver, transistor, voltageDrives } from '@waferline/rf-core';
import { parseCsv } from '../support/csv';
import { dataFolder } from './expected';

/** The reference has seven digits. */
const TOLERANCE = 1e-5;
const CONDITIONS = ['temp_c', 'vb', 'vc', 've', 'vs', 'freq'];

const read = (file) => readFileSync(join(dataFolder('mextram'), file), 'utf8');
const card = Object.fromEntries(
  Array.from(read('card.lib').matchAll(/^\+ (\w+)=(\S+)/gm), ([, name, value]) => [name, Number(value)]),
);
const rows = parseCsv(read('expected.csv'));
const columns = Object.keys(rows[0]).filter((column) => !CONDITIONS.includes(column));

function figuresOf({ amperes, y }, polarity) {
  const figures = { ic: polarity * amperes.c, ib: polarity * amperes.b, ie: polarity * amperes.e };
  ['y11', 'y12', 'y21', 'y22'].forEach((name, k) => {
    figures[`${name}_re`] = y[2 * k];
    figures[`${name}_im`] = y[2 * k + 1];
  });
  return figures;
}

describe.each([
  ['NPN', 1],
  ['PNP', -1],
] as const)('as %s', (_, polarity) => {
  const circuitAt = transistor(MEXTRAM, card, polarity);
  const biases = rows.map(({ temp_c, vb, vc, ve, vs, freq }) => ({
    tempC: Number(temp_c),
    drives: voltageDrives(polarity * vb, polarity * vc, polarity * ve, polarity * vs),
    frequencies: freq ? [Number(freq)] : [],
  }));

  function expectReference(solutions) {
    for (const column of columns) {
      const filled = rows.flatMap((row, i) => (row[column] === '' ? [] : [i]));
      expect(filled.length).toBeGreaterThan(0);
      expect(filled.map((i) => figuresOf(solutions[i], polarity)[column])).toBeWithin(
        filled.map((i) => Number(rows[i][column])),
        TOLERANCE,
      );
    }
  }

  it('matches the reference along the sweep', () => {
    expectReference([...solveBiases(circuitAt, biases)]);
  });

  it('matches it with every bias solved from cold', () => {
    expectReference(biases.map((bias) => new Solver(circuitAt(bias.tempC)).solve(bias)));
  });
});
