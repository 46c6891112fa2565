import { modelHeading, type Block, type Subcircuit } from '../library/blocks';
import { fieldsOf, type Assignment } from '../library/fields';
import { faultAt, quoted, type Statement } from '../library/statements';
import { readCard } from './cards';
import type { Card } from './netlist';
import { Scope, type Evaluation } from './scope';

const isParameters = ({ keyword }: Statement): boolean => /^\.(params?|parameters?|func)$/.test(keyword);

function definitionsOf(statement: Statement): Assignment[] {
  // `.func f(x) {…}` may leave out its equals sign.
  const text =
    statement.keyword === '.func' ? statement.text.replace(/^([^)=]*\))\s*=?/, '$1=') : statement.text;
  const { words, assignments } = fieldsOf({ ...statement, text });
  if (words.length > 1) throw faultAt(statement, `${quoted(words[1])} is not of the form name=value`);
  return assignments;
}

/** The library's top level, or one use of a subcircuit: the parameters, models and elements that hold there. */
export class Instance {
  readonly scope: Scope;
  /** Those that its `.if`s leave, but for parameters and models. */
  readonly statements: Statement[] = [];
  /** The names that a use of it may set. */
  readonly parameterNames = new Set<string>();
  private readonly models = new Map<string, Statement[]>();
  private readonly cards = new Map<string, Card>();

  /** `given` are the values that the use sets, which stand over those of the subcircuit. */
  constructor(
    private readonly block: Block | Subcircuit,
    evaluation: Evaluation,
    private readonly parent?: Instance,
    private readonly given: ReadonlyMap<string, number> = new Map(),
  ) {
    this.scope = new Scope(evaluation, parent?.scope);
    for (const [name, value] of given) this.scope.set(name, value);
    if ('defaults' in block) this.define(block.defaults);

    // A condition may use a parameter that is defined further down.
    let depth = 0;
    for (const statement of block.statements) {
      depth += Number(statement.keyword === '.if') - Number(statement.keyword === '.endif');
      if (depth === 0 && isParameters(statement)) this.define(definitionsOf(statement));
    }
    for (const statement of this.chosen()) {
      if (isParameters(statement)) this.define(definitionsOf(statement));
      else if (statement.keyword !== '.model') this.statements.push(statement);
      else {
        const { name } = modelHeading(statement);
        this.models.set(name, [...(this.models.get(name) ?? []), statement]);
      }
    }
  }

  card(name: string): Card | undefined {
    const statements = this.models.get(name);
    if (!statements) return this.parent?.card(name);
    if (!this.cards.has(name)) {
      const statement = only(statements, `model ${name}`, (one) => [one]);
      this.cards.set(name, readCard(statement, this.scope));
    }
    return this.cards.get(name);
  }

  subcircuit(name: string): Subcircuit | undefined {
    const found = this.block.subcircuits.filter((one) => one.name === name);
    if (found.length === 0) return this.parent?.subcircuit(name);
    return only(found, `subcircuit ${name}`, ({ start, statements }) => [start, ...statements]);
  }

  private define(assignments: readonly Assignment[]): void {
    for (const assignment of assignments) {
      if (!assignment.args) this.parameterNames.add(assignment.name);
      if (assignment.args || !this.given.has(assignment.name)) this.scope.define(assignment);
    }
  }

  private *chosen(): Generator<Statement> {
    const open: { start: Statement; isOn: boolean; isDecided: boolean }[] = [];
    for (const statement of this.block.statements) {
      const { keyword } = statement;
      if (!/^\.(if|elseif|else|endif)$/.test(keyword)) {
        if (open.at(-1)?.isOn ?? true) yield statement;
        continue;
      }
      if (keyword === '.if')
        open.push({ start: statement, isOn: false, isDecided: !(open.at(-1)?.isOn ?? true) });
      const branch = keyword === '.endif' ? open.pop() : open.at(-1);
      if (!branch) throw faultAt(statement, `${keyword} follows no .if`);
      const text = statement.text.slice(keyword.length).trim().toLowerCase();
      branch.isOn =
        !branch.isDecided &&
        (!keyword.endsWith('if') ||
          keyword === '.endif' ||
          this.scope.number({ ...statement, text }, 'the condition') !== 0);
      branch.isDecided ||= branch.isOn;
    }
    if (open.length > 0) throw faultAt(open[0].start, '.if has no .endif');
  }
}

/** Some simulators take the first of two definitions and some the last, so they must be the same. */
function only<T>(
  [first, ...others]: readonly T[],
  subject: string,
  statementsOf: (one: T) => Statement[],
): T {
  const textOf = (one: T): string =>
    statementsOf(one)
      .map(({ text }) => text)
      .join('\n');
  const other = others.find((one) => textOf(one) !== textOf(first));
  if (other === undefined) return first;
  const [{ file, line }] = statementsOf(first);
  throw faultAt(statementsOf(other)[0], `${subject} is defined here, and differently at ${file}:${line}`);
}
