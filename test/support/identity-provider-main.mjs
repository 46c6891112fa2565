import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

// oidc-provider is an ES module, which Jest cannot load. Messages set `people`, by subject, and `faults`.
const state = { people: {}, faults: {} };
process.on('message', (change) => process.send(Object.assign(state, change)));
process.on('disconnect', () => process.exit());

const [client, ...redirectUris] = process.argv.slice(2);
// Another loopback address is another site to a browser, as a real provider is.
const server = createServer().listen(0, '127.0.0.2');
await once(server, 'listening');
const issuer = `http://127.0.0.2:${server.address().port}`;
const newKey = () => generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });

const provider = new Provider(issuer, {
  clients: [{ ...JSON.parse(client), redirect_uris: redirectUris }],
  jwks: { keys: [newKey()] },
  cookies: { keys: ['test'] },
  ttl: Object.fromEntries(
    ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((kind) => [kind, 600]),
  ),
  pkce: { required: () => true },
  claims: { email: ['email', 'email_verified'], groups: ['groups', 'realm', '_claim_names'] },
  conformIdTokenClaims: false,
  // Its own pages would fetch a font from the internet.
  features: { devInteractions: { enabled: false } },
  renderError: (context, { error }) => (context.body = error),
  findAccount: (_, sub) => ({
    accountId: sub,
    claims(use) {
      const { only = use, ...claims } = state.people[sub];
      return { sub, ...(only === use && claims) };
    },
  }),
});

provider.use(async (context, next) => {
  await next();
  const { discovery, signature } = state.faults;
  if (discovery && context.path.includes('.well-known')) Object.assign(context.body, discovery);
  if (signature && context.body?.id_token)
    context.body.id_token = context.body.id_token.replace(/\.[\w-]{8}(?=[\w-]+$)/, '.AAAAAAAA');
});

async function signIn(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  if (request.method === 'GET')
    return response
      .setHeader('content-type', 'text/html')
      .end(
        '<link rel="icon" href="data:,"><form method="post"><input name="subject"><button>Log in</button></form>',
      );
  const accountId = new URLSearchParams(await text(request)).get('subject');
  if (!accountId) return provider.interactionFinished(request, response, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const result = { login: { accountId }, consent: { grantId: await grant.save() } };
  return provider.interactionFinished(request, response, result);
}

const serve = provider.callback();
server.on('request', (request, response) =>
  (request.url.startsWith('/interaction/') ? signIn : serve)(request, response),
);
process.send(issuer);
