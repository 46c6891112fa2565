import { deepStrictEqual, ok } from 'node:assert';

/** The results that a question names, by plain SQL that reads no summary. */
function chosen({ bins, flagged, ...question }) {
  const names = ['lot', 'wafer', 'x', 'y', 'device', 'setup', 'parameter'].filter((name) => name in question);
  const conditions = [
    'tenant_id = current_tenant_id() AND project_id = (SELECT id FROM projects) AND current',
    ...names.map((name) => `${name} = '${question[name]}'`),
    flagged && "flags <> '[]'",
    bins &&
      `(lot, wafer, x, y) IN (SELECT l.name, w.name, d.x, d.y FROM lots l JOIN wafers w ON w.lot_id = l.id
                              JOIN dies d ON d.wafer_id = w.id WHERE d.passing = ${bins[0] === 'pass'})`,
  ];
  return `results WHERE ${conditions.filter(Boolean).join(' AND ')}`;
}

const isClose = (found, expected) => found === expected || Math.abs(found / expected - 1) < 1e-10;

const CHECKS = {
  async 'wafer-values'(rowsOf, question, { statistics, wafers }) {
    const [expected] = await rowsOf(`
      SELECT count(*)::int AS n, avg(value) AS mean, stddev_samp(value) AS sigma,
             percentile_cont(0.5) WITHIN GROUP (ORDER BY value) AS median FROM ${chosen(question)}`);
    for (const name in expected) ok(isClose(statistics[name], expected[name]), name);
    const { layout, values } = wafers.at(-1);
    const { lot, wafer, x, y } = layout;
    deepStrictEqual(
      values.flatMap((value, i) => (value === null ? [] : { x: x[i], y: y[i], value })),
      await rowsOf(`SELECT x, y, value FROM ${chosen({ ...question, lot, wafer })} ORDER BY x, y`),
    );
  },

  async histograms(rowsOf, question, { histograms: [{ edges, groups } = { edges: [0], groups: [] }] }) {
    const place = { lot: 'lot', wafer: 'lot, wafer' }[question.by[0]] ?? 'NULL';
    const rows = await rowsOf(`
      SELECT concat_ws(' ', ${place}, width_bucket(value, '{${edges}}'::float8[]) - 1) AS name, count(*)::int
      FROM ${chosen(question)} GROUP BY 1`);
    const found = groups.flatMap(({ lot, wafer, counts }) =>
      counts.map((count, i) => [[lot, wafer, String(i)].filter(Boolean).join(' '), count]),
    );
    deepStrictEqual(new Map(found.filter(([, count]) => count > 0)), new Map(rows.map(Object.values)));
  },

  async results(rowsOf, question, { totalCount, nodes }) {
    const { order, first, after } = question;
    const [key, beyond, direction] = [
      order ? 'value, id' : 'id',
      ...(order === 'highest' ? ['<', ' DESC'] : ['>', '']),
    ];
    const cursor = `(SELECT ${key} FROM results WHERE tenant_id = current_tenant_id() AND id = ${after})`;
    const rows = await rowsOf(`
      SELECT id, lot, wafer, x, y, device, setup, parameter, value, unit, at, flags FROM ${chosen(question)}
      ${after ? `AND (${key}) ${beyond} ${cursor}` : ''} ORDER BY ${key.replace(/\w+/g, `$&${direction}`)} LIMIT ${first}`);
    deepStrictEqual(
      nodes.map((node) => Object.fromEntries(Object.keys(rows[0]).map((name) => [name, node[name]]))),
      rows,
    );
    deepStrictEqual(
      [{ totalCount }],
      await rowsOf(`SELECT count(*)::int AS "totalCount" FROM ${chosen(question)}`),
    );
  },
};

export async function checkAnswers(database, answers) {
  const rowsOf = async (text) => (await database.query(text)).rows;
  for (const { route, question, text } of answers) {
    const body = JSON.parse(text);
    try {
      await CHECKS[route](rowsOf, question, body.data ? Object.values(body.data.project)[0] : body);
    } catch (cause) {
      throw new Error(`${route} ${JSON.stringify(question)} disagrees with the table of results`, { cause });
    }
  }
  console.log(`${answers.length} answers agree with plain SQL over the results.`);
}
