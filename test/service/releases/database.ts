import { BAD, emailOf, GOOD } from '../../support/sign-off';

const release = (name) => `(SELECT id FROM releases WHERE name = '${name}')`;
const round = (name) => `(SELECT id FROM release_rounds WHERE release_id = ${release(name)})`;
const update = (name, changes) => `UPDATE releases SET ${changes} WHERE name = '${name}'`;
const approve = (name, person) =>
  `INSERT INTO release_approvals (round_id, revocations, created_by) VALUES (${round(name)}, 0, '${emailOf(person)}')`;
const waive = (name, person) =>
  `INSERT INTO release_waivers (round_id, check_id, reason, created_by) VALUES (${round(name)}, 'limits', 'r', '${emailOf(person)}')`;
const publish = (name) => update(name, "state = 'released'");

export function databaseTests(tenantOf) {
  let tenant;
  beforeAll(async () => {
    const p = await (tenant = tenantOf()).project('sql');
    await p.checked('out');
    await p.act('ann', 'out', 'approve');
    await p.checked('open', { ...GOOD, rules: 'two' }, 'admin');
    await p.checked('blocked', BAD, 'admin');
  });

  describe.each(['application', 'owner'])("the %s's role", (role) => {
    const refused = async (statements, why) => {
      for (const sql of statements) {
        const outcome = await tenant.sql(role, sql).catch(({ message }) => message);
        expect([sql, outcome]).toEqual([sql, expect.stringMatching(why)]);
      }
    };

    test('releases only with enough approvals by approvers who are no authors', async () => {
      const both = `${approve('open', 'ann')}; ${approve('open', 'bob')}`;
      await tenant.sql(role, `${both}; ${publish('open')}`);
      await tenant.sql(
        role,
        `${waive('blocked', 'ann')}; ${approve('blocked', 'ann')}; ${publish('blocked')}`,
      );
      await refused(
        [
          approve('open', 'admin'),
          approve('open', 'viewer'),
          approve('open', 'engineer'),
          waive('blocked', 'admin'),
        ],
        /Only an approver who is no author/,
      );
      await refused([approve('blocked', 'ann')], /has no waiver/);
      await refused([`${approve('open', 'ann')}; ${approve('open', 'ann')}`], /duplicate key/);
      const demote = `UPDATE users SET role = 'viewer' WHERE email = '${emailOf('bob')}'`;
      await refused(
        [
          publish('open'),
          `${approve('open', 'ann')}; ${publish('open')}`,
          `${both}; ${demote}; ${publish('open')}`,
        ],
        /lacks approvals/,
      );
      await refused([update('open', "state = 'draft', authors = '{}'")], /stays an author/);
      await refused(
        [
          update('open', 'section = name'),
          `${both}; ${update('open', "state = 'released', section = name")}`,
          `${update('open', "state = 'draft'")}; ${update('open', "state = 'review'")}`,
          `${update('open', "state = 'draft'")}; ${update('open', "state = 'checking'")}`,
        ],
        /cannot change like this/,
      );
      await refused(
        [`${update('open', "state = 'checking', round = 2")}; ${update('open', "state = 'review'")}`],
        /have not ended/,
      );
      await refused(
        [
          `INSERT INTO releases (project_id, number, name, created_by, authors, version_id, lots, rule_set, state)
           SELECT project_id, 99, 'new', created_by, authors, version_id, lots, rule_set, state FROM releases WHERE name = 'out'`,
        ],
        /begins as a draft/,
      );
    });

    test('cannot change what was released', async () => {
      await refused(
        [
          "state = 'review'",
          "state = 'draft'",
          "note = 'x'",
          "lots = '{B}'",
          "state = 'checking', round = 2",
        ].map((change) => update('out', change)),
        /cannot change like this/,
      );
      await refused(
        [update('out', `state = 'superseded', superseded_by_id = ${release('open')}`)],
        /Only a later release/,
      );
      await refused([update('out', "state = 'withdrawn'")], /ending_has_reason/);
      await refused([approve('out', 'bob'), waive('out', 'bob')], /not in review/);
      await refused(
        [
          `INSERT INTO release_files (round_id, sha256) SELECT ${round('out')}, sha256 FROM blobs ON CONFLICT DO NOTHING`,
        ],
        /takes no more files/,
      );
      const kept = [
        'release_approvals',
        'release_waivers',
        'waiver_revocations',
        'release_comments',
        'release_files',
      ].concat(['release_rounds', 'rule_sets', 'flag_reviews', 'signing_keys']);
      await refused(
        [
          ...[...kept, 'releases'].flatMap((table) => [`DELETE FROM ${table}`, `TRUNCATE ${table} CASCADE`]),
          ...[...kept, 'library_versions'].map((table) => `UPDATE ${table} SET tenant_id = tenant_id`),
          `UPDATE release_rounds SET summary = '{"checks": []}' WHERE id = ${round('blocked')}`,
          'TRUNCATE blobs CASCADE',
        ],
        /permission denied|is immutable/,
      );
    });

    test('cannot delete its raw files or its library version', async () => {
      const held = `SELECT sha256 FROM release_files WHERE round_id = ${round('out')}`;
      await refused(
        [
          `DELETE FROM files; DELETE FROM blobs WHERE sha256 IN (${held})`,
          `DELETE FROM library_versions WHERE id = (SELECT version_id FROM releases WHERE name = 'out')`,
        ],
        role === 'owner' ? /foreign key constraint "release/ : /permission denied/,
      );
      const { rows } = await tenant.sql(
        role,
        `SELECT f.sha256 FROM files f JOIN uploads u ON u.id = upload_id JOIN releases r USING (project_id) WHERE r.name = 'out'
         UNION SELECT jsonb_array_elements(files)->>'sha256' FROM library_versions v JOIN releases r ON v.id = version_id WHERE r.name = 'out'
         EXCEPT ${held}`,
      );
      expect(rows).toEqual([]);
    });
  });
}
