import { ApiClient, ApiError, projectPath } from '../client/api-client';
import { alignColumns } from '../output/columns';

interface Job {
  id: string;
  work: string;
  state: string;
  attempts: number;
  cause: string | null;
}

const jobsOf = (client: ApiClient, project: string): Promise<{ nodes: Job[]; totalCount: number }> =>
  client.request('GET', `${projectPath(project)}/jobs?first=5000`);

export async function list({ project, json }: { project: string; json?: true }): Promise<number> {
  const { nodes, totalCount } = await jobsOf(ApiClient.fromEnvironment(), project);
  const rows = nodes.map(({ id, state, attempts, work, cause }) => [
    id,
    state,
    String(attempts),
    work,
    cause ?? '',
  ]);
  if (json) console.log(JSON.stringify(nodes, null, 2));
  else if (totalCount === 0) console.log('No job is unfinished.');
  else console.log(alignColumns([['Job', 'State', 'Attempts', 'Work', 'Cause'], ...rows]));
  if (totalCount > nodes.length) console.error(`${totalCount - nodes.length} more are not shown.`);
  return nodes.some(({ state }) => state === 'failed') ? 1 : 0;
}

export async function retry(id: string | undefined, { project }: { project: string }): Promise<number> {
  const client = ApiClient.fromEnvironment();
  const troubled = async (): Promise<string[]> =>
    (await jobsOf(client, project)).nodes.flatMap((job) =>
      ['failed', 'delayed'].includes(job.state) ? job.id : [],
    );
  const ids = id === undefined ? await troubled() : [id];
  if (ids.length === 0) console.log('No job has failed.');
  for (const one of ids) {
    try {
      const { work } = await client.request<Job>(
        'POST',
        `${projectPath(project)}/jobs/${encodeURIComponent(one)}/retry`,
      );
      console.log(alignColumns([['Queued again:', work]]));
    } catch (error) {
      // A delayed job may have started or ended since it was listed.
      const hasMovedOn = error instanceof ApiError && ['conflict', 'not-found'].includes(error.code ?? '');
      if (id !== undefined || !hasMovedOn) throw error;
    }
  }
  return 0;
}
