import { percentile } from './timing.mjs';

const CLIENTS = 20;
/** Of each run, spread over its time. */
const KEPT_ANSWERS = 3;

/** Each client sends its next request as soon as it has an answer. Gives a row of figures, and a few answers to check. */
export async function underLoad(send, drawVisit, seconds, usage) {
  const [times, answers, before, start] = [[], [], usage(), performance.now()];
  const elapsed = () => (performance.now() - start) / 1e3;
  const client = async () => {
    while (elapsed() < seconds) {
      const { route, question: first, pages } = drawVisit();
      for (let page = 0, question = first; question && page < pages && elapsed() < seconds; page++) {
        const sent = performance.now();
        const text = await send(route, question);
        times.push(performance.now() - sent);
        if (answers.length < KEPT_ANSWERS * Math.min(1, elapsed() / seconds))
          answers.push({ route, question, text });
        const after = /"hasNextPage":true,"endCursor":"(\d+)"/.exec(text)?.[1];
        question = after && { ...question, after };
      }
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  const [took, after] = [elapsed(), usage()];
  const each = (name) => Number(((after[name] - before[name]) / times.length).toFixed(1));
  const row = {
    'p50 ms': Math.round(percentile(times, 0.5)),
    'p95 ms': Math.round(percentile(times, 0.95)),
    'requests/s': Math.round(times.length / took),
    'gateway CPU ms': each('gateway'),
    'database CPU ms': each('database'),
    'peak MB': Math.round(after.peakMb),
  };
  return { row, answers };
}
