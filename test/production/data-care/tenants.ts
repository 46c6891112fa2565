import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { adoptTenant, exportTenant, scrub } from '@waferline/catalogue';
import {
  bundledMigrationsDir,
  deleteTenant,
  migrate,
  newObjectKey,
  Outage,
  readExport,
  sha256Of,
  verifyChain,
} from '@waferline/platform';
import { MARKER } from '../../../libs/platform/src/objects/folder-store';
import { answersOf, contentsOf } from '../../fixtures/backups/answers';
import { simulatedFiles, writeFiles } from '../../support/campaign';
import { runCli, temporaryFolder } from '../../support/cli';
import { writeGummelCampaign } from '../../support/gummel-campaign';
import { filesIn, idOf, newFile, opened, toFile } from './world';

function unpacked(file) {
  const folder = temporaryFolder();
  execFileSync('tar', ['-xzf', file, '-C', folder]);
  return folder;
}

export function tenantTests(world) {
  const { fab, lab } = world;
  const exported = newFile();
  const naming = (tenant) => `line LIKE '%${idOf(tenant)}%'`;
  const get = (path, { token } = fab) => world.platform.request(token, `/api/v1/${path}`);
  const filesOf = (tenant) => filesIn(join(world.served.objectsDir, idOf(tenant)));

  test("an administrator's download opens with tar, and holds files and results but no secret", async () => {
    const { platform, served } = world;
    const lot = writeGummelCampaign();
    await platform.upload(fab.token, lot, 'twice');
    const files = [
      { path: '../../../../../outside', sha256: sha256Of(readFileSync(join(lot, 'small.csv'))) },
    ];
    expect(
      (await platform.request(fab.token, '/api/v1/projects/twice/uploads', 'POST', { files, draft: true }))
        .ok,
    ).toBe(true);
    await platform.idle(fab.token, 'twice');

    const file = newFile();
    const env = { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: fab.token };
    expect(await runCli(['export', '-o', file], { env })).toMatchObject({ status: 0 });
    const folder = unpacked(file);
    expect(filesIn(join(folder, 'projects/twice/uploads/1'))).toEqual(filesIn(lot));
    expect(filesIn(join(folder, 'projects/twice/uploads/2'))).toEqual({
      '_../_../_../_../_../outside': files[0].sha256,
    });
    expect(readdirSync(join(folder, 'projects/simulated-lot/libraries/simulated-npn/1'))).toContain(
      'corners.lib',
    );
    for (const path of [
      'projects/simulated-lot/results.csv',
      'projects/simulated-lot/mismatch.csv',
      'audit.jsonl',
    ])
      expect(readFileSync(join(folder, path), 'utf8')).toBe(await (await get(path)).text());
    const log = readFileSync(join(folder, 'audit.jsonl'));
    expect((await verifyChain(readExport([log]))).fault).toBeNull();
    expect(JSON.parse(log.toString().trim().split('\n').at(-1))).toMatchObject({
      action: 'tenant.export',
      actor: fab.email,
    });

    const secrets = await served.sql(
      `SELECT password_hash AS text FROM users WHERE password_hash IS NOT NULL UNION SELECT secret_hash FROM credentials UNION SELECT 'PRIVATE KEY'`,
    );
    const text = gunzipSync(readFileSync(file));
    expect(
      [...secrets.map((row) => row.text), lab.name, idOf(lab)].filter((secret) => text.includes(secret)),
    ).toEqual([]);
  });

  test('an export holds nothing of another tenant, and another installation imports it whole', async () => {
    const { served } = world;
    await exportTenant(served, fab.name, toFile(exported));
    const text = gunzipSync(readFileSync(exported));
    expect([lab.name, idOf(lab), 'simulated-dc'].filter((trace) => text.includes(trace))).toEqual([]);

    const target = await world.newSite();
    await migrate(target.access.url, bundledMigrationsDir());
    expect(await target.admin(['import-tenant', exported])).toMatchObject({ status: 0 });
    const [there, here] = [await target.contents(), await served.contents(naming(fab))];
    expect(there).toEqual({
      ...here,
      audit_entries: { rows: here.audit_entries.rows + 1, hash: expect.any(String) },
    });
    expect(filesIn(join(target.objectsDir, idOf(fab)))).toEqual(filesOf(fab));
    expect(await target.sql("SELECT nextval('results_id_seq') > max(id) AS ahead FROM results")).toEqual([
      { ahead: true },
    ]);
    await expect(adoptTenant(target, await opened(exported))).rejects.toThrow('already exists');
    expect(filesIn(join(target.objectsDir, idOf(fab)))).toEqual(filesOf(fab));
  });

  test("only the tables' owner gets past the triggers", async () => {
    const moving = await world.served.database.forTenant(idOf(fab), async (tx) => {
      await tx.$executeRaw`SELECT set_config('waferline.moving', ${idOf(fab)}, true)`;
      return tx.$queryRaw`SELECT moving_tenant()`;
    });
    expect(moving).toEqual([{ moving_tenant: false }]);
  });

  test('a deletion needs confirming, outlasts tasks and an interruption, and leaves nothing but the others', async () => {
    const { served, platform } = world;
    const [rows, objects] = [await served.contents(`NOT ${naming(fab)}`), filesOf(lab)];
    expect(await served.admin(['delete-tenant', fab.name, '--confirm', lab.name])).toMatchObject({
      status: 2,
    });
    const busy = writeFiles(temporaryFolder(), simulatedFiles({ lot: 'BUSY', wafers: 2 }));
    expect((await platform.upload(fab.token, busy, 'busy', [])).status).toBe(0);

    const failing = Object.assign(Object.create(served.store), {
      remove: () => Promise.reject(new Outage('unavailable', 'Down')),
    });
    await expect(deleteTenant(served.access, failing, fab.name)).rejects.toThrow('Down');
    expect((await get('projects')).status).toBe(401);
    expect((await scrub(served, { tenant: fab.name })).tenants[0].isBeingDeleted).toBe(true);
    expect(await served.admin(['delete-tenant', fab.name, '--confirm', fab.name])).toMatchObject({
      status: 0,
    });

    const left = await contentsOf(served.superuserUrl, `${naming(fab)} OR line LIKE '%${fab.name}%'`);
    expect(Object.keys(left).filter((table) => left[table].rows > 0)).toEqual([]);
    expect(readdirSync(served.objectsDir).sort()).toEqual([MARKER, idOf(lab), 'deleted'].sort());
    expect([await served.contents(), filesOf(lab)]).toEqual([rows, objects]);

    await served.store.put(newObjectKey(idOf(fab), 'raw'), [Buffer.from('late')]);
    expect(await scrub(served, {})).toMatchObject({ late: { objects: 1 }, foreign: 0 });
    expect(await deleteTenant(served.access, served.store, fab.name)).toMatchObject({ objects: 1 });
  });

  test('an import whose rows name the objects of another tenant is refused, and leaves nothing', async () => {
    const { served } = world;
    const [source, file, before] = [await world.newSite(), newFile(), await served.contents()];
    await migrate(source.access.url, bundledMigrationsDir());
    await adoptTenant(source, await opened(exported));
    await source.sql('UPDATE readings SET object_key = $1', [newObjectKey(idOf(lab), 'packs')]);
    await exportTenant(source, fab.name, toFile(file));
    await expect(adoptTenant(served, await opened(file))).rejects.toThrow("outside its tenant's folder");
    expect(await served.contents()).toEqual(before);
    expect(readdirSync(served.objectsDir)).not.toContain(idOf(fab));
  });

  test('imported while the others are served, it answers as before and takes new uploads', async () => {
    const { served, platform } = world;
    await adoptTenant(served, await opened(exported));
    const { 'audit.jsonl': log, 'audit/verification': verdict, ...answers } = fab.answers;
    expect(await answersOf(platform.url, fab.token, Object.keys(answers))).toMatchObject(answers);
    expect(await (await get(`audit/verification?anchor=${verdict.head}`)).json()).toMatchObject({
      intact: true,
    });
    expect((await platform.upload(fab.token, writeGummelCampaign(), 'after')).status).toBe(0);
    expect((await scrub(served, {})).tenants).toMatchObject([
      { damage: [], isBeingDeleted: false },
      { damage: [] },
    ]);
  });
}
