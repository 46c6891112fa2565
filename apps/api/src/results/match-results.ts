import type { Prisma, Transaction } from '@waferline/platform';
import { readBins } from './bins';
import type { ResultChoice } from './results.service';

export const RESULT_ORDERS = ['stored', 'lowest', 'highest'] as const;
type Order = (typeof RESULT_ORDERS)[number];

export interface Matches {
  count: number;
  /** Up to `take` results that follow the one with the id `after`. */
  fetch(order: Order, take: number, after: bigint | undefined): Promise<Prisma.ResultModel[]>;
}

/** Up to this many results in some bins are found from their dies and sorted. More are met soon enough along an index. */
const FEW = 5000;

/** Collects a statement's parameters. Only the names of columns, never values, become part of its text. */
class Statement {
  private readonly values: unknown[] = [];

  constructor(
    private readonly projectId: string,
    private readonly choice: ResultChoice,
  ) {}

  bind(value: unknown, type: string): string {
    return `$${this.values.push(value)}::${type}`;
  }

  /** A condition for each of these fields that the choice gives, on the column that it is mapped to. */
  equal(columns: Partial<Record<keyof ResultChoice, string>>): string {
    return Object.entries(columns)
      .map(([field, column]) => [column, this.choice[field as keyof ResultChoice]])
      .filter(([, value]) => value !== undefined)
      .map(
        ([column, value]) =>
          ` AND ${column} = ${this.bind(value, typeof value === 'number' ? 'int' : 'text')}`,
      )
      .join('');
  }

  /** The summaries `v` that hold the chosen results. */
  summaries(): string {
    const names = {
      lot: 'l.name',
      wafer: 'w.name',
      device: 'v.device',
      setup: 'v.setup',
      parameter: 'v.parameter',
    };
    return `wafer_values v JOIN wafers w ON w.id = v.wafer_id JOIN lots l ON l.id = w.lot_id
      WHERE v.project_id = ${this.bind(this.projectId, 'uuid')}${this.equal(names)}`;
  }

  /** Of a die `d`. */
  inBins(): string {
    if (!this.choice.bins) return '';
    const { spellings, verdicts } = readBins(this.choice.bins);
    return ` AND (lower(d.bin) = ANY(${this.bind(spellings, 'text[]')}) OR d.passing = ANY(${this.bind(verdicts, 'boolean[]')}))`;
  }

  /** The chosen results `r`. With `oneByOne`, each one's bin is looked up as it is met. */
  results(oneByOne: boolean): string {
    const { flagged, bins } = this.choice;
    const fields = ['lot', 'wafer', 'x', 'y', 'device', 'setup', 'parameter'];
    const project = this.bind(this.projectId, 'uuid');
    const flags = flagged === undefined ? '' : ` AND r.flags ${flagged ? '<>' : '='} '[]'`;
    const die = bins
      ? ` AND EXISTS (SELECT FROM lots l JOIN wafers w ON w.lot_id = l.id JOIN dies d ON d.wafer_id = w.id
          WHERE l.project_id = ${project} AND (l.name, w.name, d.x, d.y) = (r.lot, r.wafer, r.x, r.y)${this.inBins()}
          ${oneByOne ? 'OFFSET 0' : ''})`
      : '';
    return `results r WHERE r.project_id = ${project} AND r.current${flags}${die}
      ${this.equal(Object.fromEntries(fields.map((field) => [field, `r.${field}`])))}`;
  }

  /** The same but for their flags, looked up from the chosen dies. The planner would rather read every result. */
  resultsOfDies(): string {
    const project = this.bind(this.projectId, 'uuid');
    const place = this.equal({ lot: 'l.name', wafer: 'w.name', x: 'd.x', y: 'd.y' });
    const column = this.equal({ device: 'r.device', setup: 'r.setup', parameter: 'r.parameter' });
    return `lots l JOIN wafers w ON w.lot_id = l.id JOIN dies d ON d.wafer_id = w.id, LATERAL (
      SELECT * FROM results WHERE (project_id, lot, wafer, x, y) = (${project}, l.name, w.name, d.x, d.y) OFFSET 0) r
      WHERE l.project_id = ${project}${place}${this.inBins()} AND r.current${column}`;
  }

  run<Row>(tx: Transaction, text: string): Promise<Row[]> {
    return tx.$queryRawUnsafe<Row[]>(text, ...this.values);
  }
}

/** Counts a project's chosen results from the wafers' summaries, and reads a page without passing over the others. */
export async function matchResults(
  tx: Transaction,
  projectId: string,
  choice: ResultChoice,
): Promise<Matches> {
  const ask = <Row>(write: (sql: Statement) => string, own = choice): Promise<Row[]> => {
    const sql = new Statement(projectId, own);
    return sql.run<Row>(tx, write(sql));
  };
  const [whole] = await ask<{ results: number; flagged: number; first: bigint; last: bigint }>(
    (sql) => `
      SELECT coalesce(sum(results), 0)::int AS results, coalesce(sum(flagged), 0)::int AS flagged,
             min(first_id) AS first, max(last_id) AS last FROM ${sql.summaries()}`,
  );

  const isByDie = [choice.bins, choice.x, choice.y].some((part) => part !== undefined);
  const countAll = async (): Promise<number> => {
    if (!isByDie) return whole.results;
    // Most parameters of a wafer have the same dies, which are then matched once for all of them.
    const [{ n }] = await ask<{ n: number }>(
      (sql) => `
        SELECT coalesce(sum(alike.n * (
          SELECT count(*) FROM (
            SELECT * FROM unnest(alike.x, alike.y) INTERSECT
            SELECT x, y FROM dies d WHERE d.wafer_id = alike.wafer_id${sql.inBins()}${sql.equal({ x: 'd.x', y: 'd.y' })}) chosen
        )), 0)::int AS n
        FROM (SELECT DISTINCT ON (v.wafer_id, v.dies_key) v.wafer_id, v.x, v.y,
                     count(*) OVER (PARTITION BY v.wafer_id, v.dies_key) AS n FROM ${sql.summaries()}) alike`,
    );
    return n;
  };
  const countFlagged = async (): Promise<number> => {
    if (!isByDie || whole.flagged === 0) return whole.flagged;
    const counted = (sql: Statement): string => `SELECT count(*)::int AS n FROM ${sql.results(false)}`;
    return (await ask<{ n: number }>(counted, { ...choice, flagged: true }))[0].n;
  };
  const count = choice.flagged
    ? await countFlagged()
    : (await countAll()) - (choice.flagged === false ? await countFlagged() : 0);

  const select = (sql: Statement, order: Order, take: number, after: bigint | undefined): string => {
    const [limit, cursor] = [sql.bind(take, 'int'), after !== undefined && sql.bind(after, 'bigint')];
    const [key, beyond] = order === 'highest' ? ['value DESC, id DESC', '<'] : ['value, id', '>'];
    const rest = !cursor
      ? ''
      : order === 'stored'
        ? `AND r.id > ${cursor}`
        : `AND (r.value, r.id) ${beyond} ((SELECT value FROM results WHERE id = ${cursor}), ${cursor})`;
    const isOneWafer = choice.lot !== undefined && choice.wafer !== undefined;
    if (count <= FEW && (isByDie || isOneWafer)) {
      const source = isByDie && choice.flagged === undefined ? sql.resultsOfDies() : sql.results(false);
      return `SELECT id FROM (SELECT r.id, r.value FROM ${source} ${rest} OFFSET 0) few
              ORDER BY ${order === 'stored' ? 'id' : key} LIMIT ${limit}`;
    }
    // The bounds spare the walk along the primary key all other projects, lots and superseded runs before the first match.
    if (order === 'stored')
      return `SELECT id FROM ${sql.results(true)} ${rest}
              AND r.id BETWEEN ${sql.bind(whole.first, 'bigint')} AND ${sql.bind(whole.last, 'bigint')}
              ORDER BY id LIMIT ${limit}`;
    // The index holds each device's and setup's values in order, so their first few are merged.
    return `SELECT id FROM (SELECT DISTINCT v.device, v.setup FROM ${sql.summaries()}) c, LATERAL (
              SELECT id, value FROM ${sql.results(true)} ${rest} AND r.device = c.device AND r.setup = c.setup
              ORDER BY ${key} LIMIT ${limit}) firsts
            ORDER BY ${key} LIMIT ${limit}`;
  };
  return {
    count,
    async fetch(order, take, after) {
      if (count === 0) return [];
      const ids = (await ask<{ id: bigint }>((sql) => select(sql, order, take, after))).map(({ id }) => id);
      const rows = new Map(
        (await tx.result.findMany({ where: { id: { in: ids } } })).map((row) => [row.id, row]),
      );
      return ids.flatMap((id) => rows.get(id) ?? []);
    },
  };
}
