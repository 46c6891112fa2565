import { selectRows, type Dataset } from '@waferline/formats';
import { parseField, type Claims, type Field } from '../identity/claims';

/** The rows of a file that have these values in these columns. */
export type Part = Partial<Record<Field, string>>;

const IDENTITY_COLUMNS: readonly Field[] = ['lot', 'wafer', 'die', 'x', 'y', 'device', 'setup'];

export const isIdentityColumn = (name: string): boolean =>
  IDENTITY_COLUMNS.includes(name.toLowerCase() as Field);

/** How the columns of a table, or the swept variables of another file, divide it among dies and devices. */
interface Division {
  /** The identity columns that have one value throughout. */
  whole: Part;
  /** By part as JSON. Empty unless an identity column varies. */
  rows: Map<string, number[]>;
}

/** A table of many dies is asked for one part after another. */
const divisions = new WeakMap<Dataset, Division>();

const UNDIVIDED: Division = { whole: {}, rows: new Map() };

const isIdentity = ({ name }: { name: string }): boolean => isIdentityColumn(name);

function divide(dataset: Dataset): Division {
  if (!dataset.columns.some(isIdentity) && !dataset.labels?.some(isIdentity)) return UNDIVIDED;
  const known = divisions.get(dataset);
  if (known) return known;
  const division: Division = { whole: {}, rows: new Map() };
  const varying: [string, string[]][] = [];
  for (const { name, values } of [...(dataset.labels ?? []), ...dataset.columns]) {
    if (!isIdentityColumn(name)) continue;
    const texts = Array.from<string | number, string>(values, (value) =>
      Number.isNaN(value) ? '' : String(value),
    );
    if (texts.some((text) => text !== texts[0])) varying.push([name.toLowerCase(), texts]);
    else if (texts[0]) division.whole[name.toLowerCase() as Field] = texts[0];
  }
  for (let row = 0; varying.length > 0 && row < dataset.points; row++) {
    const key = keyOf(Object.fromEntries(varying.map(([name, texts]) => [name, texts[row]])));
    const rows = division.rows.get(key);
    if (rows) rows.push(row);
    else division.rows.set(key, [row]);
  }
  divisions.set(dataset, division);
  return division;
}

/** In a fixed order, since a database does not keep that of an object's keys. */
const keyOf = (part: Part): string => JSON.stringify(part, IDENTITY_COLUMNS as string[]);

/** A value that is not valid for its field is left out. */
export function claimsOfPart(part: Part): Claims {
  const values = Object.entries(part).map(([field, text]) => [field, parseField(field as Field, text)]);
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}

export const columnClaims = (dataset: Dataset): Claims => claimsOfPart(divide(dataset).whole);

export const partsOf = (dataset: Dataset): Part[] =>
  [...divide(dataset).rows.keys()].map((key) => JSON.parse(key) as Part);

export const selectPart = (dataset: Dataset, part: Part): Dataset =>
  selectRows(dataset, divide(dataset).rows.get(keyOf(part)) ?? []);
