import { InputError } from '@waferline/formats';
import { isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';

export interface YamlFile {
  document: Record<string, unknown>;
  /** At the line of as much of this path as the file has. */
  errorAt(path: readonly PropertyKey[], reason: string): InputError;
}

/** Reads lines of "key: value". Keys, and the values of `textKeys`, stay text where they look like numbers. */
export function readYaml(text: string, file: string, textKeys: readonly string[]): YamlFile {
  const lineCounter = new LineCounter();
  const yaml = parseDocument(text, { lineCounter, prettyErrors: false });
  const error = (offset: number | undefined, reason: string): InputError =>
    new InputError(file, offset === undefined ? undefined : lineCounter.linePos(offset).line, reason);
  if (yaml.errors.length > 0) throw error(yaml.errors[0].pos[0], yaml.errors[0].message);

  // YAML would read wafer 02 as 2, and lot 1E5 as 100000.
  visit(yaml, {
    Scalar(_, { value, range }) {
      if (typeof value === 'string' && /[\0\p{Cs}]/u.test(value))
        throw error(range?.[0], 'holds a character that is not text');
    },
    Pair(_, { key, value }) {
      const isText = isScalar(key) && textKeys.some((field) => field === key.value);
      for (const node of [key, isText && value])
        if (isScalar(node) && typeof node.value === 'number') node.value = node.source;
    },
  });

  let document: YamlFile['document'];
  try {
    document = yaml.toJS({ maxAliasCount: 20 }) ?? {};
  } catch (cause) {
    throw error(undefined, (cause as Error).message);
  }
  if (typeof document !== 'object' || Array.isArray(document))
    throw error(0, 'must hold lines of "key: value"');

  const errorAt: YamlFile['errorAt'] = (path, reason) => {
    const node = path.map((_, end) => yaml.getIn(path.slice(0, end + 1), true)).findLast(isNode);
    return error(node?.range?.[0], reason);
  };
  return { document, errorAt };
}
