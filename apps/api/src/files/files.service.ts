import { Injectable } from '@nestjs/common';
import { describeFile } from '@waferline/analysis';
import { hiddenBlob, readStored } from '@waferline/catalogue';
import { convert, type Converted } from '@waferline/formats';
import { ServiceError, type Actor } from '@waferline/platform';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { sha256Text } from '../uploads/blobs.service';
import type { FileDescription } from './files.types';

export const fileName = z.object({
  path: text.default('file').describe("Its extension gives a Touchstone 1 file's port count."),
});
export const conversion = fileName.extend({
  to: z
    .string()
    .regex(/^\w{1,8}$/, 'is not an extension')
    .describe('csv, xlsx, mdm, s2p and its like, ts, or zip for a Touchstone file per bias.'),
  z0: z.coerce.number().positive().default(50),
  network: text.optional(),
});

/** `inspect` and `convert` for stored files. */
@Injectable()
export class FilesService extends TenantService {
  async describe(actor: Actor, sha256: string, args: object): Promise<FileDescription> {
    const { path } = parseFilter(fileName, args);
    return describeFile(await this.read(actor, path, sha256), path);
  }

  async convert(actor: Actor, sha256: string, args: object): Promise<Converted> {
    const { path, to, ...options } = parseFilter(conversion, args);
    return convert(await this.read(actor, path, sha256), path, to, options);
  }

  private read(actor: Actor, path: string, sha256: string): Promise<Uint8Array> {
    const file = { path, sha256: sha256Text.parse(sha256) };
    return this.as(actor, async (tx) => {
      if (await hiddenBlob(tx, actor, [file]))
        throw new ServiceError('not-found', `There is no content for ${path}`);
      return readStored(tx, this.platform.store, file);
    });
  }
}
