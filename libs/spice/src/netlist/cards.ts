import { modelHeading } from '../library/blocks';
import { fieldsOf, type Assignment } from '../library/fields';
import { faultAt, quoted, type Statement } from '../library/statements';
import { familyOf, isBipolar, type Card, type Parameter } from './netlist';
import type { Scope } from './scope';

/** Catalogue text and safe-operating limits, which change no result. */
const WITHOUT_EFFECT = /^(mfg|vceo|icrating|iave|vpk|(v[a-z]{2,3}|bv|fv|pd|i[a-z]|te)_max)$/;

/** HSPICE's external capacitances, which foundries list even when they have none. */
const HARMLESS_AT_ZERO = ['cbcp', 'cbep', 'ccsp'];

/** Without its quotes and brackets, and what they hold. */
function outermost(text: string): string {
  const inner = text.replace(/'[^']*'|"[^"]*"|\{[^{}]*\}|\([^()]*\)/g, '#');
  return inner === text ? text : outermost(inner);
}

export function readCard(statement: Statement, scope: Scope): Card {
  const { name, type } = modelHeading(statement);
  const { words, assignments } = fieldsOf(statement);
  if (words.length > 3)
    throw faultAt(statement, `model ${name}: ${quoted(words[3])} is not of the form name=value`);
  const version = assignments.findLast((one) => one.name === 'version');
  const versionText = version?.text.replace(/^["'(\s]+|["')\s]+$/g, '');
  if (version && !/^\d[\d.]{0,9}$/.test(versionText ?? ''))
    throw faultAt(version, `model ${name}: ${quoted(version.text)} is no version number`);
  const numeric = assignments.filter((one) => one.name !== 'version' && !WITHOUT_EFFECT.test(one.name));
  // ngspice takes the first word, and HSPICE the whole.
  const loose = numeric.find(({ text }) => text.length < 1000 && /\s/.test(outermost(text)));
  if (loose)
    throw faultAt(
      loose,
      `${loose.name} is ${quoted(loose.text)}; put an expression in braces, and a comment after ";"`,
    );
  const parameters = readParameters(numeric, scope, `model ${name}`);
  for (const key of HARMLESS_AT_ZERO) if (parameters.get(key)?.value === 0) parameters.delete(key);
  const level = parameters.get('level');
  parameters.delete('level');
  const { file, line } = statement;
  const card = { name, type, level: level?.value ?? 1, version: versionText, parameters, file, line };
  if (isBipolar(card) && !familyOf(card))
    throw faultAt(
      level ?? card,
      `model ${name} has level ${card.level}; those known are 1 (Gummel-Poon), 4 and 9 (VBIC), 8 (HICUM/L2) and 504 (Mextram)`,
    );
  return card;
}

/** Simulators differ on which of two values holds, so a name that is given twice must agree with itself. */
export function readParameters(
  assignments: readonly Assignment[],
  scope: Scope,
  owner: string,
): Map<string, Parameter> {
  const parameters = new Map<string, Parameter>();
  for (const assignment of assignments) {
    const { name = '', file, line } = assignment;
    if (!/^[a-z]\w{0,31}$/.test(name) || assignment.args)
      throw faultAt(assignment, `${owner}: ${quoted(name)} cannot be the name of a parameter`);
    const value = scope.number(assignment, name);
    const earlier = parameters.get(name);
    if (earlier && earlier.value !== value)
      throw faultAt(assignment, `${owner} gives ${name} twice, as ${earlier.value} and ${value}`);
    parameters.set(name, { value, file, line });
  }
  return parameters;
}
