import { lock } from '@waferline/platform';
import { libraryFiles } from '../../support/library';
import { BAD, GOOD, LIMITS, quickRules, refusal } from '../../support/sign-off';
import { eventually } from '../../support/waiting';

export function changeTests(tenantOf) {
  let tenant, p;
  const SCOPED = { ...GOOD, rules: 'two', lots: ['A'] };
  beforeAll(async () => {
    p = await (tenant = tenantOf()).project('changes');
    await p.checked('r', SCOPED);
  });

  const edit = async (body) => expect((await p.call('engineer', 'definition', 'PUT', body)).status).toBe(200);
  const checkOf = async (name, wanted) =>
    (await p.json('viewer', `releases/${name}/checks`)).find(({ id }) => id === wanted);
  const flagsOf = async (name) => (await checkOf(name, 'flags')).findings.map(({ flag }) => flag);
  const ofProject = { project: { slug: 'changes' } };

  const CHANGES = {
    measurements: () => p.send({ firstWafer: 2 }),
    async devices() {
      const { data } = await tenant.graphql('viewer', '{ project(slug: "changes") { deviceRows } }');
      await edit({
        devices: data.project.deviceRows.map((row) => (row.w_um ? { ...row, w_um: 1.001 * row.w_um } : row)),
      });
    },
    settings: () => edit({ settings: `${LIMITS}verify_vbe: [0.73 V, 0.95 V]\n` }),
    rules: () => p.saveRules('two', `# Edited\n${quickRules(2)}`),
    async flags() {
      await p.checked('other', BAD);
      await p.act('engineer', 'other', 'review-flags', {
        flags: await flagsOf('other'),
        note: 'As simulated',
      });
    },
    async previous() {
      await p.checked('earlier');
      await p.act('bob', 'earlier', 'approve');
    },
  };

  test.each(Object.keys(CHANGES))(
    'a change of %s voids an approval, for the next round too',
    async (kind) => {
      const { round } = await p.act('ann', 'r', 'approve');
      await CHANGES[kind]();
      await p.idle();
      const { outdated, changed, approvals } = await p.get('r');
      expect([outdated, changed, approvals.at(-1).isVoid]).toEqual([
        true,
        expect.arrayContaining([kind]),
        true,
      ]);
      expect(changed.filter((other) => ![kind, 'results'].includes(other))).toEqual([]);
      expect(await p.act('bob', 'r', 'approve')).toMatchObject(refusal('conflict', 'is outdated'));

      const next = await p.rechecked('r');
      expect(next).toMatchObject({ outdated: false, round: { number: round.number + 1, changed } });
      expect(next.approvals.filter(({ isVoid }) => !isVoid)).toEqual([]);
      expect(await p.act('bob', 'r', 'approve', { round: round.number })).toMatchObject(
        refusal('conflict', 'not what you saw'),
      );
    },
  );

  test('undoing a change does not bring an approval back', async () => {
    await p.act('ann', 'r', 'approve');
    await edit({ settings: `${LIMITS}verify_vbe: [0.74 V, 0.95 V]\n` });
    await CHANGES.settings();
    await p.idle();
    const { changed, approvals } = await p.get('r');
    expect([changed, approvals.at(-1).isVoid]).toEqual([['settings'], true]);
    await p.rechecked('r');
  });

  test('whoever edits the rules of an open release becomes its author, and a misspelt guard is refused', async () => {
    await p.saveRules('pair', quickRules(2));
    await p.checked('lowered', { ...GOOD, rules: 'pair' });
    expect(await p.act('bob', 'lowered', 'approve', { rnd: 9 })).toMatchObject(
      refusal('invalid-input', 'rnd'),
    );
    expect((await p.call('ann', 'rule-sets/pair', 'PUT', { text: quickRules(1) })).status).toBe(200);
    await p.rechecked('lowered');
    expect(await p.act('ann', 'lowered', 'approve')).toMatchObject(refusal('forbidden', 'author'));
  });

  test('a review of flags settles their finding, and takes only a digest that a finding has', async () => {
    expect((await checkOf('r', 'flags')).status).toBe('passed');
    const flags = [{ ...(await flagsOf('r'))[0], digest: 'guessed' }];
    expect(await p.act('engineer', 'r', 'review-flags', { flags, note: 'Fine' })).toMatchObject(
      refusal('conflict'),
    );
  });

  test("another lot, the same files again, a later library version and another library's release change nothing", async () => {
    await p.addLibrary('other', libraryFiles());
    await p.checked('first-of-other', { library: 'other' });
    await p.addLibrary('third', libraryFiles());
    await p.checked('first-of-third', { library: 'third' });
    await p.act('ann', 'first-of-third', 'approve');
    expect(await p.get('first-of-other')).toMatchObject({ outdated: false, round: { previous: 'earlier' } });

    await p.send({ settings: LIMITS });
    await p.idle();
    await p.rechecked('r');
    await p.send({ lot: 'B' });
    await p.send();
    await p.addLibrary('npn', { ...libraryFiles(), 'npn.lib': '* Later\n.include models/npn.mod\n' });
    await p.idle();
    expect(await p.get('r')).toMatchObject({ outdated: false, round: { evidence: { lots: 1, wafers: 2 } } });
  });

  test('an approval that waits behind an edit sees it', async () => {
    let approving;
    await tenant.query(async (tx) => {
      const { id, settings } = await tx.project.findFirst({ where: ofProject.project });
      await lock(tx, id);
      approving = p.act('ann', 'r', 'approve');
      await eventually(async () =>
        expect(
          await tx.$queryRaw`SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND NOT granted`,
        ).not.toEqual([]),
      );
      await tx.project.updateMany({
        where: { id },
        data: { settings: { ...settings, limits: { ic: '20 %' } } },
      });
    });
    expect(await approving).toMatchObject(refusal('conflict', 'the settings changed'));
  });

  test('results that were given up, or that another version computed, fail the check for stale results', async () => {
    await tenant.query(async (tx) => {
      await tx.task.updateMany({ where: { kind: 'analyse', upload: ofProject }, data: { status: 'failed' } });
      await tx.$executeRaw`
        WITH older AS (
          INSERT INTO run_recipes (id, document)
          SELECT gen_random_uuid(), jsonb_set(document, '{methods,0,version}', '0') FROM run_recipes
          WHERE id = (SELECT recipe_id FROM runs JOIN results r ON run_id = runs.id JOIN projects p ON p.id = r.project_id
                      WHERE slug = 'changes' AND wafer = '02' ORDER BY r.id LIMIT 1)
          RETURNING id)
        UPDATE runs SET recipe_id = (SELECT id FROM older)
        WHERE id IN (SELECT run_id FROM results r JOIN projects p ON p.id = r.project_id WHERE slug = 'changes' AND wafer = '02')`;
    });
    expect((await p.get('r')).changed).toContain('results');
    await p.rechecked('r');
    const { status, findings } = await checkOf('r', 'stale');
    expect([status, ...findings.map(({ subject, note }) => `${subject}: ${note}`)]).toEqual([
      'failed',
      'A/01: Its analysis was given up, and can be retried',
      'A/02: Its analysis was given up, and can be retried',
      expect.stringMatching(/^A\/02: Its results come from another version of method /),
    ]);
  });
}
