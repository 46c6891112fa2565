import { setTimeout } from 'node:timers/promises';
import type { Problem } from '@waferline/analysis';
import { openCampaign } from '../campaign/open-campaign';
import { CommandError } from '../command-error';
import { warnOfStorage } from '../limits/usage';
import { printProblems } from '../output/problems';
import { Progress } from '../output/progress';
import { ApiClient, POLL_INTERVAL_MS } from './api-client';
import { sendCampaign, type UploadStatus } from './send-campaign';

const ENDS = ['done', 'failed', 'refused', 'withdrawn'];

export async function upload(dir: string, options: { project: string; wait?: boolean }): Promise<number> {
  const client = ApiClient.fromEnvironment();
  const progress = new Progress();
  const source = await openCampaign(dir);
  const {
    upload: accepted,
    sent,
    unsent,
  } = await sendCampaign(client, source, options.project, (done) => progress.update('sending', done));
  const path = `/projects/${options.project}/uploads/${accepted.number}`;

  const start = performance.now();
  let status = accepted;
  while (options.wait && !ENDS.includes(status.stage)) {
    progress.update(
      status.delay ? `${status.stage} (held up: ${status.delay})` : status.stage,
      status.progress,
    );
    // Short work is asked after more often, so that the pause adds little to it.
    await setTimeout(Math.min(POLL_INTERVAL_MS, 40 + (performance.now() - start) / 40));
    status = await client.request<UploadStatus>('GET', path);
  }
  progress.finish();
  console.log(`Upload ${status.number} of ${options.project}: ${status.files} files, ${sent} sent.`);
  printProblems(unsent);
  await warnOfStorage(client);
  if (!options.wait) return unsent.length > 0 ? 1 : 0;
  if (status.stage === 'refused' || status.stage === 'withdrawn')
    throw new CommandError(status.failure ?? 'the upload was withdrawn');
  if (status.stage === 'failed') {
    console.error(`The server could not finish it: ${status.failure}`);
    return 1;
  }

  const page = (severity: string): Promise<{ nodes: Problem[]; totalCount: number }> =>
    client.request('GET', `${path}/problems?severity=${severity}&first=5000`);
  const [errors, warnings] = await Promise.all([page('error'), page('warning')]);
  printProblems(
    [...errors.nodes, ...warnings.nodes].map((problem) => ({ ...problem, line: problem.line ?? undefined })),
  );
  console.log(
    `Results are ready: ${status.newFiles} new measurement files, ${errors.totalCount} errors, ${warnings.totalCount} warnings.`,
  );
  return errors.totalCount + unsent.length > 0 ? 1 : 0;
}
