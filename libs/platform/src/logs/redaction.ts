import { readFileSync } from 'node:fs';

const HIDDEN = '[hidden]';
const SECRET_NAME = /(password|secret|secret_?key|token|cookies?|authorization|verifier)$/i;
/** A shorter one may be an ordinary word, whose absence would garble the log and give the secret away. */
const SHORTEST_SECRET = 8;
const DEEPEST = 5;
const LONGEST_TEXT = 4000;

/** Each keeps its first group. */
const PATTERNS = [
  // API tokens, sessions and invitations.
  /()wl1_[\w-]+/g,
  /(:\/\/[^\s:/@]*:)[^\s/]+(?=@)/g,
  /([?&#;][\w-]*(?:code|state|token|secret|password|signature|credential|verifier)=)[^\s&"']+/gi,
  /(\b(?:Bearer|Basic) )[\w+/=.~-]{16,}/g,
  // JSON web tokens.
  /()\beyJ[\w-]+\.[\w-]+\.[\w-]*/g,
];

/** Takes secrets out of what is to be logged: by their form, by their field's name, and those of the settings by value. */
export class Redaction {
  private readonly known: string[];

  constructor(env: NodeJS.ProcessEnv) {
    this.known = Object.entries(env)
      .flatMap(([name, value = '']) => secretsOf(name, value))
      .filter(({ length }) => length >= SHORTEST_SECRET)
      .sort((a, b) => b.length - a.length);
  }

  text(text: string): string {
    const unknown = this.known.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
    return PATTERNS.reduce(
      (rest, pattern) => rest.replace(pattern, `$1${HIDDEN}`),
      unknown.slice(0, LONGEST_TEXT),
    );
  }

  value(value: unknown, depth = 0): unknown {
    if (typeof value === 'string') return this.text(value);
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    if (depth > DEEPEST || ArrayBuffer.isView(value)) return HIDDEN;
    if (Array.isArray(value)) return value.map((element) => this.value(element, depth + 1));
    return Object.fromEntries(
      Object.entries(isError(value) ? essenceOf(value) : value).map(([name, field]) => [
        name,
        SECRET_NAME.test(name) ? HIDDEN : this.value(field, depth + 1),
      ]),
    );
  }
}

/** By its shape, as one from another realm is no instance of Error. */
export const isError = (value: unknown): value is Error =>
  typeof value === 'object' && value !== null && 'message' in value && 'stack' in value;

/**
 * Only these fields, since clients hang much else on their errors: ioredis the command, which may be AUTH, pg the
 * refused row and its whole client, and minio the access key and what it signed.
 */
function essenceOf({
  name,
  message,
  stack,
  cause,
  code,
  errors,
}: Error & Partial<AggregateError> & { code?: unknown }): object {
  // Prisma quotes a call's arguments, and ends with what is wrong with them.
  const isQuoting = String(name).startsWith('PrismaClient');
  return {
    type: name,
    message: isQuoting ? message.trim().split('\n').at(-1) : message,
    code,
    stack: String(stack)
      .replace(message, '')
      .match(/(?<=^ +)at .*/gm)
      ?.join('\n'),
    // Another cause may be a provider's whole answer.
    cause: isError(cause) ? cause : undefined,
    errors: Array.isArray(errors) ? errors.filter(isError) : undefined,
  };
}

function secretsOf(variable: string, value: string): string[] {
  const name = variable.replace(/_FILE$/, '');
  if (!SECRET_NAME.test(name) && !name.endsWith('_URL')) return [];
  const found: string[] = [];
  try {
    const given = name === variable ? value : readFileSync(value, 'utf8').trimEnd();
    found.push(name.endsWith('_URL') ? new URL(given).password : given);
    found.push(decodeURIComponent(found[0]));
  } catch {
    // Whoever reads the setting reports what is wrong with it.
  }
  return found;
}
