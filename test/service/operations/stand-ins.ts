import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';

const [servers, sockets] = [[], new Set()];
afterAll(() => {
  servers.forEach((server) => server.close());
  sockets.forEach((socket) => socket.destroy());
});

const kept = (socket) => sockets.add(socket.on('error', () => undefined)) && socket;

async function portOf(server) {
  servers.push(server.on('connection', kept));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A way to the database that can fall silent, as a broken network does, or close every new connection. */
export async function wayTo(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const held = [];
  const way = { state: 'open' };
  url.port = await portOf(
    createServer({ noDelay: true }, (near) => {
      if (way.state === 'closed') return near.destroy();
      const far = kept(connect({ ...target, noDelay: true }));
      for (const [from, to] of [
        [near, far],
        [far, near],
      ])
        from
          .on('data', (data) => (way.state === 'silent' ? held.push(() => to.write(data)) : to.write(data)))
          .on('close', () => to.end());
    }),
  );
  return Object.assign(way, {
    url: url.href,
    reopen() {
      way.state = 'open';
      held.splice(0).forEach((send) => send());
    },
  });
}

/** Refuses every command, and quotes it as Redis does one that it does not know. */
export const refusingRedis = () =>
  portOf(
    createServer((socket) =>
      socket.on('data', (data) => {
        for (const command of String(data)
          .split(/^\*\d+\r\n/m)
          .slice(1))
          socket.write(`-ERR unknown command ${command.replace(/\s+/g, ' ')}\r\n`);
      }),
    ),
  );

/** Refuses every signature, and quotes it as S3 does. */
export const refusingS3 = () =>
  portOf(
    createHttpServer(({ headers }, response) =>
      response
        .writeHead(403, { 'content-type': 'application/xml' })
        .end(
          `<Error><Code>SignatureDoesNotMatch</Code><Message>The signature does not match</Message><SignatureProvided>${headers.authorization}</SignatureProvided></Error>`,
        ),
    ),
  );
