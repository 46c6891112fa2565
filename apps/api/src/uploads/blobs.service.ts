import { Injectable } from '@nestjs/common';
import { blobsOf } from '@waferline/catalogue';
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
    const known = await this.as(actor, (tx) => blobsOf(tx, hashes));
    return [...hashes].filter((hash) => !known.has(hash));
  }

  /** Streams a request's files into one object. */
  async store(actor: Actor, { content, received }: IncomingFiles): Promise<ReceivedBlob[]> {
    const raw = new RawFiles(this.platform.store, actor.tenantId, (work) => this.as(actor, work));
    await raw.put(content, received);
    await this.as(actor, (tx) => raw.record(tx));
    return received.map(({ name, sha256, size }) => ({ name, sha256, size }));
  }

  async read(actor: Actor, sha256: string): Promise<Uint8Array> {
    const blob = await this.as(actor, (tx) =>
      tx.blob.findFirst({ where: { sha256: sha256Text.parse(sha256) } }),
    );
    return readBlob(this.platform.store, found(blob, `file with hash ${sha256}`));
  }
}
