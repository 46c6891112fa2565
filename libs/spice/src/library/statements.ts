import { decodeText, InputError } from '@waferline/formats';

export interface Place {
  file: string;
  line?: number;
}

/** A line with its continuations, without comments. */
export interface Statement extends Place {
  line: number;
  /** Its first word, in lower case. */
  keyword: string;
  text: string;
  /** Where in `text` each continuation starts, and on which line. */
  continuations: { offset: number; line: number }[];
}

export const faultAt = ({ file, line }: Place, reason: string): InputError =>
  new InputError(file, line, reason);

const LONGEST_QUOTE = 60;

/** Part of a library, for a message. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text);

export function placeIn({ file, line, continuations }: Statement, offset: number): Place {
  return { file, line: continuations.findLast((part) => part.offset <= offset)?.line ?? line };
}

/** They would have the simulator run commands or load code. */
const REFUSED = [
  '.control',
  '.endc',
  '.osdi',
  '.hdl',
  '.ahdl_include',
  '.exec',
  '.system',
  '.shell',
  '.load',
];

export function readStatements(bytes: Uint8Array, file: string): Statement[] {
  if (bytes.every((byte) => byte <= 0x20)) return [];
  const statements: Statement[] = [];
  let isContinued = false;
  decodeText(bytes, file)
    .split('\n')
    .forEach((whole, i) => {
      const line = i + 1;
      const bare = withoutComment(whole).trim();
      if (bare === '' || /^[*#]/.test(bare)) return;
      const text = bare.replace(/^\+/, '').replace(/\\\\?$/, '');
      if (isContinued || bare.startsWith('+')) {
        const open = statements.at(-1);
        if (!open)
          throw faultAt({ file, line }, 'the line starts with "+", but there is none before it to continue');
        open.continuations.push({ offset: open.text.length, line });
        open.text += ` ${text}`;
      } else {
        const keyword = text.split(/[\s(]/, 1)[0].toLowerCase();
        if (REFUSED.includes(keyword))
          throw faultAt(
            { file, line },
            `${keyword} is not allowed: a library may describe devices, but not run anything`,
          );
        if (/^simulator\s+lang\s*=\s*spectre/i.test(text))
          throw faultAt({ file, line }, 'this is a Spectre netlist, and only SPICE syntax is read');
        statements.push({ file, line, keyword, text, continuations: [] });
      }
      isContinued = bare.endsWith('\\');
    });
  return statements;
}

/** A path in an include may hold any of these signs, so they count there only after a space. */
function withoutComment(line: string): string {
  const isInclude = /^\s*\.(inc|lib)/i.test(line);
  const at = line.search(isInclude ? /\s(;|\$\s|\/\/\s)|;\s/ : /;|\/\/|(^|\s)\$/);
  return at < 0 ? line : line.slice(0, at);
}
