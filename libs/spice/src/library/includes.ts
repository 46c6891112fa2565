import { posix } from 'node:path';
import { faultAt, quoted, readStatements, type Place, type Statement } from './statements';

/** The files of one library. Nothing else can be reached from it. */
export interface LibraryFiles {
  /** By a relative path with forward slashes and no "..". Undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
}

interface LibraryFile {
  /** What lies outside every section. */
  common: Statement[];
  sections: Map<string, { name: string; statements: Statement[] }>;
}

/** A file that includes another twice, ten deep, is read a thousand times. */
const MOST_STATEMENTS = 500_000;
const DEEPEST = 30;

const argumentsOf = ({ text }: Statement): string[] =>
  Array.from(
    text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g),
    ([word, double, single]) => double ?? single ?? word,
  ).slice(1);

/** Follows `.include` and `.lib` within a library's files. */
export class Includes {
  private readonly parsed = new Map<string, LibraryFile>();

  constructor(private readonly files: LibraryFiles) {}

  /** The files that have been read so far. */
  get paths(): string[] {
    return [...this.parsed.keys()];
  }

  sectionsOf(path: string): string[] {
    return Array.from(this.open(path, { file: path }).sections.values(), ({ name }) => name);
  }

  /** A section of a file, or without one what lies outside its sections, with all that it includes in place. */
  expand(path: string, section?: string): Statement[] {
    const statements: Statement[] = [];
    let visited = 0;
    const visit = (file: string, name: string | undefined, from: Place, trail: string[]): void => {
      const key = `${file}\n${name?.toLowerCase()}`;
      if (trail.includes(key)) throw faultAt(from, `${file} ends up including itself`);
      if (trail.length > DEEPEST) throw faultAt(from, `includes are nested over ${DEEPEST} deep`);
      for (const statement of this.body(file, name, from)) {
        if (++visited > MOST_STATEMENTS)
          throw faultAt(statement, `with its includes the library has over ${MOST_STATEMENTS} statements`);
        if (!/^\.(inc|incl|include|lib)$/.test(statement.keyword)) {
          statements.push(statement);
          continue;
        }
        const [target, part] = argumentsOf(statement);
        const wanted = statement.keyword === '.lib' ? part : undefined;
        visit(resolve(target, statement), wanted, statement, [...trail, key]);
      }
    };
    visit(path, section, { file: path }, []);
    return statements;
  }

  private body(path: string, section: string | undefined, from: Place): Statement[] {
    const { common, sections } = this.open(path, from);
    if (section === undefined) return common;
    const found = sections.get(section.toLowerCase());
    if (found) return found.statements;
    const others = sections.size > 0 ? `its sections are ${this.sectionsOf(path).join(', ')}` : 'it has none';
    throw faultAt(
      from,
      `${from.file === path ? 'there is' : `${path} has`} no section ${quoted(section)}; ${others}`,
    );
  }

  private open(path: string, from: Place): LibraryFile {
    let file = this.parsed.get(path);
    if (!file) {
      const bytes = this.files.read(path);
      if (!bytes)
        throw faultAt(
          from,
          from.line ? `${quoted(path)} is not among the library's files` : 'there is no such file',
        );
      file = splitSections(readStatements(bytes, path));
      this.parsed.set(path, file);
    }
    return file;
  }
}

function resolve(target: string | undefined, from: Statement): string {
  if (!target) throw faultAt(from, `${from.keyword} names no file`);
  const slashed = target.replaceAll('\\', '/');
  const path = posix.join(posix.dirname(from.file), slashed);
  if (/^([/~$]|[a-z]+:)/i.test(slashed) || path === '..' || path.startsWith('../'))
    throw faultAt(from, `${quoted(target)} lies outside the library's folder, and is not read`);
  return path;
}

function splitSections(statements: readonly Statement[]): LibraryFile {
  const file: LibraryFile = { common: [], sections: new Map() };
  // PSpice's `.lib FILE` is an include, in files that have no sections.
  const hasEnds = statements.some(({ keyword }) => keyword === '.endl');
  let open: { start: Statement; statements: Statement[] } | undefined;
  for (const statement of statements) {
    const [name, second] = statement.keyword === '.lib' ? argumentsOf(statement) : [];
    if (name !== undefined && second === undefined && (hasEnds || !name.includes('.'))) {
      if (open) throw faultAt(open.start, 'the section has no .endl');
      if (file.sections.has(name.toLowerCase()))
        throw faultAt(statement, `there is already a section ${quoted(name)}`);
      open = { start: statement, statements: [] };
      file.sections.set(name.toLowerCase(), { name, statements: open.statements });
    } else if (statement.keyword === '.endl') {
      if (!open) throw faultAt(statement, '.endl ends no section');
      open = undefined;
    } else (open?.statements ?? file.common).push(statement);
  }
  if (open) throw faultAt(open.start, 'the section has no .endl; the file may be cut short');
  return file;
}
