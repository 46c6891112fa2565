import { Injectable } from '@nestjs/common';
import { hiddenBlob, noteSent, reachableBlobs } from '@waferline/catalogue';
import { found, RawFiles, readBlob, type Actor } from '@waferline/platform';
import { z } from 'zod';
import { TenantService } from '../http/tenant-service';
import type { IncomingFiles, ReceivedBlob } from './incoming-files';

export const sha256Text = z.string().regex(/^[0-9a-f]{64}$/, 'is not a lower-case SHA-256');
export const hashList = z.object({ hashes: z.array(sha256Text).max(10_000) });

/** Raw files, addressed by their hash within a tenant. */
@Injectable()
export class BlobsService extends TenantService {
  async missing(actor: Actor, input: unknown): Promise<string[]> {
    const hashes = new Set(hashList.parse(input).hashes);
    const known = await this.as(actor, (tx) => reachableBlobs(tx, actor, hashes));
    return [...hashes].filter((hash) => !known.has(hash));
  }

  /** Streams a request's files into one object. */
  async store(actor: Actor, { content, received }: IncomingFiles): Promise<ReceivedBlob[]> {
    const raw = new RawFiles(this.platform.store, actor.tenantId, (work) => this.as(actor, work));
    await raw.put(content, received);
    await this.as(actor, async (tx) => {
      await raw.record(tx);
      await noteSent(tx, actor, received);
    });
    return received.map(({ name, sha256, size }) => ({ name, sha256, size }));
  }

  async read(actor: Actor, sha256: string): Promise<Uint8Array> {
    const where = { sha256: sha256Text.parse(sha256) };
    const blob = await this.as(actor, async (tx) =>
      (await hiddenBlob(tx, actor, [where])) ? null : tx.blob.findFirst({ where }),
    );
    return readBlob(this.platform.store, found(blob, `file with hash ${sha256}`));
  }
}
