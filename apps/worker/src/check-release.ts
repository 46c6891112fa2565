import { problemFrom, runChecks } from '@waferline/analysis';
import {
  auditRelease,
  DamagedEvidence,
  datasetLoader,
  describeCounts,
  findReleaseById,
  readReleaseSource,
  simulationCache,
  storeChecks,
  type RoundSummary,
} from '@waferline/catalogue';
import { lock, toJson, type LongTask, type Platform, type Prisma } from '@waferline/platform';
import { withProgress } from './progress';
import { simulatorSettings, trimSimulations } from './simulators';

type Outcome = { summary: RoundSummary; result: object } | { failure: { message: string } };

const OVERTAKEN: Outcome = {
  failure: { message: 'The release was revised or rejected before its checks began' },
};

const isAwaited = ({ state, round }: { state: string; round: number }, number: number): boolean =>
  state === 'checking' && round === number;

/** Runs a round of a release's checks. A fault of its inputs ends it as failed, since another attempt would meet it again. */
export const checkRelease: LongTask = {
  async prepare(platform, { id: taskId, tenantId }) {
    const round = await platform.database.forTenant(tenantId, (tx) =>
      tx.releaseRound.findFirstOrThrow({ where: { taskId }, include: { release: true } }),
    );
    const outcome = isAwaited(round.release, round.number) ? await check(platform, round) : OVERTAKEN;
    await trimSimulations(platform, tenantId);

    return async ({ tx, projectId }) => {
      await lock(tx, projectId);
      const changes =
        'failure' in outcome
          ? { state: 'failed', failure: toJson(outcome.failure) }
          : { state: 'done', progress: 1, summary: toJson(outcome.summary), result: toJson(outcome.result) };
      await tx.releaseRound.updateMany({
        where: { id: round.id },
        data: { ...changes, step: null, finishedAt: new Date() },
      });
      const release = await findReleaseById(tx, round.releaseId);
      if (!isAwaited(release, round.number)) return;
      if ('summary' in outcome)
        await tx.release.updateMany({ where: { id: release.id }, data: { state: 'review' } });
      const found =
        'failure' in outcome
          ? `could not run: ${outcome.failure.message}`
          : `ended: ${describeCounts(outcome.summary)}`;
      await auditRelease(tx, round.createdBy, release, {
        action: 'checked',
        text: `The checks of release ${release.name}, round ${round.number}, ${found}.`,
        details: {
          round: round.number,
          fingerprint: round.fingerprint,
          ...('summary' in outcome ? outcome.summary : outcome),
        },
      });
    };
  },
};

async function check(platform: Platform, round: Prisma.ReleaseRoundModel): Promise<Outcome> {
  const { database, store } = platform;
  const { id, tenantId } = round;
  let at: { progress: number; step?: string } = { progress: 0 };
  try {
    const checked = await withProgress(
      platform,
      tenantId,
      (tx) =>
        tx.releaseRound.updateMany({ where: { id, finishedAt: null }, data: { state: 'running', ...at } }),
      async () =>
        runChecks(
          await readReleaseSource(platform, round),
          (files) => database.forTenant(tenantId, (tx) => datasetLoader(tx, store, files)),
          {
            ...simulatorSettings(platform),
            cache: simulationCache(platform, tenantId),
            onProgress: (progress, step) => void (at = { progress, step }),
          },
        ),
    );
    return await storeChecks(store, tenantId, checked);
  } catch (error) {
    return { failure: error instanceof DamagedEvidence ? { message: error.message } : problemFrom(error) };
  }
}
