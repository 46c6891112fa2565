import { ApiClient } from '../client/api-client';
import { CommandError } from '../command-error';
import { alignColumns } from '../output/columns';

interface User {
  id: string;
  email: string;
  role: string;
  deactivatedAt: string | null;
}

/** The id of the one with this address among those listed at `path`. */
export async function idAmong(
  client: ApiClient,
  path: string,
  address: string,
  what: string,
): Promise<string> {
  const people = await client.request<Pick<User, 'id' | 'email'>[]>('GET', path);
  const person = people.find(({ email }) => email === address.trim().toLowerCase());
  if (!person) throw new CommandError(`${address} is not ${what}`);
  return person.id;
}

export async function list({ json }: { json?: true }): Promise<number> {
  const users = await ApiClient.fromEnvironment().request<User[]>('GET', '/users');
  const rows = users.map(({ email, role, deactivatedAt }) => [
    email,
    role,
    deactivatedAt ? 'deactivated' : 'active',
  ]);
  console.log(json ? JSON.stringify(users, null, 2) : alignColumns([['E-mail', 'Role', 'State'], ...rows]));
  return 0;
}

export const activating =
  (active: boolean) =>
  async (email: string): Promise<number> => {
    const client = ApiClient.fromEnvironment();
    const id = await idAmong(client, '/users', email, 'a user of this tenant');
    await client.request('PUT', `/users/${id}/active`, { active });
    console.log(
      active ? `${email} can sign in.` : `${email} is deactivated, and their sessions and tokens have ended.`,
    );
    return 0;
  };
