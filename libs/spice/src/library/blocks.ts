import { fieldsOf, type Assignment } from './fields';
import { faultAt, quoted, type Statement } from './statements';

/** The whole library, or the inside of a subcircuit. */
export interface Block {
  statements: Statement[];
  subcircuits: Subcircuit[];
}

export interface Subcircuit extends Block {
  name: string;
  ports: string[];
  defaults: Assignment[];
  start: Statement;
}

const UNDERSTOOD = /^\.(params?|parameters?|func|model|if|elseif|else|endif|options?|opt|global)$/;
/** They belong to a test bench, or guard the text, and say nothing of a device. */
const PASSED_OVER =
  /^\.(end|title|temp|op|dc|ac|tran|noise|tf|sens|four|print|plot|probe|save|meas|measure|width|ic|nodeset|(un)?prot(ect)?)$/;

export function blocksOf(statements: readonly Statement[]): Block {
  const library: Block = { statements: [], subcircuits: [] };
  const open: Subcircuit[] = [];
  let conditions = 0;
  for (const statement of statements) {
    const { keyword } = statement;
    const block = open.at(-1) ?? library;
    if (keyword === '.subckt' || keyword === '.macro') {
      if (conditions > 0) throw faultAt(statement, 'a subcircuit cannot be defined under .if');
      const { words, assignments } = fieldsOf(statement);
      const [, name, ...ports] = words;
      if (!name) throw faultAt(statement, '.subckt has no name');
      const subcircuit = {
        name,
        ports,
        defaults: assignments,
        start: statement,
        statements: [],
        subcircuits: [],
      };
      block.subcircuits.push(subcircuit);
      open.push(subcircuit);
    } else if (keyword === '.ends' || keyword === '.eom') {
      if (!open.pop()) throw faultAt(statement, `${keyword} ends no subcircuit`);
    } else if (!keyword.startsWith('.') || UNDERSTOOD.test(keyword)) {
      // Such a line would be passed over as an element, and take the rest of its card with it.
      if (
        /^[^\s=.]*\s*=|^[^a-z.]/i.test(statement.text) &&
        !(statement.line === 1 && !statement.text.includes('='))
      )
        throw faultAt(
          statement,
          `${quoted(statement.text)} is no statement; a line that goes on from the last starts with "+"`,
        );
      conditions += Number(keyword === '.if') - Number(keyword === '.endif');
      block.statements.push(statement);
    } else if (!PASSED_OVER.test(keyword)) throw faultAt(statement, `${quoted(keyword)} is not supported`);
  }
  if (open.length > 0)
    throw faultAt(
      open[0].start,
      `subcircuit ${quoted(open[0].name)} has no .ends; the file may be cut short`,
    );
  return library;
}

/** The name and type of a `.model`, without reading its parameters. */
export function modelHeading({ text }: Statement): { name: string; type: string } {
  const [, name = '', type = ''] = text.toLowerCase().split(/[\s(]+/, 3);
  return { name, type };
}
