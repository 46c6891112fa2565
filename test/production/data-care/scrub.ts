import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import {
  copyFileSync,
  createReadStream,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { currentFiles, damageLine, datasetLoader, scrub } from '@waferline/catalogue';
import { newObjectKey, restore } from '@waferline/platform';
import { temporaryFolder } from '../../support/cli';
import { filesIn, idOf, newFile, opened } from './world';

const ROOT = join(__dirname, '../../..');

/**
 * Where objects are made. Before you add to this, make sure that libs/catalogue/src/care/places.ts finds the key: the scrub
 * removes what it does not find. Then give the next fixture such an object.
 */
const WRITERS = {
  'libs/catalogue/src/extractions/source.ts': ['extractions'],
  'libs/catalogue/src/extractions/stored-extraction.ts': ['extractions'],
  'libs/catalogue/src/ingestion/read-files.ts': ['packs'],
  'libs/catalogue/src/releases/frozen.ts': ['releases'],
  'libs/catalogue/src/releases/stored-checks.ts': ['releases'],
  'libs/catalogue/src/verifications/inputs.ts': ['verifications'],
  'libs/catalogue/src/verifications/simulation-cache.ts': ['simulations'],
  'libs/catalogue/src/verifications/stored-verification.ts': ['verifications', 'verifications'],
  'libs/platform/src/limits/raw-files.ts': ['raw'],
};

export function scrubTests(world) {
  const tenantId = idOf(world.fab);
  let site, whole;
  beforeAll(async () => {
    site = await world.newSite();
    await restore(site.access, site.store, await opened(world.fixture));
    whole = filesIn(site.objectsDir);
  });

  const pathOf = (key) => join(site.objectsDir, key);
  const flip = ({ key, at }) => {
    const bytes = readFileSync(pathOf(key));
    bytes[at] ^= 1;
    writeFileSync(pathOf(key), bytes);
  };
  const damage = async (options = {}) =>
    (await scrub(site, options)).tenants.flatMap((one) => one.damage.map(damageLine));
  const fromBackup = { spares: { archive: () => createReadStream(world.fixture) } };
  const inAnHour = () => new Date(Date.now() + 3_600_000);

  /** A measurement, and a byte of its text and of its last parsed number. */
  async function measurement() {
    const [file] = await site.sql(
      `SELECT path, json_build_object('key', b.object_key, 'at', b.start + 99) AS raw,
         json_build_object('key', r.object_key, 'at', r.start + r.size - 4) AS pack, d.wafer_id
       FROM files f JOIN blobs b USING (tenant_id, sha256) JOIN readings r ON r.key LIKE '%' || sha256 || '%'
       JOIN setups s ON s.id = setup_id JOIN dies d ON d.id = die_id WHERE f.tenant_id = $1 ORDER BY path LIMIT 1`,
      [tenantId],
    );
    const load = () =>
      site.database.forTenant(tenantId, async (tx) => {
        const files = await currentFiles(tx, file.wafer_id);
        return (await datasetLoader(tx, site.store, files))(files.find(({ path }) => path === file.path));
      });
    return { ...file, load };
  }

  test('knows every place that makes an object', () => {
    const found = {};
    for (const project of ['apps', 'libs'].flatMap((top) =>
      readdirSync(join(ROOT, top)).map((name) => `${top}/${name}/src`),
    ))
      for (const path of readdirSync(join(ROOT, project), { recursive: true }).filter((name) =>
        /(?<!\.test)\.ts$/.test(name),
      ))
        for (const [, call] of readFileSync(join(ROOT, project, path), 'utf8').matchAll(
          /(?<!function )newObjectKey\(([^)]*)/g,
        ))
          (found[`${project}/${path}`] ??= []).push(/'(.*)'/.exec(call)?.[1]);
    expect(found).toEqual(WRITERS);
  });

  test('finds a use for every object that the product wrote, also through parts within parts', async () => {
    const kinds = new Set(Object.keys(whole).map((key) => key.split('/')[1]));
    expect([...kinds, 'simulations'].sort()).toEqual([...new Set(Object.values(WRITERS).flat())].sort());
    await scrub(site, { removeBefore: inAnHour() });
    const left = filesIn(site.objectsDir);
    // An upload without measurements leaves an empty pack.
    expect(Object.keys(whole).filter((key) => !left[key] && !whole[key].startsWith('e3b0c442'))).toEqual([]);
    whole = left;
  });

  test('a flipped bit in a pack gives no number, and is mended from the raw file', async () => {
    const { path, pack, load } = await measurement();
    const sound = await load();
    flip(pack);
    await expect(load()).rejects.toThrow(`The parsed form of ${path} no longer matches its hash`);
    expect(await damage()).toEqual([
      `Tenant simulated-fab, project simulated-lot: the parsed form of file ${path} does not match its hash (object ${pack.key})`,
    ]);
    expect(await damage({ spares: {} })).toEqual([]);
    expect(await load()).toEqual(sound);
  });

  test('a pack without a hash is held against its raw file, and gets one if it agrees', async () => {
    const { path, pack } = await measurement();
    const hashes = () => site.sql('SELECT key, pack_sha256 FROM readings ORDER BY tenant_id, key');
    const before = await hashes();
    await site.sql('UPDATE readings SET pack_sha256 = NULL');
    flip(pack);
    expect(await damage()).toEqual([expect.stringContaining(`${path} differs from its raw file`)]);
    expect((await hashes()).filter((row, i) => row.pack_sha256 !== before[i].pack_sha256)).toHaveLength(1);
    expect(await damage({ spares: {} })).toEqual([]);
    expect([await hashes(), filesIn(site.objectsDir)]).toEqual([before, whole]);
  });

  test('a damaged raw file is named by the scrub and by a backup, and is mended from a folder of originals', async () => {
    const { path, raw } = await measurement();
    const [originals, file] = [temporaryFolder(), newFile()];
    await site.admin(['export-tenant', world.fab.name, file]);
    execFileSync('tar', ['-xzf', file, '-C', originals, 'projects']);
    flip(raw);
    const named = {
      status: 1,
      stdout: expect.stringContaining(`project simulated-lot: file ${path} does not match its hash`),
    };
    expect(await site.admin(['scrub'])).toMatchObject(named);
    copyFileSync(world.fixture, file);
    expect(await site.admin(['backup', file])).toMatchObject(named);
    expect(readFileSync(file).equals(readFileSync(world.fixture))).toBe(true);
    expect((await opened(`${file}.damaged`)).summary).toMatchObject({ damaged: 1, damage: [named.stdout] });
    expect(await damage({ spares: { archive: () => createReadStream(`${file}.damaged`) } })).toHaveLength(1);
    expect(await site.admin(['scrub', '--repair-from', originals])).toMatchObject({ status: 0 });
    expect(filesIn(site.objectsDir)).toEqual(whole);
  });

  test('each object is missed when it is lost, cut or changed, and a backup mends them all', async () => {
    const keys = Object.keys(whole);
    const harms = [
      (key) => rmSync(pathOf(key)),
      (key) => truncateSync(pathOf(key), 20),
      (key) => flip({ key, at: 30 }),
    ];
    for (const parity of [0, 1]) {
      const harmed = keys.filter((_, i) => i % 2 === parity);
      harmed.forEach((key, i) => harms[i % 3](key));
      const lines = (await damage({ removeBefore: inAnHour() })).join('\n');
      // A verification's points are known only through its index.
      expect(harmed.filter((key) => !lines.includes(key) && !key.includes('/verifications/'))).toEqual([]);
      expect(lines).toMatch(
        /project simulated-lot: a part of (verification 1|round \d of release simulated-1.0)/,
      );
      expect(await damage(fromBackup)).toEqual([]);
      expect(await damage()).toEqual([]);
      expect(Object.keys(filesIn(site.objectsDir)).sort()).toEqual(keys.toSorted());
    }
  });

  test('removes only old objects of its own tenants that no row mentions', async () => {
    const [old, young, mentioned, cached] = ['raw', 'raw', 'raw', 'simulations'].map((kind) =>
      newObjectKey(tenantId, kind),
    );
    const foreign = newObjectKey(randomUUID(), 'raw');
    for (const key of [old, young, mentioned, cached, foreign])
      await site.store.put(key, [Buffer.from('bytes')]);
    for (const key of [old, mentioned, cached, foreign]) utimesSync(pathOf(key), 0, 0);
    await site.sql("INSERT INTO simulations (tenant_id, key, part) VALUES ($1, 'run', $2)", [
      tenantId,
      { objectKey: cached, start: 0, size: 5 },
    ]);
    const removing = () => scrub(site, { removeBefore: new Date(Date.now() - 3_600_000) });

    await site.sql('UPDATE saved_views SET path = $1', [`see ${mentioned}`]);
    expect((await removing()).tenants[0]).toMatchObject({
      orphans: { objects: 3, removed: 0 },
      withheld: expect.stringContaining('saved_views'),
    });
    await site.sql("UPDATE saved_views SET path = '/'");
    expect(await removing()).toMatchObject({
      foreign: 1,
      tenants: [{ orphans: { removed: 2 }, damage: [] }, {}],
    });
    expect(Object.keys(filesIn(site.objectsDir)).sort()).toEqual(
      [...Object.keys(whole), young, cached, foreign].sort(),
    );
  });

  test('an edited audit entry is damage, and a store that is not there is none', async () => {
    await site.sql(
      `ALTER TABLE audit_entries DISABLE TRIGGER append_only; UPDATE audit_entries SET actor = 'other' WHERE number = 2`,
    );
    expect(await damage({ tenant: world.lab.name })).toEqual([
      expect.stringContaining('Tenant simulated-lab: the audit log is broken: Entry 2 was edited'),
    ]);
    expect(
      await site.admin(['scrub'], { WAFERLINE_OBJECTS_DIR: join(site.objectsDir, 'unmounted') }),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('says nothing about damage'),
    });
  });
}
