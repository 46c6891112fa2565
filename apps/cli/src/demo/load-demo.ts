import type { Database, Transaction } from '@waferline/platform';
import { projectPath, type ApiClient } from '../client/api-client';
import { LibraryClient } from '../client/library-client';
import { ReleaseClient, type ReleaseStatus } from '../client/release-client';
import { sendCampaign } from '../client/send-campaign';
import { DemoTenant, MODELLER } from './demo-tenant';
import { exampleLibrary } from './example-library';
import { exampleLot, faultyLot } from './example-lot';

const PROJECT = { slug: 'simulated-lot', name: 'Simulated SiGe NPNs' };
const FAULTS = { slug: 'simulated-faults', name: 'Simulated faulty files' };
const LOTS = ['SIMULATED', 'SIMULATED-2', 'SIMULATED-3'];
const LIBRARY = 'simulated-npn';
const NOTES = { 1: 'Simulated: a first guess', 2: 'Simulated: knee current and transit time refitted' };
const RELEASES = { 1: 'pdk-0.9', 2: 'pdk-1.0' };

const EXCLUSION = { lot: LOTS[2], wafer: '01', x: 0, y: 0, reason: 'Simulated: probe marks beside the pads' };

const VIEWS = {
  'The wafer with the odd die': `wafers?lot=${LOTS[0]}&wafer=02`,
  'Current gain across the lots': 'compare?parameter=beta',
};

const inProject = { project: { slug: PROJECT.slug } };

async function upload(
  demo: DemoTenant,
  project: typeof PROJECT,
  name: string,
  filesOf: () => Map<string, string>,
): Promise<void> {
  const { slug } = project;
  await demo.unless(
    (tx) => tx.project.count({ where: { slug } }),
    (client) => client.request('POST', '/projects', project),
  );
  await demo.unless(
    (tx) => tx.upload.count({ where: { project: { slug }, name } }),
    (client) => {
      const files = filesOf();
      const read = async (path: string): Promise<Uint8Array> => Buffer.from(files.get(path) ?? '');
      return sendCampaign(client, { name, paths: [...files.keys()], read }, slug, () => {});
    },
  );
}

const uploadLot = (demo: DemoTenant, lot: string, dies: number): Promise<void> =>
  upload(demo, PROJECT, lot, () => exampleLot(lot, dies, lot === LOTS[0]));

/** The tenant and its first lot, so that there is something to see at once. */
export async function startDemo(database: Database, address: string, dies: number): Promise<void> {
  await uploadLot(await DemoTenant.open(database, address), LOTS[0], dies);
}

/** Something for every page. A first run that was cut short is finished by the next, and a finished demo is left as its users made it. */
export async function completeDemo(database: Database, address: string, dies: number): Promise<void> {
  const demo = await DemoTenant.open(database, address);
  const lastRelease = (tx: Transaction): Promise<number> =>
    tx.release.count({ where: { ...inProject, name: RELEASES[2] } });
  await demo.unless(lastRelease, async (admin) => {
    for (const lot of LOTS.slice(1)) await uploadLot(demo, lot, dies);
    await upload(demo, FAULTS, 'SIM-FAULTS', faultyLot);
    for (const [name, view] of Object.entries(VIEWS))
      await demo.unless(
        (tx) => tx.savedView.count({ where: { name } }),
        (client) =>
          client.request('POST', '/saved-views', {
            name,
            path: `/projects/${PROJECT.slug}/${view}`,
            shared: true,
          }),
      );
    await demo.unless(
      (tx) => tx.user.count({ where: { email: MODELLER } }),
      (client) => client.request('POST', '/users', { email: MODELLER, role: 'engineer' }),
    );
    await demo.unless(
      lastRelease,
      async (modeller) => {
        await model(modeller);
        await release(modeller, admin);
      },
      { email: MODELLER },
    );
  });
}

/** An exclusion, two versions of a library, each verified on one wafer, and an extraction. Asking again for any of them changes nothing. */
async function model(client: ApiClient): Promise<void> {
  const libraries = new LibraryClient(client, PROJECT.slug);
  const analysed = (): Promise<void> => new ReleaseClient(client, PROJECT.slug).analysed();
  await analysed();
  const exclusions = `${projectPath(PROJECT.slug)}/exclusions`;
  if ((await client.request<unknown[]>('GET', exclusions)).length === 0)
    await client.request('POST', exclusions, EXCLUSION);
  await analysed();
  for (const k of [1, 2] as const) {
    const contents = new Map(Array.from(exampleLibrary(k), ([path, text]) => [path, Buffer.from(text)]));
    const { version } = await libraries.upload(LIBRARY, contents, { entry: 'corners.lib', note: NOTES[k] });
    await libraries.verify({
      library: LIBRARY,
      version: version.number,
      section: 'typ',
      lot: LOTS[0],
      wafer: '01',
    });
  }
  await libraries.extract({ name: 'npn_extracted', model: 'sgp', fixed: {}, ranges: {}, save: true });
}

/** Releases the library's first guess under waivers, and leaves its refit awaiting the administrator, since no author approves. */
async function release(modeller: ApiClient, admin: ApiClient): Promise<void> {
  const [author, approver] = [modeller, admin].map((client) => new ReleaseClient(client, PROJECT.slug));
  const check = async (version: 1 | 2): Promise<ReleaseStatus> =>
    author.ended(
      await author.create({
        name: RELEASES[version],
        library: LIBRARY,
        version,
        section: 'typ',
        note: NOTES[version],
      }),
    );
  const { name, state } = await check(1);
  if (state === 'review') {
    for (const { id, status, waiver } of await approver.checks(name))
      if (status === 'failed' && !waiver)
        await approver.act(name, 'waive', {
          check: id,
          reason: 'Simulated: for early design, until the refit',
        });
    await approver.act(name, 'approve');
  }
  await check(2);
}
