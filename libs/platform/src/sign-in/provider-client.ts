import type { Configuration, CustomFetch } from 'openid-client';
import { ServiceError } from '../service-error';
import type { Provider } from './providers';

const TIMEOUT_SECONDS = 10;
const LARGEST_ANSWER_BYTES = 1e6;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** An ES module that only single sign-on needs, so no process loads it before then. */
export const openId = (): Promise<typeof import('openid-client')> => import('openid-client');

/** The provider gave no answer, or failed. Unlike other faults, this one may pass. */
export class ProviderDown extends Error {}

const isProtected = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname));

/** Whoever runs a provider writes its discovery document, and must not steer the gateway by changing it. */
function confinedFetch(origins: string[]): CustomFetch {
  return async (url, options) => {
    const { origin } = new URL(url);
    if (!origins.includes(origin))
      throw new Error(`The provider now names ${origin}; \`waferline admin sso set\` accepts new endpoints`);
    const down = (error: Error): never => {
      const { code, message } = (error.cause ?? error) as NodeJS.ErrnoException;
      throw new ProviderDown(`${origin} does not answer: ${message || code}`);
    };
    const response = await fetch(url, { ...(options as RequestInit), redirect: 'manual' }).catch(down);
    const body = await readBounded(response).catch(down);
    if (response.status >= 500) throw new ProviderDown(`${origin} answers with status ${response.status}`);
    return new Response(body.length > 0 ? body : null, response);
  };
}

async function readBounded({ body }: Response): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    if ((size += chunk.length) > LARGEST_ANSWER_BYTES) throw new Error('its answer is too long');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

type Client = Pick<Provider, 'issuer' | 'clientId' | 'clientAuthentication' | 'clientSecret' | 'origins'>;

export async function discoverProvider(provider: Client): Promise<Configuration> {
  const client = await openId();
  const issuer = new URL(provider.issuer);
  const authentication = {
    basic: client.ClientSecretBasic,
    post: client.ClientSecretPost,
    none: client.None,
  }[provider.clientAuthentication](provider.clientSecret ?? undefined);
  return client.discovery(issuer, provider.clientId, undefined, authentication, {
    timeout: TIMEOUT_SECONDS,
    [client.customFetch]: confinedFetch(provider.origins),
    execute: [
      client.enableNonRepudiationChecks,
      ...(issuer.protocol === 'http:' ? [client.allowInsecureRequests] : []),
    ],
  });
}

/** openid-client wraps what went wrong in general words. Its causes may hold tokens, so only their messages are taken. */
export function faultOf(error: unknown): { isDown: boolean; text: string } {
  let fault = error as Error & { error?: unknown };
  while (fault.cause instanceof Error) fault = fault.cause;
  const code = typeof fault.error === 'string' ? ` (${fault.error.slice(0, 100)})` : '';
  return { isDown: fault instanceof ProviderDown, text: fault.message + code };
}

/** What an operator's settings leave to be found out from the provider itself. */
export async function surveyProvider(
  provider: Omit<Client, 'origins'>,
): Promise<{ issuer: string; origins: string[]; offersGroupsScope: boolean }> {
  const refuse = (text: string): never => {
    throw new ServiceError('invalid-input', text);
  };
  const url = URL.parse(provider.issuer);
  if (
    !url ||
    !isProtected(url) ||
    url.search ||
    url.hash ||
    url.username ||
    url.href.includes('/.well-known/')
  )
    return refuse('The issuer should look like https://login.example.com/realm; http is for loopback only');
  const metadata = await discoverProvider({ ...provider, origins: [url.origin] }).then(
    (configuration) => configuration.serverMetadata(),
    (error: unknown) => refuse(`${url.href} is not usable as an issuer: ${faultOf(error).text}`),
  );
  const endpoints = (['authorization_endpoint', 'token_endpoint', 'jwks_uri', 'userinfo_endpoint'] as const)
    .filter((name) => name !== 'userinfo_endpoint' || metadata[name])
    .map((name) => {
      const endpoint = URL.parse(metadata[name] ?? '');
      return endpoint && isProtected(endpoint) ? endpoint : refuse(`The provider has no ${name} on https`);
    });
  return {
    issuer: metadata.issuer,
    origins: [...new Set([url, ...endpoints].map(({ origin }) => origin))],
    offersGroupsScope: metadata.scopes_supported?.includes('groups') ?? false,
  };
}
