import { Child, freePort } from './child';

/** Debian's redis-server, with a password and no persistence: killing it loses all that it held. */
export async function startRedis() {
  const [port, password] = [await freePort(), 'redis-test-password'];
  const settings = { port, bind: '127.0.0.1', requirepass: password, save: '', appendonly: 'no' };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const server = await new Child('redis-server', args, { ready: /Ready to accept/ }).start();
  return Object.assign(server, { url: `redis://:${password}@127.0.0.1:${port}/1` });
}
