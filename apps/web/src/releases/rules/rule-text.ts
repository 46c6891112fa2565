import { isMap, isNode, parseDocument, stringify } from 'yaml';

export type Path = readonly string[];
export type Settings = Record<string, unknown>;

const STYLE = { lineWidth: 0, flowCollectionPadding: false } as const;
/** A rule with more settings than this gets a line for each. */
const MOST_ON_A_LINE = 2;

export const settingsOf = (value: unknown): Settings =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Settings) : {};

/** Undefined if it is not YAML. */
function read(text: string): unknown {
  const document = parseDocument(text);
  try {
    return document.errors.length > 0 ? undefined : document.toJS();
  } catch {
    // An alias that leads nowhere shows only now.
    return undefined;
  }
}

/** Undefined if the text is no mapping, so that a form can neither show nor change it. */
export function readSettings(text: string): Settings | undefined {
  const value = read(text);
  return value === null ? {} : settingsOf(value) === value ? settingsOf(value) : undefined;
}

export const valueAt = (settings: unknown, path: Path): unknown =>
  path.reduce(
    (value, key) => (Object.hasOwn(settingsOf(value), key) ? settingsOf(value)[key] : undefined),
    settings,
  );

/** The text with one value set, or removed if undefined. Comments and the order of keys stay. */
export function withValue(text: string, path: Path, value: unknown): string {
  const document = parseDocument(text, { stringKeys: true });
  const settings: unknown = document.toJS();
  if (value === undefined && valueAt(settings, path) === undefined) return text;
  if (!isMap(document.contents)) document.contents = null;
  for (let depth = 1; depth < path.length; depth++) {
    // A parent may be missing, empty, or an alias of a rule that must not change with it.
    const parent = path.slice(0, depth);
    if (!isMap(document.getIn(parent)))
      document.setIn(parent, document.createNode(settingsOf(valueAt(settings, parent))));
  }
  if (value === undefined) document.deleteIn(path);
  else {
    const before = document.getIn(path, true);
    const node = document.createNode(value, { flow: true });
    if (isNode(before)) Object.assign(node, { comment: before.comment, anchor: before.anchor });
    document.setIn(path, node);
  }
  const parent = document.getIn(path.slice(0, -1));
  if (isMap(parent) && parent.items.length > MOST_ON_A_LINE) parent.flow = false;
  return document.toString(STYLE);
}

export type Shape = 'text' | 'list' | 'mapping' | 'any';

const BRACKETS: Partial<Record<Shape, string>> = { list: '[]', mapping: '{}' };

/** A value as it is typed in one field: YAML on a line, without the outer brackets that its shape implies. */
export function fieldText(value: unknown, shape: Shape): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'string') return value;
  const text = stringify(value, { ...STYLE, collectionStyle: 'flow' }).trim();
  return text[0] === BRACKETS[shape]?.[0] ? text.slice(1, -1) : text;
}

/** What cannot be read stays text, for the server to say what it expects. Undefined for a blank field. */
export function fieldValue(typed: string, shape: Shape): unknown {
  const text = typed.trim();
  if (text === '') return undefined;
  if (shape === 'text') return text;
  const [open = '', close = ''] = BRACKETS[shape] ?? '';
  const value = read(text.startsWith(open) ? text : open + text + close);
  // A pattern such as *.tf is an alias to YAML.
  if (value === undefined && shape === 'list' && !/[[\]{}"']/.test(text))
    return text.split(',').map((part) => part.trim());
  return value ?? text;
}
