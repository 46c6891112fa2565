import { ApiClient, projectPath } from '../client/api-client';
import { alignColumns } from '../output/columns';
import { idAmong } from './users';

interface Member {
  email: string;
  role: string;
  effectiveRole: string | null;
}

/** Members of an open project have no effect, which whoever changes them must be told. */
async function report(client: ApiClient, slug: string, json = false): Promise<number> {
  const [{ restricted }, members] = await Promise.all([
    client.request<{ restricted: boolean }>('GET', projectPath(slug)),
    client.request<Member[]>('GET', `${projectPath(slug)}/members`),
  ]);
  const rows = members.map(({ email, role, effectiveRole }) => [email, role, effectiveRole ?? 'deactivated']);
  const lines = [
    restricted
      ? `Project ${slug} is restricted to its members and the administrators.`
      : `Project ${slug} is open to the whole tenant. Its members count only once it is restricted.`,
    rows.length > 0 ? alignColumns([['Member', 'Role', 'Acts as'], ...rows]) : 'It has no members.',
  ];
  console.log(json ? JSON.stringify({ restricted, members }, null, 2) : lines.join('\n'));
  return 0;
}

export const list = ({ project, json }: { project: string; json?: true }): Promise<number> =>
  report(ApiClient.fromEnvironment(), project, json);

export async function set(
  email: string,
  { project, role }: { project: string; role: string },
): Promise<number> {
  const client = ApiClient.fromEnvironment();
  await client.request('PUT', `${projectPath(project)}/members`, { email, role });
  return report(client, project);
}

export async function remove(email: string, { project }: { project: string }): Promise<number> {
  const client = ApiClient.fromEnvironment();
  const path = `${projectPath(project)}/members`;
  await client.request('DELETE', `${path}/${await idAmong(client, path, email, `a member of ${project}`)}`);
  return report(client, project);
}

export async function createProject(slug: string, { restricted }: { restricted?: true }): Promise<number> {
  const client = ApiClient.fromEnvironment();
  await client.request('POST', '/projects', { slug, restricted });
  return report(client, slug);
}

export const restricting =
  (restricted: boolean) =>
  async (slug: string): Promise<number> => {
    const client = ApiClient.fromEnvironment();
    await client.request('PUT', `${projectPath(slug)}/access`, { restricted });
    return report(client, slug);
  };
