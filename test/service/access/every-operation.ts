import { gunzipSync } from 'node:zlib';
import { ROLES } from '@waferline/platform';
import { unzipSync } from 'fflate';
import { addCallers, CALLERS, dueTo } from './callers';
import { CASES, PUBLIC, samplesOf } from './cases';
import { graphqlOperations } from './graphql';
import { restOperations } from './rest';
import { OF_PROJECT, OF_TENANT, SLUG } from './world';

const REFUSALS = ['unauthenticated', 'forbidden', 'not-found'];
/** What a call may meet that is allowed, but finds nothing to work on. */
const HARMLESS = ['ok', 'not-found', 'conflict', 'invalid-input', 'unresolved'];
/** Workers record these at any time. */
const BACKGROUND = ['release.checked', 'release.reproduced'];
const LAPSED = ['expired', 'revoked', 'deactivated'];

function textOf(bytes) {
  if (bytes.toString('hex', 0, 2) === '1f8b') return gunzipSync(bytes).toString();
  if (bytes.toString('hex', 0, 4) !== '504b0304') return bytes.toString();
  return Object.entries(unzipSync(bytes))
    .map(([path, content]) => path + Buffer.from(content))
    .join();
}

const stringsIn = (value) =>
  typeof value === 'string'
    ? [value]
    : typeof value === 'object'
      ? Object.values(value ?? {}).flatMap(stringsIn)
      : [];

/** Hands out arguments by name, and notes in `sent` the texts among them. */
function bagOf(given, samples, sent) {
  function required(name) {
    const value = given[name] ?? samples[name];
    if (value === undefined) throw new Error(`cases.ts has no value for its argument "${name}"`);
    sent.push(...stringsIn(value));
    return value;
  }
  const fill = (members) =>
    Object.fromEntries(
      members
        .filter(([name, isRequired]) => isRequired || name in given)
        .map(([name]) => [name, required(name)]),
    );
  return { required, fill };
}

/** Declares the test. `running` gives the server, its gateway's routes and the world once they are there. */
export function everyOperationTest(running) {
  const faults = [];
  const counts = { calls: 0, refused: 0, succeeded: 0 };
  /** By caller: what they have stored in their own tenant, and so may be shown. */
  const stored = { twin: [SLUG] };
  let world, samples, secrets;

  /** An answer may repeat what its request held. */
  function leakTo(caller, bytes, sent) {
    const { role, inProject, isForeign } = CALLERS[caller];
    if (inProject) return undefined;
    const hidden = [...secrets.project, ...(role && !isForeign ? [] : secrets.tenant)];
    const known = [...sent, ...(stored[caller] ?? [])].filter((text) =>
      hidden.some((one) => text.includes(one)),
    );
    const text = known
      .sort((a, b) => b.length - a.length)
      .reduce((rest, own) => rest.replaceAll(own, ''), textOf(bytes));
    const leak = hidden.find((secret) => text.includes(secret));
    return leak && text.slice(Math.max(0, text.indexOf(leak) - 60)).slice(0, 140);
  }

  async function headersOf(caller, asSession) {
    if (asSession)
      return { cookie: `waferline_session=${(await world.issue(world.users[caller], 'session')).secret}` };
    return world.tokens[caller] ? { authorization: `Bearer ${world.tokens[caller]}` } : {};
  }

  async function tryOut(operation, turn) {
    const rules = Object.assign(
      { role: operation.writes ? 'engineer' : 'viewer', writes: operation.writes },
      ...CASES.filter(([pattern]) => pattern.test(operation.name)).map(([, rule]) => rule),
    );
    const sent = [];
    const send = operation.build(bagOf((await rules.given?.(world)) ?? {}, samples, sent));
    const slug = sent.includes(SLUG);
    const project = slug || rules.owns === 'project';
    const due = (caller) =>
      dueTo(caller, rules, { slug, project, tenant: project || rules.owns === 'tenant' });
    async function ask(caller, accepted, asSession = false) {
      const { code, bytes } = await send(await headersOf(caller, asSession));
      counts.calls++;
      if (REFUSALS.includes(code)) counts.refused++;
      if (code === 'ok') counts.succeeded++;
      const leak = leakTo(caller, bytes, sent);
      if (leak) faults.push(`${operation.name} leaks to ${caller}: ${leak}`);
      if (!accepted.includes(code))
        faults.push(`${operation.name} as ${caller}: ${code}, not ${accepted[0]}: ${bytes.subarray(0, 200)}`);
      if (operation.writes && code === 'ok' && CALLERS[caller].isForeign)
        (stored[caller] ??= []).push(...sent);
    }
    // One query refuses all of the lapsed, so they take turns.
    const callers = Object.keys(CALLERS).filter(
      (name) => !LAPSED.includes(name) || name === LAPSED[turn % LAPSED.length],
    );
    const allowed = callers.filter((caller) => due(caller) === 'ok');
    const askTheRest = () =>
      Promise.all(
        callers
          .filter((caller) => !allowed.includes(caller))
          .map((caller) => ask(caller, due(caller) === 'own' ? HARMLESS : [due(caller)])),
      );

    // Work on the project is dear. Every role does it, and the limited callers who may take turns.
    const limited = allowed.filter((caller) => !ROLES.includes(caller));
    const resting = project ? limited.toSpliced(turn % limited.length, 1) : [];
    const working = allowed.filter((caller) => !resting.includes(caller));

    if (!operation.writes) {
      // These come first, to fill the gateway's caches.
      await Promise.all(working.map((caller) => ask(caller, ['ok'])));
      return askTheRest();
    }
    const entries = () =>
      world.query((tx) => tx.auditEntry.count({ where: { action: { notIn: BACKGROUND } } }));
    const before = await entries();
    await askTheRest();
    if ((await entries()) !== before)
      faults.push(`${operation.name} changed the tenant for a caller who may not`);
    const first = rules.by ?? allowed[0];
    await ask(first, ['ok'], rules.session);
    if (!rules.alone) for (const caller of working) if (caller !== first) await ask(caller, HARMLESS);
  }

  test('every operation serves those who may call it, refuses the rest, and leaks nothing', async () => {
    const { platform, routes, gateway } = running();
    ({ world } = running());
    await addCallers(world);
    samples = await samplesOf(world);
    secrets = {
      project: [OF_PROJECT, world.run.id, samples.sha256],
      tenant: [OF_TENANT, world.tenantId, world.users.admin.id],
    };
    const document = await (await platform.request(undefined, '/api/v1/openapi.json')).json();
    const operations = [
      ...restOperations(platform, routes, document),
      ...graphqlOperations(platform, gateway),
    ];

    for (const [turn, operation] of operations.toSorted((a, b) => a.writes - b.writes).entries()) {
      counts[operation.kind] = (counts[operation.kind] ?? 0) + 1;
      if (PUBLIC.includes(operation.name)) {
        const { code, bytes } = await operation.bare();
        counts.calls++;
        if (code === 'internal' || leakTo('nobody', bytes, [])) faults.push(`${operation.name}: ${bytes}`);
      } else
        await tryOut(operation, turn).catch(({ message }) =>
          faults.push(`${operation.name} cannot be tried: ${message}`),
        );
    }
    const figures = { operations: operations.length, callers: Object.keys(CALLERS).length, ...counts };
    process.stdout.write(
      `Access: ${Object.entries(figures)
        .map(([name, count]) => `${count} ${name}`)
        .join(', ')}\n`,
    );
    expect(faults).toEqual([]);
    expect(counts['field resolvers']).toBeGreaterThan(60);
  });
}
