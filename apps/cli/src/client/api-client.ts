import { CommandError } from '../command-error';

export const POLL_INTERVAL_MS = 250;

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

  async request<T>(method: string, path: string, body?: FormData | object): Promise<T> {
    return (await (await this.send(method, path, body)).json()) as T;
  }

  async *download(path: string): AsyncGenerator<Uint8Array> {
    const { body } = await this.send('GET', path);
    try {
      yield* body ?? [];
    } catch {
      throw new CommandError(`the download from ${this.url} broke off`);
    }
  }

  private async send(method: string, path: string, body?: FormData | object): Promise<Response> {
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(this.linkTo(`/api/v1${path}`), {
      method,
      headers: {
        authorization: `Bearer ${this.token}`,
        ...(isJson ? { 'content-type': 'application/json' } : {}),
      },
      body: isJson ? JSON.stringify(body) : (body as FormData | undefined),
    }).catch((error: Error) => {
      throw new CommandError(
        `cannot reach ${this.url}: ${(error.cause as Error | undefined)?.message ?? error.message}`,
      );
    });
    if (response.ok) return response;
    const problem = (await response.json().catch(() => ({}))) as { code?: string; detail?: string };
    throw new ApiError(problem.code, problem.detail ?? `${this.url} answered ${response.status}`);
  }
}
