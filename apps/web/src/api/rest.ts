import { accountHeaders } from '../account/tab-account';

export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

export const hasCode = (error: unknown, code: string): error is ApiError =>
  error instanceof ApiError && error.code === code;

export const unreachable = (): ApiError =>
  new ApiError('unreachable', 'The server cannot be reached. Check the connection and try again.');

/** Gives the JSON of a good answer, and throws the problem of any other. A proxy's answer may be neither. */
export function readAnswer<T>(status: number, text: string): T {
  let answer;
  try {
    answer = text ? JSON.parse(text) : {};
  } catch {
    if ([502, 503, 504].includes(status)) throw unreachable();
    throw new ApiError('internal', `The server answered with status ${status}, and not in JSON.`);
  }
  if (status < 400) return answer as T;
  const message =
    answer.detail ?? answer.errors?.[0]?.message ?? `The server answered with status ${status}.`;
  throw new ApiError(answer.code ?? 'internal', message, answer);
}

async function send<T>(
  account: Record<string, string>,
  method: string,
  url: string,
  body?: object,
): Promise<T> {
  const response = await fetch(url, {
    method,
    headers: { ...account, ...(body && { 'content-type': 'application/json' }) },
    body: body && JSON.stringify(body),
  }).catch(() => Promise.reject(unreachable()));
  return readAnswer(response.status, await response.text().catch(() => Promise.reject(unreachable())));
}

export const rest = <T>(method: string, url: string, body?: object): Promise<T> =>
  send(accountHeaders(), method, url, body);

/** For signing in and the like, which do not act as the account whose pages this tab shows. */
export const restAsAnyone = <T>(method: string, url: string, body?: object): Promise<T> =>
  send({}, method, url, body);
