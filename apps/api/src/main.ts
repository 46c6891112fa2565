import { setFlagsFromString } from 'node:v8';
import { runService } from '@waferline/platform';
import { trackRequests } from './operations/draining';
import { nestLog } from './operations/nest-log';

// Otherwise graphql-js looks for a second copy of itself at every value that it sends. It decides as it loads.
process.env.NODE_ENV ??= 'production';
// Otherwise V8 lets garbage grow to three times what the gateway keeps of projects before it collects any.
setFlagsFromString('--heap-growing-percent=50');

void runService('api', async (platform) => {
  const { createGateway } = await import('./gateway');
  const gateway = await createGateway(platform, nestLog(platform));
  const finishRequests = trackRequests(gateway.getHttpServer(), platform);
  await gateway.listen(platform.config.WAFERLINE_PORT, platform.config.WAFERLINE_HOST);
  // Prisma takes half a second over its first query, which no request should wait for.
  platform.database.tenantsWithWork().catch((err: unknown) => platform.log.warn({ err }, 'No database yet'));
  const address = await gateway.getUrl();
  if (!process.send) console.log(`Waferline's gateway is ready at ${address}. Ctrl-C stops it.`);
  return { detail: address, stop: () => finishRequests().then(() => gateway.close()) };
});
