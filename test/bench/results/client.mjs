import { Agent, request } from 'node:http';
import { brotliDecompressSync } from 'node:zlib';
import { dashboardQuery } from './dashboard-queries.mjs';

/** The dashboard asks for histograms only as a part of CompareLots, with these fields. */
const HISTOGRAMS = `query ($slug: String!, $filter: ValueFilter, $by: [Dimension!], $intervals: Int) { project(slug: $slug) {
  histograms(filter: $filter, by: $by, intervals: $intervals) { histograms { edges groups { lot wafer counts } } } } }`;
const [VALUES, RESULTS] = ['WaferValues', 'Results'].map(dashboardQuery);

/** By REST route, the same question in GraphQL. */
const IN_GRAPHQL = {
  'wafer-values': (question) => [VALUES, { first: 50, ...question }],
  histograms: ({ by, intervals, ...filter }) => [HISTOGRAMS, { by, intervals, filter }],
  results: ({ order, first, after, ...filter }) => [RESULTS, { filter, order, first, after }],
};

/** On node:http, as it shares the cores with the server and fetch takes several times as much. Answers are text. */
export function connect(url, token) {
  const agent = new Agent({ keepAlive: true });
  const { hostname, port } = new URL(url);
  const headers = {
    authorization: `Bearer ${token}`,
    'content-type': 'application/json',
    'accept-encoding': 'br',
  };
  const send = (path, body) =>
    new Promise((resolve, reject) => {
      const method = body ? 'POST' : 'GET';
      const sent = request({ agent, hostname, port, path, method, headers }, (answer) => {
        const chunks = [];
        answer.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
        answer.on('end', () => {
          const bytes = Buffer.concat(chunks);
          const text = (answer.headers['content-encoding'] ? brotliDecompressSync(bytes) : bytes).toString();
          if (answer.statusCode === 200 && !text.startsWith('{"errors"')) resolve(text);
          else reject(new Error(`${path} ${body ?? ''}: ${text}`));
        });
      });
      sent.on('error', reject).end(body);
    });
  const query = (text, variables) =>
    send('/graphql', JSON.stringify({ query: text, variables: { slug: 'many', ...variables } }));
  return {
    query,
    REST(route, question = {}) {
      const given = Object.entries(question).filter(([, value]) => value !== undefined);
      return send(`/api/v1/projects/many/${route}?${new URLSearchParams(given)}`);
    },
    GraphQL: (route, question) => query(...IN_GRAPHQL[route](question)),
    close: () => agent.destroy(),
  };
}
