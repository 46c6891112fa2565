import { ApiClient } from '../client/api-client';
import { alignColumns } from '../output/columns';

interface Hit {
  kind: string;
  name: string;
  project: string | null;
  path: string;
}

export async function search(
  words: string[],
  { first, json }: { first: string; json?: true },
): Promise<number> {
  const client = ApiClient.fromEnvironment();
  const query = new URLSearchParams({ text: words.join(' '), first });
  const hits = await client.request<Hit[]>('GET', `/search?${query}`);
  const rows = hits.map(({ kind, name, project, path }) => [kind, name, project ?? '', client.linkTo(path)]);
  if (json) console.log(JSON.stringify(hits, null, 2));
  else if (hits.length === 0) console.log('Nothing matches.');
  else console.log(alignColumns([['Kind', 'Name', 'Project', 'Link'], ...rows]));
  return 0;
}

export async function invite(email: string, { role }: { role: string }): Promise<number> {
  const client = ApiClient.fromEnvironment();
  const { invitation, path } = await client.request<{ invitation: { expiresAt: string }; path: string }>(
    'POST',
    '/invitations',
    { email, role },
  );
  console.log(
    `Send this link to ${email}. It works once, until ${invitation.expiresAt}:\n${client.linkTo(path)}`,
  );
  return 0;
}
