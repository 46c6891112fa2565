import { setTimeout } from 'node:timers/promises';
import { simulateCampaign } from '@waferline/analysis';
import {
  accountEvents,
  audit,
  createTenant,
  issueCredential,
  OPERATOR,
  type Database,
  type Transaction,
} from '@waferline/platform';
import { ApiClient, projectPath } from '../client/api-client';
import { LibraryClient } from '../client/library-client';
import { ReleaseClient, type ReleaseStatus } from '../client/release-client';
import { sendCampaign, type UploadStatus } from '../client/send-campaign';
import { DEMO_MAPPING, demoLibrary } from './demo-library';

const TENANT = 'demo';
const PROJECT = 'simulated-lot';
const LIBRARY = 'simulated-npn';
const SETTINGS = 'dc_biases: [0.76 V, 0.82 V, 0.88 V]\nlimits: {ic: 15 %, ib: 15 %, ft: 15 %}\n';
const NOTES = { 1: 'Simulated: a first guess', 2: 'Simulated: knee current and transit time refitted' };
const RELEASES = { 1: 'pdk-0.9', 2: 'pdk-1.0' };
const MODELLER = 'modeller@demo.example';

/** Uploads a simulated lot as any client would. A first run that was cut short is finished by the next. */
export async function loadDemo(database: Database, address: string): Promise<void> {
  if (!(await database.tenants()).some(({ name }) => name === TENANT)) {
    const { user, password } = await createTenant(database, TENANT);
    console.log(`Sign in as: ${user.email}\nPassword: ${password}\nThe password is shown this once.`);
  }
  const isLoaded = async (tx: Transaction): Promise<boolean> => (await tx.upload.count()) > 0;
  await loadUnless(database, address, isLoaded, async (client) => {
    const files = new Map(
      [...simulateCampaign({ settings: SETTINGS })].map(({ path, content }) => [path, content]),
    );
    const source = {
      paths: [...files.keys()],
      read: async (path: string) => Buffer.from(files.get(path) ?? ''),
    };
    await sendCampaign(client, source, PROJECT, () => {});
  });
}

/** Adds two versions of a library to the simulated lot and, once that is analysed, has them verified on its first wafer. */
export function loadDemoLibrary(database: Database, address: string): Promise<void> {
  const isLoaded = async (tx: Transaction): Promise<boolean> => (await tx.verification.count()) >= 2;
  return loadUnless(database, address, isLoaded, async (client) => {
    const libraries = new LibraryClient(client, PROJECT);
    const entry = `${LIBRARY}.lib`;
    const versions = [];
    for (const k of [1, 2] as const) {
      const contents = new Map([[entry, Buffer.from(demoLibrary(k))]]);
      versions.push(
        (await libraries.upload(LIBRARY, contents, { ...DEMO_MAPPING, entry, note: NOTES[k] })).version
          .number,
      );
    }
    const upload = (): Promise<UploadStatus> => client.request('GET', `${projectPath(PROJECT)}/uploads/1`);
    while (['reading', 'analysing'].includes((await upload()).stage)) await setTimeout(1000);
    for (const version of versions)
      await libraries.verify({ library: LIBRARY, version, lot: 'SIMULATED', wafer: '01' });
  });
}

/**
 * Releases the library's first guess under waivers, and leaves its refit awaiting the administrator's approval. Both
 * are by another account, since no author approves.
 */
export function loadDemoReleases(database: Database, address: string): Promise<void> {
  const isLoaded = async (tx: Transaction): Promise<boolean> =>
    (await tx.release.count({ where: { name: RELEASES[2] } })) > 0;
  return loadUnless(database, address, isLoaded, async (admin) => {
    const users = await admin.request<{ email: string }[]>('GET', '/users');
    if (!users.some(({ email }) => email === MODELLER))
      await admin.request('POST', '/users', { email: MODELLER, role: 'engineer' });
    await loadUnless(database, address, isLoaded, (modeller) => release(modeller, admin), {
      email: MODELLER,
    });
  });
}

async function release(modeller: ApiClient, admin: ApiClient): Promise<void> {
  const [author, approver] = [modeller, admin].map((client) => new ReleaseClient(client, PROJECT));
  const create = (version: 1 | 2): Promise<ReleaseStatus> =>
    author.create({ name: RELEASES[version], library: LIBRARY, version, note: NOTES[version] });
  await author.analysed();
  const { name, state } = await author.ended(await create(1));
  if (state === 'review') {
    for (const { id, status, waiver } of await approver.checks(name))
      if (status === 'failed' && !waiver)
        await approver.act(name, 'waive', {
          check: id,
          reason: 'Simulated: for early design, until the refit',
        });
    await approver.act(name, 'approve');
  }
  await create(2);
}

/** Loads as one of the demo's users, with a token that is revoked afterwards. */
async function loadUnless(
  database: Database,
  address: string,
  isLoaded: (tx: Transaction) => Promise<boolean>,
  load: (client: ApiClient) => Promise<void>,
  as: { role: string } | { email: string } = { role: 'admin' },
): Promise<void> {
  const [{ id: tenantId }] = (await database.tenants()).filter(({ name }) => name === TENANT);
  const issued = await database.forTenant(tenantId, async (tx) => {
    if (await isLoaded(tx)) return undefined;
    const user = await tx.user.findFirstOrThrow({ where: as });
    const token = await issueCredential(tx, user, 'token', 'demo loader');
    await audit(tx, accountEvents.tokenCreated(OPERATOR, user.email, token.credential));
    return token;
  });
  if (!issued) return;
  const client = new ApiClient(address, issued.secret);
  await load(client);
  await client.request('DELETE', `/tokens/${issued.credential.id}`);
}
