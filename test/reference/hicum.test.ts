import { HICUM, solveBiases, Solver, transistor } from '@waferline/rf-core';
import { qaRows, qaTests } from './hicum-qa';

/** Amperes. The reference holds its simulator's rounding where no current flows. */
const NO_CURRENT = 1e-17;

const mirrored = ({ drives, ...bias }) => ({
  ...bias,
  drives: Object.fromEntries(Object.entries(drives).map(([pin, { volts }]) => [pin, { volts: -volts }])),
});

describe.each(qaTests())('$name', ({ card, biases, rows }) => {
  function expectReference(solutions) {
    const simulated = solutions.flatMap((solution, i) => qaRows(solution, biases[i].frequencies));
    expect(simulated).toHaveLength(rows.length);
    for (const column of Object.keys(rows[0]).filter((name) => !name.startsWith('V'))) {
      const values = (table) =>
        table.map((row) => (column.startsWith('I') && Math.abs(row[column]) < NO_CURRENT ? 0 : row[column]));
      expect(values(simulated)).toBeWithin(values(rows), 1e-3);
    }
  }

  it('matches the reference along the sweep', () => {
    expectReference([...solveBiases(transistor(HICUM, card), biases)]);
  });

  it('matches it as a PNP, with every bias solved from cold', () => {
    const pnp = transistor(HICUM, card, -1);
    const solvers = new Map(
      [...new Set(biases.map(({ tempC }) => tempC))].map((t) => [t, new Solver(pnp(t))]),
    );
    expectReference(
      biases.map((bias) => {
        const { amperes, ...solution } = solvers.get(bias.tempC).solve(mirrored(bias));
        return { ...solution, amperes: { b: -amperes.b, c: -amperes.c } };
      }),
    );
  });
});
