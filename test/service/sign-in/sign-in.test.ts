import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { openEmbeddedDatabase } from '@waferline/platform';
import { sharedPlatform } from '../../support/platform';
import { browserGuardTests } from './browser-guards';
import { singleSignOnTests } from './single-sign-on';
import { throttlingTests } from './throttling';

const platform = sharedPlatform();
/** A second gateway on the shared database, as behind a proxy. */
const replica = {};
let postgres, child;

beforeAll(async () => {
  postgres = await openEmbeddedDatabase(platform.dataDir);
  child = spawn(
    process.execPath,
    [join(__dirname, '../../../bin/waferline.js'), 'run', 'api', '--port', '0'],
    {
      env: {
        ...process.env,
        DATABASE_URL: postgres.applicationUrl,
        WAFERLINE_OBJECTS_DIR: join(platform.dataDir, 'objects'),
        WAFERLINE_PUBLIC_URL: platform.url,
        WAFERLINE_TRUST_PROXY: '1',
        WAFERLINE_SIGN_IN_ATTEMPTS: '2',
        WAFERLINE_SESSION_HOURS: '3',
      },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const [output] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  [, replica.url] = /ready at (\S+)\. /.exec(output);
});
afterAll(async () => {
  if (child?.kill()) await once(child, 'exit');
  await postgres?.close();
});

describe('single sign-on', () => singleSignOnTests(platform, replica));
describe('throttling', () => throttlingTests(platform, replica));
describe('guards for browsers', () => browserGuardTests(platform, replica));
