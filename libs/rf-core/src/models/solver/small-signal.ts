import { STRIDE } from '../../network/two-port';
import type { Solution } from './bias';
import { TERMINAL_NODES, TERMINALS, type Node } from './circuit';
import { eliminateInPlace } from './eliminate';
import type { Equations } from './equations';

/** Reduces a linearised circuit to the two-port at its base and collector. */
export class SmallSignal {
  /** The inner unknowns, then the two ports. */
  private readonly order: Node[];
  private readonly matrix: Float64Array;

  constructor(private readonly equations: Equations) {
    const inner = Array.from({ length: equations.size - TERMINALS.length }, (_, i) => TERMINALS.length + i);
    this.order = [...inner, TERMINAL_NODES.b, TERMINAL_NODES.c];
    this.matrix = new Float64Array(2 * this.order.length * (this.order.length + equations.noise.length));
  }

  twoPort(
    x: Float64Array,
    frequencies: readonly number[],
    withNoise: boolean,
  ): Pick<Solution, 'y' | 'noise'> {
    const { equations, matrix } = this;
    const y = new Float64Array(frequencies.length * STRIDE);
    const noise = withNoise ? new Float64Array(y.length) : undefined;
    if (frequencies.length > 0) equations.linearise(x, withNoise);
    const rows = this.order.length;
    // Each noise source is one more column, which the elimination carries to the ports.
    const columns = rows + (withNoise ? equations.noise.length : 0);
    const [first, second] = [2 * (rows - 2) * columns, 2 * (rows - 1) * columns];
    for (let i = 0; i < frequencies.length; i++) {
      this.fill(2 * Math.PI * frequencies[i], columns);
      eliminateInPlace(matrix, rows, columns, rows - 2);
      for (let k = 0; k < 4; k++) {
        y[i * STRIDE + k] = matrix[first + 2 * (rows - 2) + k];
        y[i * STRIDE + 4 + k] = matrix[second + 2 * (rows - 2) + k];
      }
      if (noise) noise.set(this.correlation(first + 2 * rows, second + 2 * rows, frequencies[i]), i * STRIDE);
    }
    return { y, noise };
  }

  private fill(omega: number, columns: number): void {
    const { matrix, order } = this;
    const { size, conductances, capacitances, transconductances, noise, registers } = this.equations;
    const rows = order.length;
    if (columns > rows) matrix.fill(0);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < rows; column++) {
        const from = order[row] * size + order[column];
        matrix[2 * (row * columns + column)] = conductances[from];
        matrix[2 * (row * columns + column) + 1] = omega * capacitances[from];
      }
    }
    for (const { from, to, plus, minus, value, delay } of transconductances) {
      const [re, im] = [
        registers[value] * Math.cos(omega * delay),
        -registers[value] * Math.sin(omega * delay),
      ];
      this.addBranch(from, to, order.indexOf(plus), columns, re, im);
      this.addBranch(to, from, order.indexOf(minus), columns, re, im);
    }
    for (let column = rows; column < columns; column++)
      for (const { from, to, value, rate } of noise[column - rows].branches)
        this.addBranch(from, to, column, columns, registers[value], omega * registers[rate]);
  }

  /** A node that is grounded for signals has no row and no column. */
  private addBranch(from: Node, to: Node, column: number, columns: number, re: number, im: number): void {
    for (let end = 0; end < 2 && column >= 0; end++) {
      const row = this.order.indexOf(end === 0 ? from : to);
      if (row < 0) continue;
      this.matrix[2 * (row * columns + column)] += end === 0 ? re : -re;
      this.matrix[2 * (row * columns + column) + 1] += end === 0 ? im : -im;
    }
  }

  /** From where the sources' transfers to port 1 and to port 2 start in the matrix. */
  private correlation(first: number, second: number, frequency: number): number[] {
    const { matrix } = this;
    const { noise, registers } = this.equations;
    let [c11, c22, re, im] = [0, 0, 0, 0];
    noise.forEach(({ density, flicker }, k) => {
      const power = registers[density] / frequency ** flicker;
      const [aRe, aIm] = [matrix[first + 2 * k], matrix[first + 2 * k + 1]];
      const [bRe, bIm] = [matrix[second + 2 * k], matrix[second + 2 * k + 1]];
      c11 += power * (aRe * aRe + aIm * aIm);
      c22 += power * (bRe * bRe + bIm * bIm);
      re += power * (aRe * bRe + aIm * bIm);
      im += power * (aIm * bRe - aRe * bIm);
    });
    return [c11, 0, re, im, re, -im, c22, 0];
  }
}
