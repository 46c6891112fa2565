import { request as httpRequest, type IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { CommandError } from '../command-error';
import { patiently, type Passing } from './patience';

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
    readonly status = 0,
    readonly retryAfter = 0,
  ) {
    super(message);
  }
}

/** No whole answer came, so the request may or may not have been carried out. */
class Unanswered extends CommandError {}

/** A proxy gives these for a gateway that is gone, and a gateway 503 for a service that is. */
const DOWN = [502, 503, 504];

export class ApiClient {
  /** Until then, silence more likely means a wrong address than a restart. */
  private hasAnswered = false;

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

  /** `isRepeatable` says that doing it twice does no harm, so that it is sent again if its answer is lost. */
  request<T>(
    method: string,
    path: string,
    body?: object,
    { isRepeatable = method === 'GET' } = {},
  ): Promise<T> {
    const content = body && { type: 'application/json', chunks: [Buffer.from(JSON.stringify(body))] };
    return patiently(
      async () => this.answerOf(await this.send(method, path, content)),
      this.passing(isRepeatable),
    );
  }

  /** For content that the server stores once, however often it is sent. */
  post<T>(path: string, content: Content): Promise<T> {
    return patiently(async () => this.answerOf(await this.send('POST', path, content)), this.passing(true));
  }

  async *download(path: string): AsyncGenerator<Uint8Array> {
    const body = await patiently(
      () => this.send('GET', path, undefined, { 'accept-encoding': 'gzip' }),
      this.passing(true),
    );
    try {
      yield* body;
    } catch {
      throw new CommandError(`the download from ${this.url} broke off`);
    }
  }

  /** A request over the rate limit was not begun, so it can always be sent again. */
  private passing(isRepeatable: boolean): Passing {
    return (error) => {
      if (error instanceof Unanswered) return isRepeatable && this.hasAnswered ? 0 : undefined;
      const isPassing =
        error instanceof ApiError && (error.status === 429 || (isRepeatable && DOWN.includes(error.status)));
      return isPassing ? error.retryAfter : undefined;
    };
  }

  private answerOf<T>(body: Readable): Promise<T> {
    return json(body).catch((error: unknown) => {
      if (error instanceof SyntaxError) throw new CommandError(`the answer from ${this.url} is not JSON`);
      throw new Unanswered(`the answer from ${this.url} broke off`);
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
      throw new Unanswered(`cannot reach ${this.url}: ${message || code}`);
    });
    this.hasAnswered = true;
    const {
      statusCode = 0,
      headers: { location, 'content-encoding': encoding, 'retry-after': retryAfter },
    } = response;
    // An error destroys the last stream too, and so reaches whoever reads that.
    const body = encoding === 'gzip' ? pipeline(response, createGunzip(), () => undefined) : response;
    if (statusCode < 300) return body;
    const problem = (await json(body).catch(() => ({}))) as { code?: string; detail?: string };
    const status = location ? `${statusCode}, and points to ${location}` : statusCode;
    throw new ApiError(
      problem.code,
      problem.detail ?? `${this.url} answered ${status}`,
      statusCode,
      Number(retryAfter) || 0,
    );
  }
}
