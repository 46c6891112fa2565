import * as http from 'node:http';
import * as https from 'node:https';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import type { Client } from 'minio';
import { storeIsDown, storeIsFull } from '../outage';
import type { ListedObject } from './object-store';

export interface BucketAddress {
  endpoint: string;
  accessKey: string;
  secretKey: string;
  name: string;
  region?: string;
}

/** The minio client sets no time limit of its own. */
const SILENCE_MS = 30_000;
const RETRY_PAUSES_MS = [100, 400];
/** The most that S3 lists at once. */
const PAGE = 1000;
/** MinIO's codes for a full disk and for a bucket's quota, and Ceph's for a quota. */
const FULL = ['XMinioStorageFull', 'XMinioAdminBucketQuotaExceeded', 'QuotaExceeded'];
/** The statuses that the minio client turns into an error without reading the answer, which would hold its socket. */
const UNREAD = [408, 429, 499, 500, 502, 503, 504, 520];

const codeOf = (error: unknown): string => String((error as { code?: unknown }).code);

/** Single requests to MinIO or S3. Each may be repeated, and is tried three times before it counts as an outage. */
export class S3Bucket {
  private client?: Promise<Client>;

  constructor(
    private readonly address: BucketAddress,
    private readonly silenceMs = SILENCE_MS,
  ) {}

  /** The client sends the body's hash, which the server checks. Up to 64 MiB, beyond which it would upload in parts. */
  async put(key: string, body: Buffer): Promise<void> {
    await this.ask((client, bucket) => client.putObject(bucket, key, body));
  }

  /** At least one byte must be asked for, as the client takes none to mean all. Undefined where there is no such key. */
  get(key: string, start: number, size: number): Promise<Buffer | undefined> {
    return this.ask(async (client, bucket) => {
      try {
        const bytes = await buffer(await client.getPartialObject(bucket, key, start, size));
        // HTTP lets a server answer a range with the whole.
        return bytes.length > size ? bytes.subarray(start, start + size) : bytes;
      } catch (error) {
        if (codeOf(error) === 'InvalidRange') return Buffer.alloc(0);
        if (codeOf(error) === 'NoSuchKey') return undefined;
        throw error;
      }
    });
  }

  remove(key: string): Promise<void> {
    return this.ask((client, bucket) => client.removeObject(bucket, key));
  }

  /** In the order of the keys' bytes. */
  async *list(prefix: string): AsyncGenerator<ListedObject> {
    for (let token = '', hasMore = true; hasMore;) {
      const page = await this.ask((client, bucket) =>
        client.listObjectsV2Query(bucket, prefix, token, '', PAGE, ''),
      );
      for (const object of page.objects)
        if (object.name)
          yield { key: object.name, size: Number(object.size), modifiedAt: object.lastModified };
      [token, hasMore] = [page.nextContinuationToken, page.isTruncated];
    }
  }

  ensureExists(): Promise<void> {
    return this.ask(async (client, bucket) => {
      // Where another process makes it first, the next try finds it.
      if (!(await client.bucketExists(bucket))) await client.makeBucket(bucket, this.address.region);
    });
  }

  private async ask<T>(request: (client: Client, bucket: string) => Promise<T>): Promise<T> {
    const client = await (this.client ??= this.connect());
    for (let attempt = 0; ; attempt++) {
      try {
        return await request(client, this.address.name);
      } catch (error) {
        if (FULL.includes(codeOf(error))) throw storeIsFull(error);
        if (attempt === RETRY_PAUSES_MS.length) throw storeIsDown(error);
        await setTimeout(RETRY_PAUSES_MS[attempt] * (1 + Math.random()));
      }
    }
  }

  /** The package loads slowly, and only this store needs it. */
  private async connect(): Promise<Client> {
    const { Client } = await import('minio');
    const { endpoint, accessKey, secretKey, region } = this.address;
    const { protocol, hostname, port } = new URL(endpoint);
    const useSSL = protocol === 'https:';
    const transport = useSSL ? https : http;
    const request = (
      options: http.RequestOptions,
      answer: (response: http.IncomingMessage) => void,
    ): http.ClientRequest => {
      const sent = transport.request({ ...options, timeout: this.silenceMs }, (response) => {
        if (UNREAD.includes(response.statusCode ?? 0)) response.resume();
        answer(response);
      });
      return sent.on('timeout', () => sent.destroy(new Error(`${hostname} does not answer`)));
    };
    return new Client({
      endPoint: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port) || undefined,
      useSSL,
      accessKey,
      secretKey,
      region,
      transport: { request: request as typeof http.request },
      // Its own retries leave out broken connections, and write to the console.
      retryOptions: { disableRetry: true },
    });
  }
}
