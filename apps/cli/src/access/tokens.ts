import { ApiClient } from '../client/api-client';
import { alignColumns } from '../output/columns';
import { limitsOf, type TokenFlags } from './token-flags';

interface Token {
  id: string;
  name: string;
  email: string;
  scope: string;
  maxRole: string | null;
  projects: string[] | null;
  expiresAt: string | null;
  lastUsedAt: string | null;
  revokedAt: string | null;
}

const minuteOf = (time: string | null): string => (time ? `${time.slice(0, 16)}Z` : 'never');

const stateOf = ({ revokedAt, expiresAt }: Token): string =>
  revokedAt ? 'revoked' : expiresAt && Date.parse(expiresAt) < Date.now() ? 'expired' : 'active';

const table = (tokens: Token[]): string =>
  alignColumns([
    ['Id', 'Name', 'Owner', 'Scope', 'Max role', 'Projects', 'Expires', 'Last used', 'State'],
    ...tokens.map((token) => [
      ...[token.id, token.name, token.email, token.scope, token.maxRole ?? '-'],
      token.projects ? token.projects.join() || 'none' : 'all',
      ...[minuteOf(token.expiresAt), minuteOf(token.lastUsedAt), stateOf(token)],
    ]),
  ]);

export async function create(name: string, flags: TokenFlags): Promise<number> {
  const { token, secret } = await ApiClient.fromEnvironment().request<{ token: Token; secret: string }>(
    'POST',
    '/tokens',
    { name, ...limitsOf(flags) },
  );
  console.log(`${table([token])}\nAPI token, shown this once:\n${secret}`);
  return 0;
}

export async function list({ json }: { json?: true }): Promise<number> {
  const tokens = await ApiClient.fromEnvironment().request<Token[]>('GET', '/tokens');
  console.log(json ? JSON.stringify(tokens, null, 2) : table(tokens));
  return 0;
}

export async function revoke(id: string): Promise<number> {
  const token = await ApiClient.fromEnvironment().request<Token>(
    'DELETE',
    `/tokens/${encodeURIComponent(id)}`,
  );
  console.log(table([token]));
  return 0;
}
