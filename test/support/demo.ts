import { startServer } from './server';

const PROJECT = '/projects/simulated-lot';

/** A view of every page of the demo. */
export const DEMO_VIEWS = {
  home: '/',
  uploads: '/projects/simulated-faults/uploads',
  devices: `${PROJECT}/devices`,
  methods: `${PROJECT}/methods`,
  'bin-maps': `${PROJECT}/maps?lot=SIMULATED&wafer=02`,
  wafers: `${PROJECT}/wafers`,
  die: `${PROJECT}/die?lot=SIMULATED&wafer=02&x=1&y=0&device=npn_0.2x2_a&setup=hot`,
  wafer: `${PROJECT}/wafers?lot=SIMULATED&wafer=02`,
  overlay: `${PROJECT}/overlay`,
  compare: `${PROJECT}/compare`,
  results: `${PROJECT}/results`,
  variation: `${PROJECT}/variation`,
  'variation-parameters': `${PROJECT}/variation?view=compare`,
  capability: `${PROJECT}/variation?view=limits`,
  'golden-die': `${PROJECT}/variation?view=golden`,
  mismatch: `${PROJECT}/mismatch`,
  'mismatch-dies': `${PROJECT}/mismatch?view=dies`,
  correlations: `${PROJECT}/mismatch?view=correlations`,
  'mismatch-model': `${PROJECT}/mismatch?view=model`,
  'mismatch-use': `${PROJECT}/mismatch?view=use`,
  exclusions: `${PROJECT}/mismatch?view=exclusions`,
  studies: `${PROJECT}/studies`,
  libraries: `${PROJECT}/models`,
  extraction: `${PROJECT}/models?view=extraction`,
  verification: `${PROJECT}/models?view=verification&library=simulated-npn&section=typ`,
  'library-changes': `${PROJECT}/models?view=compare&library=simulated-npn&section=typ`,
  releases: `${PROJECT}/releases`,
  release: `${PROJECT}/releases/pdk-1.0`,
  rules: `${PROJECT}/releases?view=rules`,
  members: `${PROJECT}/members`,
  'saved-views': '/views',
  usage: '/usage',
  account: '/account',
  administration: '/admin',
  explorer: '/explorer',
  audit: '/audit',
};

/** Resolves once the demo is complete, with the server and its administrator's account. */
export async function startDemo(dies) {
  const server = await startServer(undefined, {}, ['--demo', '--demo-dies', String(dies)]);
  const [, email, password] = await server.printed(/Sign in as: (\S+)\nPassword: (\S+)/);
  await server.printed(/The demo is complete/);
  return { ...server, account: { email, password } };
}

/** Opens a view, and waits until nothing on it is loading and every chart is drawn. */
export async function openSettled(page, path) {
  await page.goto(path, { waitUntil: 'networkidle' });
  await page.waitForFunction(
    () =>
      document.querySelector('h1') &&
      !document.querySelector('.mantine-Skeleton-root[data-visible], .mantine-Loader-root') &&
      [...document.querySelectorAll('figure')].every((figure) =>
        figure.querySelector('svg:not(.tabler-icon)'),
      ),
  );
}
