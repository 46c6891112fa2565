import { compute, Op, Term, type Real } from './term';

/** An instruction is its operation, the register that it writes, and the four that it reads. */
const WIDTH = 6;

/**
 * The operations a·b + c·d and a·b − c·d. They stand for every sum, difference and product, which are nine instructions
 * in ten, so the loop seldom branches. As numbers they are 1 and −1 less `FUSED`, below every `Op`.
 */
const FUSED = 2;
const [PLUS, MINUS] = [1 - FUSED, -1 - FUSED];

/** Lays formulas out as instructions on an array of registers. What has been laid out before is not repeated. */
export class TapeWriter {
  private readonly start: number[] = [];
  private readonly registerOf = new Map<Real, number>();
  /** The instructions so far, by the first register that they read. */
  private readonly readers: number[][] = [];
  private readonly code: number[] = [];
  private stageStart = 0;

  /** The register that will hold a value, once the stages so far have run. */
  place(value: Real): number {
    let register = this.registerOf.get(value);
    if (register === undefined) {
      register =
        typeof value === 'number' || value.op === Op.input
          ? this.start.push(typeof value === 'number' ? value : 0) - 1
          : this.layOut(value);
      this.registerOf.set(value, register);
    }
    return register;
  }

  private layOut({ op, a, b, c }: Term): number {
    if (op === Op.multiply) return this.write(PLUS, a, b, 0, 0);
    if (op === Op.negate) return this.write(PLUS, a, -1, 0, 0);
    if (op !== Op.add && op !== Op.subtract) return this.write(op, a, b, c, 0);
    const [first, second] = [factorsOf(a), factorsOf(b)];
    return this.write(op === Op.add ? PLUS : MINUS, first.a, first.b, second.a, second.b);
  }

  private write(op: number, first: Real, second: Real, third: Real, fourth: Real): number {
    const [a, b, c, d] = [this.place(first), this.place(second), this.place(third), this.place(fourth)];
    const { code } = this;
    // Equal instructions are merged, such as the logarithm under many powers of one base.
    const readers = (this.readers[a] ??= []);
    for (const at of readers)
      if (code[at] === op && code[at + 3] === b && code[at + 4] === c && code[at + 5] === d)
        return code[at + 1];
    readers.push(code.length);
    code.push(op, this.start.length, a, b, c, d);
    return this.start.push(0) - 1;
  }

  /** The instructions since the last stage. They read what the earlier stages left in the registers. */
  endStage(): Int32Array {
    const stage = new Int32Array(this.code.slice(this.stageStart));
    this.stageStart = this.code.length;
    return stage;
  }

  registers(): Float64Array {
    return new Float64Array(this.start);
  }
}

const factorsOf = (value: Real): { a: Real; b: Real } =>
  value instanceof Term && value.op === Op.multiply ? value : { a: value, b: 1 };

export function runStage(code: Int32Array, registers: Float64Array): void {
  for (let at = 0; at < code.length; at += WIDTH) {
    const op = code[at];
    const a = registers[code[at + 2]];
    const b = registers[code[at + 3]];
    const c = registers[code[at + 4]];
    if (op < 0) registers[code[at + 1]] = a * b + (op + FUSED) * c * registers[code[at + 5]];
    else registers[code[at + 1]] = compute(op as Op, a, b, c);
  }
}
