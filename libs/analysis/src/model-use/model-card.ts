import { InputError } from '@waferline/formats';
import { spiceNumber } from '@waferline/spice';
import { quoted } from '../methods/spice-text';

/** A bipolar `.model` card. Only checked names and numbers leave the reader, so no text of the file can reach a netlist. */
export interface ModelCard {
  /** As written; for messages and comments only. */
  name: string;
  line: number;
  polarity: 'npn' | 'pnp';
  family: 'gummel-poon' | 'hicum';
  /** By their main names, without the level. */
  parameters: Map<string, number>;
  /** HICUM's, such as 2.4.0. */
  version?: string;
  isInSubcircuit: boolean;
}

interface Token {
  text: string;
  line: number;
}

const FAMILIES: Record<number, ModelCard['family']> = { 1: 'gummel-poon', 2: 'gummel-poon', 8: 'hicum' };
const OTHER_LEVELS: Record<number, string> = {
  4: 'VBIC',
  9: 'VBIC',
  6: 'Mextram',
  504: 'Mextram',
  7: 'HICUM/L0',
};
/** The other names of the parameters that mismatch moves. */
const ALIASES: Record<ModelCard['family'], Map<string, string>> = {
  'gummel-poon': new Map(Object.entries({ ik: 'ikf', c2: 'ise', c4: 'isc' })),
  hicum: new Map(Object.entries({ ceox: 'cbepar', ccox: 'cbcpar' })),
};
/** ngspice would only warn of these, and simulate its defaults in their place. */
const FOREIGN: Record<ModelCard['family'], string[]> = {
  'gummel-poon': ['c10', 'qp0', 'ibeis', 'cjei0', 'ibei', 'rci', 'ik1', 'taue'],
  hicum: ['is', 'bf', 'cje', 'cjc', 'tf', 'cje0'],
};
/** Catalogue text in vendors' cards. */
const IGNORED = ['mfg'];
const LONGEST_WORD = 60;
/** Far more than either model has. */
const MOST_PARAMETERS = 1000;

const shown = (text: string): string =>
  quoted(text.length > LONGEST_WORD ? `${text.slice(0, LONGEST_WORD)}...` : text);

/** The `.model` statements, each with its continuation lines. Whatever else the file holds is passed over. */
function modelStatements(text: string): { tokens: Token[]; isInSubcircuit: boolean }[] {
  const statements: ReturnType<typeof modelStatements> = [];
  let [depth, inControl] = [0, false];
  let open: Token[] | undefined;
  text.split(/\r\n?|\n/).forEach((whole, i) => {
    const line = whole.split(/;|\/\/|(?:^|\s)\$/, 1)[0].trim();
    if (line === '' || line.startsWith('*')) return;
    if (!line.startsWith('+')) {
      const keyword = line.split(/\s/, 1)[0].toLowerCase();
      inControl = keyword === '.control' || (inControl && keyword !== '.endc');
      depth += Number(keyword === '.subckt') - Number(keyword === '.ends');
      open = keyword === '.model' && !inControl ? [] : undefined;
      if (open) statements.push({ tokens: open, isInSubcircuit: depth > 0 });
    }
    // Brackets and quotes only group, so what they hold beyond one number is left over and refused.
    if (open)
      for (const [word] of line.replace(/^\+/, '').matchAll(/=|[^\s=,(){}'"]+/g))
        open.push({ text: word, line: i + 1 });
  });
  return statements.filter(({ tokens }) => tokens.length >= 3);
}

function assignments(
  tokens: readonly Token[],
  refuse: (line: number, reason: string) => never,
): [Token, Token][] {
  const pairs: [Token, Token][] = [];
  for (let i = 0; i < tokens.length; i += 3) {
    const [name, equals, value, , next] = tokens.slice(i, i + 5);
    const isWhole = equals?.text === '=' && value && value.text !== '=' && tokens[i + 3]?.text !== '=';
    if (!isWhole || !/^[a-z]\w{0,31}$/i.test(name.text))
      refuse(name.line, `${shown(name.text)} is not of the form name=value`);
    if (tokens[i + 3] && next?.text !== '=')
      refuse(
        value.line,
        `${name.text} is followed by ${shown(tokens[i + 3].text)}; each value must be one plain number`,
      );
    pairs.push([{ text: name.text.toLowerCase(), line: name.line }, value]);
  }
  return pairs;
}

function chooseStatement(
  text: string,
  file: string,
  wanted?: string,
): ReturnType<typeof modelStatements>[number] {
  const all = modelStatements(text);
  const bipolar = all.filter(({ tokens }) => /^(npn|pnp)$/i.test(tokens[2].text));
  const listed = (some: typeof all): string =>
    some
      .slice(0, 10)
      .map(({ tokens }) => `${shown(tokens[1].text)} on line ${tokens[0].line}`)
      .join(', ') + (some.length > 10 ? ` and ${some.length - 10} more` : '');
  const fitting =
    wanted === undefined
      ? all.length === 1
        ? all
        : bipolar
      : all.filter(({ tokens }) => tokens[1].text.toLowerCase() === wanted.toLowerCase());
  if (fitting.length === 1) return fitting[0];
  const reason =
    fitting.length > 1
      ? `several cards fit: ${listed(fitting)}. ${wanted === undefined ? 'Name the model' : 'Give a file with only the one'}`
      : bipolar.length > 0
        ? `there is no card ${shown(wanted ?? '')}, only ${listed(bipolar)}`
        : 'there is no npn or pnp .model card; files that it includes are not read';
  throw new InputError(file, undefined, reason);
}

/** The named card of a SPICE file, or its only bipolar one. */
export function readModelCard(text: string, file: string, wanted?: string): ModelCard {
  const { tokens, isInSubcircuit } = chooseStatement(text, file, wanted);
  const [{ line }, { text: name }, type, ...rest] = tokens;
  const refuse = (at: number, reason: string): never => {
    throw new InputError(file, at, `card ${shown(name)}: ${reason}`);
  };
  const polarity = type.text.toLowerCase();
  if (polarity !== 'npn' && polarity !== 'pnp')
    return refuse(line, `its type is ${shown(type.text)}, not npn or pnp`);

  if (rest.length > 3 * MOST_PARAMETERS) refuse(line, `it has over ${MOST_PARAMETERS} parameters`);

  // The level is read first, so that a VBIC card is refused as such, whatever its expressions.
  const at = rest.findIndex((token, i) => token.text.toLowerCase() === 'level' && rest[i + 1]?.text === '=');
  const level =
    at < 0 ? 1 : (spiceNumber(rest[at + 2]?.text ?? '') ?? refuse(rest[at].line, 'its level is no number'));
  const family =
    FAMILIES[level] ??
    refuse(
      rest[at].line,
      `level ${level} is ${OTHER_LEVELS[level] ?? 'not known'}; only Gummel-Poon (level 1) and HICUM/L2 (level 8) can be perturbed. The export without a card suits any model`,
    );

  const card: ModelCard = {
    name,
    line,
    polarity,
    family,
    parameters: new Map([['level', level]]),
    isInSubcircuit,
  };
  for (const [key, given] of assignments(rest, refuse)) {
    if (IGNORED.includes(key.text)) continue;
    if (key.text === 'version' && /^\d[\d.]{0,9}$/.test(given.text)) {
      card.version = given.text;
      continue;
    }
    if (FOREIGN[family].includes(key.text) || ['npn', 'pnp', 'type'].includes(key.text))
      refuse(
        key.line,
        `ngspice's level ${level} takes no ${key.text}. Check the level; HICUM/L2 is level 8, with c10 and qp0`,
      );
    const value =
      spiceNumber(given.text) ??
      refuse(
        given.line,
        /^[\d.e+-]{1,30}a[a-z]*$/i.test(given.text)
          ? `${key.text} is ${shown(given.text)}, whose "a" may be amperes or atto; write it without`
          : `${key.text} is ${shown(given.text)}; expressions cannot be kept, so give its value as a number`,
      );
    const main = ALIASES[family].get(key.text) ?? key.text;
    if ((card.parameters.get(main) ?? value) !== value)
      refuse(key.line, `${main} is given twice, with different values`);
    card.parameters.set(main, value);
  }
  card.parameters.delete('level');
  return card;
}
