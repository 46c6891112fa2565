import { resolve } from 'node:path';
import type { z } from 'zod';
import type { storeSettings } from '../configuration';
import { SetupError } from '../setup-error';
import { FolderStore } from './folder-store';
import type { ObjectStore } from './object-store';
import { S3Bucket } from './s3-bucket';
import { S3Store } from './s3-store';

export function openStore(settings: z.output<typeof storeSettings>): ObjectStore {
  const { S3_ENDPOINT: endpoint, S3_ACCESS_KEY: accessKey, S3_SECRET_KEY: secretKey } = settings;
  if (endpoint) {
    if (!accessKey || !secretKey) throw new SetupError('S3_ENDPOINT needs S3_ACCESS_KEY and S3_SECRET_KEY');
    const [name, region] = [settings.S3_BUCKET, settings.S3_REGION];
    return new S3Store(new S3Bucket({ endpoint, accessKey, secretKey, name, region }));
  }
  if (!settings.WAFERLINE_OBJECTS_DIR)
    throw new SetupError('Set S3_ENDPOINT, or WAFERLINE_OBJECTS_DIR to a folder that all processes share');
  return new FolderStore(resolve(settings.WAFERLINE_OBJECTS_DIR));
}
