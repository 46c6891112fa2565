import { allEvents, socketClient, withToken } from '../../support/subscriptions';
import { eventually } from '../../support/waiting';

const SUMMARY = 'subscription { projectProgress(project: "p") { dies } }';
const FOLLOW = { query: 'subscription { projectProgress(project: "p", follow: true) { dies } }' };

export function rateTests(deployment) {
  const { platform, tenant } = deployment;

  test('two gateways share one bucket for REST, GraphQL and subscriptions, and no other tenant feels it', async () => {
    const [busy, other] = [await tenant('busy', { requestsPerMinute: 1 }), await tenant('other')];
    const answers = await Promise.all(Array.from({ length: 12 }, (_, i) => busy.call('me', undefined, i)));
    const refused = answers.filter(({ status }) => status !== 200);
    expect(refused).toHaveLength(11);
    for (const { status, code, retryAfter, headers } of refused) {
      expect([status, code, retryAfter > 0 && retryAfter <= 60]).toEqual([429, 'rate-limited', true]);
      expect(headers).toMatchObject({
        'retry-after': String(retryAfter),
        'ratelimit-limit': '1',
        'ratelimit-remaining': '0',
        'ratelimit-reset': String(retryAfter),
        'ratelimit-policy': '1;w=60',
      });
    }
    const errors = [{ extensions: { code: 'rate-limited', limit: 1, retryAfter: expect.any(Number) } }];
    expect(await busy.call('graphql', { query: '{ viewer { id } }' })).toMatchObject({ status: 429, errors });
    await expect(allEvents(platform, busy.token, SUMMARY)).rejects.toMatchObject(errors);
    expect((await platform.request(busy.token, '/healthz')).status).toBe(200);
    const [{ id }] = await (await platform.request(busy.token, '/api/v1/tokens')).json();
    expect((await platform.request(busy.token, `/api/v1/tokens/${id}`, 'DELETE')).status).toBe(200);
    expect(await other.call('me')).toMatchObject({
      status: 200,
      headers: { 'ratelimit-limit': '1200000', 'ratelimit-remaining': '1199999' },
    });
  });

  test('a bucket fills again with time, but not beyond its limit', async () => {
    const { inside, call } = await tenant('rested', { requestsPerMinute: 4 });
    await inside((tx) =>
      tx.requestBucket.create({ data: { spent: 4, spentAt: new Date(Date.now() - 36e5) } }),
    );
    expect((await call('me')).headers['ratelimit-remaining']).toBe('3');
  });

  test("open subscriptions are capped across gateways, and a killed gateway's places lapse", async () => {
    const { call, token, inside, quota } = await tenant('subscribing', { subscriptions: 2 });
    await call('projects', { slug: 'p' });
    await inside((tx) =>
      tx.subscriptionPlace.create({ data: { id: crypto.randomUUID(), expiresAt: new Date(0) } }),
    );
    const clients = deployment.urls.map((url) => socketClient({ url }, withToken(token)));
    const open = clients.map((client) => client.iterate(FOLLOW));
    await Promise.all(open.map((events) => events.next()));
    await expect(allEvents(platform, token, SUMMARY)).rejects.toMatchObject([
      { extensions: { code: 'quota-exceeded', quota: 'subscriptions', limit: 2, used: 2 } },
    ]);
    await open[1].return();
    expect(await eventually(() => allEvents(platform, token, SUMMARY))).toHaveLength(1);
    await open[0].return();
    await eventually(async () => expect((await quota('subscriptions')).used).toBe(0));
  });
}
