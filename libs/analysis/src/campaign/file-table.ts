import { problemFrom, type Problem } from '../findings';
import { NAME_FIELDS, NUMBER_FIELDS, FIELDS, parseCondition, type Claims } from '../identity/claims';
import { nameFinder } from '../identity/names';
import { CONDITION_NAMES, type ConditionName, type Conditions } from './identity';
import { ignoredColumns, readCampaignTable, type TableRow } from './table-row';

export const FILE_TABLE = 'files.csv';

export interface FileRow {
  line: number;
  /** As it is in the campaign; as typed if it is not there. */
  path: string;
  /** Undefined for a faulty row, whose file no pattern or header may then identify. */
  claims?: Claims;
}

/** A faulty row is a problem of its own, and the other rows stand. */
export function readFileTable(
  bytes: Uint8Array,
  file: string,
  paths: readonly string[],
): { rows: FileRow[]; problems: Problem[] } {
  const table = readCampaignTable(bytes, file, ['file']);
  // A voltage against a common terminal is read after that terminal's own.
  const conditions = table.columns
    .flatMap(conditionColumn)
    .sort((a, b) => Number(!b.common) - Number(!a.common));
  const known = ['file', ...FIELDS, ...conditions.map(({ column }) => column)];
  const problems = ignoredColumns(table, file, known, `The columns are file, ${FIELDS.join(', ')}`);
  const locate = pathFinder(paths);
  const rows = table.rows.map((row): FileRow => {
    const path = locate(row.text('file') ?? '');
    try {
      row.required('file', row.text('file'));
      return { line: row.line, path, claims: readClaims(row, conditions) };
    } catch (error) {
      problems.push(problemFrom(error));
      return { line: row.line, path };
    }
  });
  return { rows, problems };
}

/** Forward slashes and no leading "./", however the path was typed. */
export function normalisePath(path: string): string {
  return path
    .split(/[\\/]/)
    .filter((part) => part !== '' && part !== '.')
    .join('/');
}

/** Windows ignores letter case, and its "Copy as path" starts at the drive: the longest ending that exists is meant. */
function pathFinder(paths: readonly string[]): (typed: string) => string {
  const exact = new Set(paths);
  const find = nameFinder(paths, (path) => path.normalize('NFC').toLowerCase());
  return (typed) => {
    if (exact.has(typed)) return typed;
    const names = normalisePath(typed).split('/');
    const isAbsolute = /^([a-z]:)?[\\/]/i.test(typed);
    for (let start = 0; start < (isAbsolute ? names.length : 1); start++) {
      const found = find(names.slice(start).join('/'));
      if (found !== undefined) return found;
    }
    return names.join('/');
  };
}

interface ConditionColumn {
  column: string;
  name: ConditionName;
  unit: string;
  /** The terminal that the voltage is taken from, where that is not ground. */
  common?: ConditionName;
}

/** `vb`, `vbe`, `vb_(mv)` or `temp_(k)`. */
function conditionColumn(column: string): ConditionColumn[] {
  const [, stem = '', unit = ''] = /^(\w+?)(?:_?[([](.+)[)\]])?$/.exec(column) ?? [];
  const [, voltage, common] = /^(v[bc](?=e)|v[gd](?=s))(.)$/.exec(stem) ?? [];
  const name = CONDITION_NAMES.find((one) => one === (voltage ?? stem.replace(/^temp(erature)?$/, 'temp_c')));
  return name
    ? [{ column, name, unit, common: (common && (`v${common}` as ConditionName)) || undefined }]
    : [];
}

function readConditions(row: TableRow, columns: readonly ConditionColumn[]): Conditions {
  const conditions: Conditions = {};
  for (const { column, name, unit, common } of columns) {
    const number = row.number(column);
    if (number === undefined) continue;
    const value = unit === '' ? number : parseCondition(name, `${number} ${unit}`);
    if (value === undefined) throw row.error(`${column} has the unit ${unit}, which is not known`);
    if (name in conditions) throw row.error(`${name} is given twice`);
    conditions[name] = value + (common ? (conditions[common] ?? 0) : 0);
  }
  return conditions;
}

function readClaims(row: TableRow, conditions: readonly ConditionColumn[]): Claims {
  const claims: Claims = {};
  for (const field of NAME_FIELDS) {
    const name = row.name(field);
    if (name !== undefined) claims[field] = name;
  }
  for (const field of NUMBER_FIELDS) {
    const number = row.integer(field);
    if (number !== undefined) claims[field] = number;
  }
  return Object.assign(claims, readConditions(row, conditions));
}
