import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Platform } from '@waferline/platform';
import { createGateway } from '../gateway';
import { contractOf } from './contract';

async function write(folder: string): Promise<void> {
  // No request is served, so nothing reaches for the database.
  const gateway = await createGateway({ env: {} } as Platform);
  await gateway.init();
  for (const [name, text] of Object.entries(contractOf(gateway))) writeFileSync(join(folder, name), text);
  await gateway.close();
}

void write('apps/api');
