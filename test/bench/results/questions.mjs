const PAGE = 50;
const PAGES_A_VISIT = 5;

/** Results drawn from all over the project. Questions take their names from one, and it serves as a deep cursor. */
export async function drawResults(database) {
  await database.query('SELECT setseed(0.25)');
  const { rows } = await database.query(`
    WITH ends AS MATERIALIZED (SELECT min(first_id) AS low, max(last_id) AS high FROM wafer_values),
    drawn AS MATERIALIZED (SELECT low + floor(random() * (high - low))::bigint AS id FROM ends, generate_series(1, 20000))
    SELECT r.* FROM drawn, LATERAL (
      SELECT id, lot, wafer, x, y, device, setup, parameter FROM results
      WHERE tenant_id = current_tenant_id() AND id = drawn.id OFFSET 0) r`);
  return rows;
}

/** By kind of request, a function that draws a visit: a route, a question, and how many pages of it are read. */
export function visitsOf(results, random) {
  const pick = (list) => list[Math.floor(random.uniform() * list.length)];
  const some = (result, choices) =>
    Object.fromEntries(
      pick(choices)
        .split(' ')
        .filter(Boolean)
        .map((name) => [
          name,
          name === 'bins' ? [pick(['pass', 'fail'])] : name === 'flagged' || result[name],
        ]),
    );
  const column = 'device setup parameter';
  const visit = (route, choices, more) => () => {
    const result = pick(results);
    const question = { ...some(result, choices), ...more?.(result) };
    return { route, question, pages: route === 'results' ? PAGES_A_VISIT : 1 };
  };
  const paging = ({ id }) => ({ first: PAGE, after: pick([undefined, id]) });
  const ofProject = [column, column, 'parameter', `${column} bins`];
  const onWafer = `lot wafer ${column}`;
  return {
    'Wafer map': visit('wafer-values', [onWafer, onWafer, `${onWafer} bins`]),
    'Histogram: project': visit('histograms', ofProject, () => ({ by: pick([[], ['lot']]) })),
    // The gateway remembers answers, and the questions above are few.
    'Histogram: project, new questions': visit('histograms', ofProject, () => ({
      by: pick([[], ['lot']]),
      intervals: 10 + Math.floor(50 * random.uniform()),
    })),
    'Histogram: lot or wafer': visit(
      'histograms',
      [`lot ${column}`, 'lot parameter', onWafer, `lot ${column} bins`],
      () => ({
        by: pick([[], ['wafer']]),
      }),
    ),
    'Table: as stored': visit(
      'results',
      [
        '',
        'parameter',
        column,
        'lot',
        'lot wafer',
        'lot parameter',
        'wafer',
        'x y',
        'flagged',
        'bins',
        `${column} bins`,
      ],
      paging,
    ),
    'Table: by value': visit(
      'results',
      ['parameter', column, 'lot parameter', 'lot wafer parameter', 'parameter flagged', 'parameter bins'],
      (result) => ({ ...paging(result), order: pick(['lowest', 'highest']) }),
    ),
  };
}

/** Heavier than the requests above, and not a part of their mix. */
export function overviewsOf(results, random) {
  const column = () => {
    const { device, setup, parameter } = results[Math.floor(random.uniform() * results.length)];
    return { device, setup, parameter };
  };
  return {
    'Gallery: 50 maps': () => ({ route: 'wafer-values', question: column(), pages: 1 }),
    'Histograms of every wafer': () => ({
      route: 'histograms',
      question: { ...column(), by: ['wafer'] },
      pages: 1,
    }),
  };
}
