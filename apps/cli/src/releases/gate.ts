import type { Job, ReleaseClient, ReleaseStatus } from '../client/release-client';
import { errorOf } from '../command-error';
import { writeWhole } from '../files/write-whole';
import { Progress } from '../output/progress';
import { describeChecks, describeStatus } from './describe';

export interface GateFlags {
  wait?: boolean;
  junit?: string;
  strict?: boolean;
}

/** Checks that start while an upload is being analysed would only find its results stale. */
export async function awaitAnalysis(client: ReleaseClient): Promise<void> {
  let hasSaid = false;
  await client.analysed(() => {
    if (!hasSaid) console.error("waiting for the project's analysis");
    hasSaid = true;
  });
}

export async function follow(
  client: ReleaseClient,
  started: ReleaseStatus,
  label: string,
  jobOf?: (status: ReleaseStatus) => Job | undefined,
): Promise<ReleaseStatus> {
  const bar = new Progress();
  return client
    .ended(started, jobOf, ({ state, progress }) => bar.update(state === 'queued' ? state : label, progress))
    .finally(() => bar.finish());
}

/** Prints the checks, and gives 0 only if they have ended, still stand, and none blocks. */
export async function gate(
  client: ReleaseClient,
  status: ReleaseStatus,
  { junit, strict = false }: GateFlags,
): Promise<number> {
  const { name, round, changed, ending } = status;
  if (round?.counts) {
    console.log(describeChecks(status, await client.checks(name)));
    if (junit !== undefined) await writeWhole(junit, client.junit(name, strict));
  }
  console.log(describeStatus(status));
  if (round?.failure && !ending) throw errorOf(round.failure);
  if (!round?.counts || changed.length > 0 || ending) return 1;
  return round.counts.failed > 0 || (strict && round.counts.warning > 0) ? 1 : 0;
}

/** For the commands that start a round. */
export async function conclude(
  client: ReleaseClient,
  started: ReleaseStatus,
  flags: GateFlags,
): Promise<number> {
  if (!flags.wait) {
    console.log(describeStatus(started));
    return 0;
  }
  const status = await follow(client, started, 'checking');
  // Else this run would pass on the checks of someone else's library.
  if (status.round?.number !== started.round?.number) {
    console.error(`waferline: release ${status.name} was revised or rechecked while its checks ran`);
    return 1;
  }
  return gate(client, status, flags);
}
