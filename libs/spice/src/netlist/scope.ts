import { ExpressionSyntaxError, parseSyntax, type Syntax } from '@waferline/rf-core';
import type { Assignment, Written } from '../library/fields';
import { faultAt, quoted } from '../library/statements';
import { callsRandom, isRandom, operationOf, sigmaOf } from './functions';
import { spiceNumber } from './numbers';

/** A number, or an expression in the circuit's voltages and currents, in text of our own writing. */
export type Value = number | string;

/** What all the scopes of one netlist share. */
export interface Evaluation {
  tempC: number;
  /** Operations left. A few functions that call each other twice would otherwise run for years. */
  budget: number;
  depth: number;
  metRandom: boolean;
  /** Whether what is being worked out belongs to one instance of a subcircuit, and not to the whole library. */
  isLocal: boolean;
  /** How many random values the instances have drawn. */
  draws: number;
  shift?: Shift;
}

/** Moves one of a device's own random values, counted from 0, by so many standard deviations. */
export interface Shift {
  draw: number;
  sigmas: number;
}

/** Turns `v(a,b)` or `i(name)` into its form in the flat netlist. */
export type Probe = (kind: string, names: string[]) => string;

const DEEPEST = 600;
const LONGEST_BEHAVIOUR = 20_000;

/** The parameters of a library or of one instance of a subcircuit. They are worked out when first needed, in any order. */
export class Scope {
  private readonly definitions = new Map<string, Assignment | Value>();
  private readonly functions = new Map<string, Assignment>();
  private readonly underWay = new Set<string>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly parent?: Scope,
  ) {}

  /** A later definition replaces an earlier. */
  define(assignment: Assignment): void {
    (assignment.args ? this.functions : this.definitions).set(assignment.name, assignment);
  }

  set(name: string, value: Value): void {
    this.definitions.set(name, value);
  }

  number(written: Written, subject: string): number {
    return this.value(written, subject) as number;
  }

  /** `subject` names it in errors. Without `probe` the expression must be a constant. */
  value(written: Written, subject: string, probe?: Probe): Value {
    const { evaluation } = this;
    const outer = evaluation.isLocal;
    evaluation.isLocal = this.parent !== undefined;
    const value = this.valueForCaller(written, subject, probe);
    evaluation.isLocal = outer;
    return value;
  }

  private valueForCaller(written: Written, subject: string, probe?: Probe): Value {
    const plain = spiceNumber(written.text);
    if (plain !== undefined) return plain;
    const refuse = (reason: string): never => {
      throw faultAt(written, `${subject} is ${quoted(written.text)}, which ${reason}`);
    };
    const inner = new Scope(this.evaluation, this);
    let probes = 0;
    const text = written.text.replace(/\b([vi])\s*\(([^()]*)\)/g, (_, kind: string, names: string) => {
      if (!probe) refuse('depends on the circuit, and must be a constant here');
      inner.set(
        `$${probes}`,
        (probe as Probe)(
          kind,
          names.split(',').map((name) => name.trim()),
        ),
      );
      return `$${probes++}`;
    });
    const value = (probes > 0 ? inner : this).evaluate(parse(text, refuse), refuse);
    return typeof value === 'string' || Number.isFinite(value)
      ? value
      : refuse(
          `comes to ${value}${Number.isNaN(value) ? '; a root, logarithm or odd power of a negative number has no agreed value' : ''}`,
        );
  }

  private evaluate(syntax: Syntax, refuse: (reason: string) => never): Value {
    const { evaluation } = this;
    if (--evaluation.budget < 0) refuse('takes too long to work out');
    if (syntax.kind === 'number') return syntax.value;
    if (++evaluation.depth > DEEPEST) refuse('is nested too deeply, or calls itself without end');
    const value =
      syntax.kind === 'name' ? this.lookUp(syntax.name, refuse) : this.call(syntax.name, syntax.args, refuse);
    evaluation.depth--;
    return typeof value === 'string' && value.length > LONGEST_BEHAVIOUR ? refuse('is too long') : value;
  }

  private lookUp(name: string, refuse: (reason: string) => never, isCircular = false): Value {
    const definition = this.definitions.get(name);
    // In its own definition a name stands for that of the scope outside.
    if (definition === undefined || this.underWay.has(name)) {
      const circular = isCircular || definition !== undefined;
      if (this.parent) return this.parent.lookUp(name, refuse, circular);
      if (name === 'temper') return this.evaluation.tempC;
      if (name === 'pi') return Math.PI;
      return refuse(circular ? `makes ${name} depend on itself` : `uses ${name}, and no .param defines that`);
    }
    if (typeof definition !== 'object') return definition;
    this.underWay.add(name);
    // As in ngspice and HSPICE, a parameter that calls a random function is drawn anew wherever it is named.
    const isDrawn = callsRandom(definition.text);
    const value = isDrawn ? this.valueForCaller(definition, name) : this.value(definition, name);
    this.underWay.delete(name);
    if (!isDrawn) this.definitions.set(name, value);
    return value;
  }

  private functionOf(name: string): Assignment | undefined {
    return this.functions.get(name) ?? this.parent?.functionOf(name);
  }

  private call(name: string, args: Syntax[], refuse: (reason: string) => never): Value {
    const valueOf = (argument: Syntax): Value => this.evaluate(argument, refuse);
    const defined = this.functionOf(name);
    if (defined?.args?.length === args.length) {
      const body = new Scope(this.evaluation, this);
      defined.args.forEach((argument, i) => body.set(argument, valueOf(args[i])));
      return body.valueForCaller(defined, `${name}()`);
    }
    if (/^(\?|if|ternary_fcn)$/.test(name) && args.length === 3) {
      const condition = valueOf(args[0]);
      if (typeof condition === 'number') return valueOf(args[condition === 0 ? 2 : 1]);
      return `(${condition} ? (${valueOf(args[1])}) : (${valueOf(args[2])}))`;
    }
    if (isRandom(name, args.length)) {
      const { evaluation } = this;
      evaluation.metRandom = true;
      if (!evaluation.isLocal || evaluation.draws++ !== evaluation.shift?.draw) return valueOf(args[0]);
      const values = args.map(valueOf);
      if (!values.every((value) => typeof value === 'number'))
        refuse('draws from a spread that depends on the circuit');
      return (values[0] as number) + evaluation.shift.sigmas * sigmaOf(name, values as number[]);
    }
    const operation =
      operationOf(name, args.length) ??
      refuse(`calls ${name} with ${args.length} arguments; there is no such function`);
    const values = args.map(valueOf);
    if (values.every((value) => typeof value === 'number')) return operation(...values);
    const texts = values.map((value) => `(${value})`);
    if (/^\w/.test(name)) return `${name}(${texts.join(',')})`;
    return `(${texts.length === 1 ? name + texts[0] : texts.join(name)})`;
  }
}

const parsed = new Map<string, Syntax>();

function parse(text: string, refuse: (reason: string) => never): Syntax {
  const readNumber = (word: string): number =>
    spiceNumber(word) ??
    (/^[\d.e+-]+[ax]/.test(word)
      ? refuse(`has ${word}, whose letter simulators read differently; write it without`)
      : NaN);
  if (/[-+*/]\s*-\s*[\w.]+\s*(\*\*|\^)|\dmil/.test(text.slice(0, 2000)))
    refuse('simulators read differently; put a negated power in brackets, and write mils in metres');
  let quotes = 0;
  const bracketed = text.replace(/['"{}]/g, (sign) =>
    sign === '{' || (sign !== '}' && quotes++ % 2 === 0) ? '(' : ')',
  );
  try {
    // A library is worked out again for each device and temperature.
    if (parsed.size > 10_000) parsed.clear();
    const syntax = parsed.get(text) ?? parseSyntax(bracketed, readNumber);
    if (text.length < 1000) parsed.set(text, syntax);
    return syntax;
  } catch (error) {
    if (error instanceof ExpressionSyntaxError) refuse(error.message);
    throw error;
  }
}
