import { createHash, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  discoverProvider,
  faultOf,
  openId,
  Platform,
  ServiceError,
  type Provider,
} from '@waferline/platform';
import type { Configuration } from 'openid-client';
import { identityOf, type Identity } from './identity';

/** Anyone may begin a sign-in, and that must not become a flood at the provider. */
const DISCOVERY_MS = 60_000;

/**
 * One sign-in. The browser keeps its secret in a cookie, so any gateway can finish it. All that the provider sees is
 * derived from the secret, so neither an address bar nor a stolen code is enough to forge the cookie.
 */
export interface Flow {
  secret: string;
  state: string;
  nonce: string;
  verifier: string;
}

export function flowOf(tenantId: string, secret = randomBytes(32).toString('base64url')): Flow {
  const [state, nonce, verifier] = ['state', 'nonce', 'verifier'].map((purpose) =>
    createHash('sha256').update(`${purpose} ${tenantId} ${secret}`).digest('base64url'),
  );
  return { secret, state, nonce, verifier };
}

/** The authorization code flow with PKCE. */
@Injectable()
export class CodeFlow {
  private readonly discovered = new Map<string, Promise<Configuration>>();

  constructor(private readonly platform: Platform) {}

  authorizationUrl(
    provider: Provider,
    { state, nonce, verifier }: Flow,
    redirectUri: string,
  ): Promise<string> {
    return this.asking(provider, async (configuration) => {
      const client = await openId();
      return client.buildAuthorizationUrl(configuration, {
        redirect_uri: redirectUri,
        scope: provider.scopes.join(' '),
        code_challenge: await client.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
        state,
        nonce,
      }).href;
    });
  }

  /** `answer` is the address to which the provider sent the browser back. */
  redeem(provider: Provider, { state, nonce, verifier }: Flow, answer: URL): Promise<Identity> {
    return this.asking(provider, async (configuration) => {
      const client = await openId();
      const tokens = await client.authorizationCodeGrant(configuration, answer, {
        pkceCodeVerifier: verifier,
        expectedState: state,
        expectedNonce: nonce,
      });
      const claims = tokens.claims();
      if (!claims) throw new Error('it holds no ID token');
      return identityOf(provider, claims, async () =>
        configuration.serverMetadata().userinfo_endpoint
          ? client.fetchUserInfo(configuration, tokens.access_token, claims.sub)
          : {},
      );
    });
  }

  private async asking<T>(
    provider: Provider,
    work: (configuration: Configuration) => Promise<T>,
  ): Promise<T> {
    const key = JSON.stringify(provider);
    let discovery = this.discovered.get(key);
    if (!discovery) {
      this.discovered.set(key, (discovery = discoverProvider(provider)));
      const forget = (ms: number) => (): unknown => setTimeout(() => this.discovered.delete(key), ms).unref();
      discovery.then(forget(DISCOVERY_MS), forget(1000));
    }
    try {
      return await work(await discovery);
    } catch (error) {
      const { isDown, text } = faultOf(error);
      this.platform.log.warn({ issuer: provider.issuer, fault: text }, 'Single sign-on failed');
      throw isDown
        ? new ServiceError('unavailable', 'The identity provider does not answer. Try again later.', {
            reason: 'provider-down',
          })
        : new ServiceError('forbidden', `The identity provider did not confirm this sign-in: ${text}`, {
            reason: 'not-confirmed',
          });
    }
  }
}
