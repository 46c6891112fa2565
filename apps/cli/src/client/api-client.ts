import { request as httpRequest, type IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { CommandError } from '../command-error';

export const POLL_INTERVAL_MS = 250;

const CONNECTING_MS = 10_000;
const SILENCE_MS = 300_000;

interface Content {
  type: string;
  chunks: readonly Uint8Array[];
}

export const projectPath = (slug: string): string => `/projects/${encodeURIComponent(slug)}`;

export class ApiError extends CommandError {
  constructor(
    readonly code: string | undefined,
    message: string,
  ) {
    super(message);
  }
}

export class ApiClient {
  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  static fromEnvironment(): ApiClient {
    const { WAFERLINE_URL: url, WAFERLINE_TOKEN: token } = process.env;
    if (!url || !token)
      throw new CommandError("set WAFERLINE_URL to the server's address and WAFERLINE_TOKEN to an API token");
    return new ApiClient(url, token);
  }

  linkTo(path: string): string {
    return this.url.replace(/\/+$/, '') + path;
  }

  async request<T>(method: string, path: string, body?: object): Promise<T> {
    const content = body && { type: 'application/json', chunks: [Buffer.from(JSON.stringify(body))] };
    return this.answerOf(await this.send(method, path, content));
  }

  async post<T>(path: string, content: Content): Promise<T> {
    return this.answerOf(await this.send('POST', path, content));
  }

  async *download(path: string): AsyncGenerator<Uint8Array> {
    const body = await this.send('GET', path, undefined, { 'accept-encoding': 'gzip' });
    try {
      yield* body;
    } catch {
      throw new CommandError(`the download from ${this.url} broke off`);
    }
  }

  private answerOf<T>(body: Readable): Promise<T> {
    return json(body).catch(() => {
      throw new CommandError(`the answer from ${this.url} broke off, or is not JSON`);
    }) as Promise<T>;
  }

  /** Not by fetch, which takes longer to load than a short command runs, and copies a body several times. */
  private async send(method: string, path: string, content?: Content, more = {}): Promise<Readable> {
    const headers = {
      authorization: `Bearer ${this.token}`,
      ...(content && {
        'content-type': content.type,
        'content-length': content.chunks.reduce((sum, { length }) => sum + length, 0),
      }),
      ...more,
    };
    const open = /^https:/i.test(this.url) ? (await import('node:https')).request : httpRequest;
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const request = open(
        this.linkTo(`/api/v1${path}`),
        { method, headers, timeout: CONNECTING_MS },
        resolve,
      );
      // This takes over once there is a connection.
      request.setTimeout(SILENCE_MS);
      request.on('error', reject).on('timeout', () => request.destroy(new Error('it does not answer')));
      for (const chunk of content?.chunks ?? []) request.write(chunk);
      request.end();
    }).catch(({ message, code }: NodeJS.ErrnoException) => {
      throw new CommandError(`cannot reach ${this.url}: ${message || code}`);
    });
    const {
      statusCode = 0,
      headers: { location, 'content-encoding': encoding },
    } = response;
    // An error destroys the last stream too, and so reaches whoever reads that.
    const body = encoding === 'gzip' ? pipeline(response, createGunzip(), () => undefined) : response;
    if (statusCode < 300) return body;
    const problem = (await json(body).catch(() => ({}))) as { code?: string; detail?: string };
    const status = location ? `${statusCode}, and points to ${location}` : statusCode;
    throw new ApiError(problem.code, problem.detail ?? `${this.url} answered ${status}`);
  }
}
