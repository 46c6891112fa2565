import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { temporaryFolder } from '../../support/cli';
import { Child, freePort } from './child';

const refuse = (status, code) => (request, response) =>
  request.resume().on('end', () => response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`));

/** What may stand in for the store's answer. `pass` forwards the request, and gives that answer. */
export const FAULTS = {
  slowDown: refuse(503, 'SlowDown'),
  internal: refuse(500, 'InternalError'),
  denied: refuse(403, 'AccessDenied'),
  full: refuse(507, 'XMinioStorageFull'),
  overQuota: refuse(400, 'XMinioAdminBucketQuotaExceeded'),
  missing: refuse(404, 'NoSuchKey'),
  reset: (request) => request.socket.destroy(),
  silent: (request) => request.resume(),
  answerLost: (request, _, pass) => pass(() => request.socket.destroy()),
  answerCut: (request, response, pass) =>
    pass((answer) =>
      response.writeHead(answer.statusCode, answer.headers).write('', () => request.socket.destroy()),
    ),
};

/** s3rver, behind a proxy. Its `interfere(request)` may give one of FAULTS. */
export async function startS3() {
  const port = await freePort();
  const options = {
    port,
    address: '127.0.0.1',
    directory: temporaryFolder(),
    silent: true,
    vhostBuckets: false,
  };
  const script = `new (require(${JSON.stringify(require.resolve('@20minutes/s3rver'))}))(${JSON.stringify(options)})
    .run().then(() => console.log('listening'))`;
  // It makes the tokens of its listings with DES.
  const server = new Child(process.execPath, ['--openssl-legacy-provider', '-e', script], {
    ready: /listening/,
  });
  await server.start();

  const proxy = createServer((request, response) => {
    const { method, url: path, headers } = request;
    const pass = (take) =>
      request.pipe(
        forward({ host: '127.0.0.1', port, method, path, headers }, take).on('error', () =>
          response.destroy(),
        ),
      );
    const fault = s3.interfere(request);
    if (fault) fault(request, response, pass);
    else pass((answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');

  const s3 = {
    interfere: () => undefined,
    env: {
      S3_ENDPOINT: `http://127.0.0.1:${proxy.address().port}`,
      S3_ACCESS_KEY: 'S3RVER',
      S3_SECRET_KEY: 'S3RVER',
    },
    async stop() {
      proxy.close().closeAllConnections();
      await server.kill();
    },
  };
  return s3;
}
