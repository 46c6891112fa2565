import { problemFrom, reproduceRelease, SIGN_OFF_VERSION, type Reproduction } from '@waferline/analysis';
import {
  auditRelease,
  DamagedEvidence,
  findReleaseById,
  rawReader,
  readReleaseSource,
  readSignOff,
} from '@waferline/catalogue';
import { toJson, type LongTask, type Platform, type Prisma } from '@waferline/platform';
import { withProgress } from './progress';
import { simulatorSettings } from './simulators';

/** Recomputes a round from its raw bytes, without the parsed files or the simulations that were kept. */
export const reproduceRound: LongTask = {
  async prepare(platform, { id: taskId, tenantId }) {
    const { id, number, round, createdBy } = await platform.database.forTenant(tenantId, (tx) =>
      tx.releaseReproduction.findFirstOrThrow({ where: { taskId }, include: { round: true } }),
    );
    const where = { id, finishedAt: null };
    let at: { progress: number; step?: string } = { progress: 0 };
    const outcome = await withProgress(
      platform,
      tenantId,
      (tx) => tx.releaseReproduction.updateMany({ where, data: { state: 'running', ...at } }),
      () => reproduce(platform, round, (progress, step) => (at = { progress, step })),
    ).catch(problemFrom);

    return async ({ tx }) => {
      const [changes, found] =
        'total' in outcome
          ? [
              { state: 'done', progress: 1, result: toJson(outcome) },
              `found ${outcome.total} difference${outcome.total === 1 ? '' : 's'}`,
            ]
          : [{ state: 'failed', failure: toJson(outcome) }, `could not run: ${outcome.message}`];
      await tx.releaseReproduction.updateMany({
        where,
        data: { ...changes, step: null, finishedAt: new Date() },
      });
      const release = await findReleaseById(tx, round.releaseId);
      await auditRelease(tx, createdBy, release, {
        action: 'reproduced',
        text: `Reproduction ${number} of release ${release.name} ${found}.`,
        details: { reproduction: number, round: round.number },
      });
    };
  },
};

async function reproduce(
  platform: Platform,
  round: Prisma.ReleaseRoundModel,
  onProgress: (fraction: number, step: string) => void,
): Promise<Reproduction> {
  try {
    return await reproduceRelease(
      await readReleaseSource(platform, round),
      await readSignOff(platform.store, round),
      await rawReader(platform, round),
      { ...simulatorSettings(platform), onProgress },
    );
  } catch (error) {
    if (!(error instanceof DamagedEvidence)) throw error;
    return {
      version: SIGN_OFF_VERSION,
      compared: { files: 0, results: 0, checks: 0 },
      differences: [{ subject: error.subject, recorded: error.sha256 ?? '', recomputed: error.reason }],
      total: 1,
    };
  }
}
