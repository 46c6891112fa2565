import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { runCli } from './cli';
import { cookieJar } from './cookie-jar';

export const CLIENT = { client_id: 'waferline', client_secret: 'known to both ends' };

/** A real OpenID Connect provider on loopback, which knows these tenants of the platform. */
export async function startProvider(platform, tenants) {
  const redirects = tenants.map((name) => `${platform.url}/sso/${encodeURIComponent(name)}`);
  const child = fork(join(__dirname, 'identity-provider-main.mjs'), [JSON.stringify(CLIENT), ...redirects], {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const exited = once(child, 'exit');
  const [issuer] = await Promise.race([once(child, 'message'), exited]);
  if (child.exitCode !== null) throw new Error('The provider did not start');
  return {
    issuer,
    /** A person is their claims, and with `only`, 'id_token' or 'userinfo', where those are given. */
    async set(change) {
      child.send(change);
      await once(child, 'message');
    },
    /** Runs `waferline admin sso set`. */
    adopt: (tenant, ...flags) =>
      runCli(['admin', 'sso', 'set', tenant, '--issuer', issuer, '--client-id', CLIENT.client_id, ...flags], {
        env: { WAFERLINE_DATA_DIR: platform.dataDir, WAFERLINE_CLIENT_SECRET: CLIENT.client_secret },
      }),
    /** Follows an authorization URL as this subject, and gives the query that the browser would bring back. */
    async visit(url, subject) {
      const browser = cookieJar();
      let at = new URL(url);
      while (at.origin === issuer) {
        const form = { method: 'POST', body: new URLSearchParams({ subject }) };
        const response = await browser.fetch(at, at.pathname.startsWith('/interaction/') ? form : {});
        if (!response.headers.has('location')) throw new Error(await response.text());
        at = new URL(response.headers.get('location'), at);
      }
      return at.search;
    },
    async stop() {
      child.kill();
      await exited;
    },
  };
}
