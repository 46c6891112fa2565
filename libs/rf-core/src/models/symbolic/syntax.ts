/** An arithmetic expression as written. The models' equations and SPICE parameters share this grammar. */
export type Syntax =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  /** Operators are calls too, by their sign: `-` with one argument negates, and `?` has three. */
  | { kind: 'call'; name: string; args: Syntax[] };

export class ExpressionSyntaxError extends Error {}

/** Loosest first. A sign binds less tightly than a power, so −x^2 is −(x²). */
const LEVELS = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%']];
const SPELLINGS = new Map([
  ['**', '^'],
  ['<>', '!='],
]);
const TOKEN = /\s*((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[\wµ]*|[a-z_$][\w$.]*|\*\*|[<>=!]=|<>|&&|\|\||\S)/giy;
/** Nesting and chains of operators both deepen the tree, which is walked by recursion. */
const DEEPEST = 400;

/** `readNumber` is given a number with any letters that follow it, and answers NaN if it is none. */
export function parseSyntax(text: string, readNumber: (text: string) => number = Number): Syntax {
  const tokens = Array.from(text.matchAll(TOKEN), ([, token]) => SPELLINGS.get(token) ?? token);
  let at = 0;
  const unexpected = (): never => {
    throw new ExpressionSyntaxError(
      at < tokens.length ? `has an unexpected "${tokens[at]}"` : 'ends too soon',
    );
  };
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[at]) ? tokens[at++] : undefined;
  const expect = (token: string): string => take(token) ?? unexpected();
  const call = (name: string, ...args: Syntax[]): Syntax => ({ kind: 'call', name, args });

  function choice(depth: number): Syntax {
    const condition = chain(0, depth);
    if (!take('?')) return condition;
    const ifTrue = choice(depth + 1);
    expect(':');
    return call('?', condition, ifTrue, choice(depth + 1));
  }

  function chain(level: number, depth: number): Syntax {
    if (level === LEVELS.length) return signed(depth);
    let left = chain(level + 1, depth);
    for (let sign; (sign = take(...LEVELS[level]));) left = call(sign, left, chain(level + 1, ++depth));
    return left;
  }

  function signed(depth: number, isExponent = false): Syntax {
    if (depth > DEEPEST) throw new ExpressionSyntaxError('is too long or too deeply nested');
    const sign = take('-', '+', '!');
    if (sign) return sign === '+' ? signed(depth + 1, isExponent) : call(sign, signed(depth + 1, isExponent));
    // Powers group from the left, as in SPICE.
    let base = atom(depth);
    while (!isExponent && take('^')) base = call('^', base, signed(++depth, true));
    return base;
  }

  function atom(depth: number): Syntax {
    if (take('(')) {
      const inner = choice(depth + 4);
      expect(')');
      return inner;
    }
    const token = tokens[at] ?? '';
    if (/^\.?\d/.test(token)) {
      const value = readNumber(token);
      if (Number.isNaN(value)) unexpected();
      at++;
      return { kind: 'number', value };
    }
    if (!/^[a-z_$]/i.test(token)) unexpected();
    at++;
    if (!take('(')) return { kind: 'name', name: token };
    const args: Syntax[] = [];
    if (tokens[at] !== ')')
      do args.push(choice(depth + 4));
      while (take(','));
    expect(')');
    return { kind: 'call', name: token, args };
  }

  const syntax = choice(0);
  return at < tokens.length ? unexpected() : syntax;
}
