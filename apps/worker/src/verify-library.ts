import { problemFrom, Verifier, type SetupComparison } from '@waferline/analysis';
import {
  datasetLoader,
  readInputs,
  readVersionFiles,
  simulationCache,
  storeVerification,
  summaryOf,
  VERIFICATION_ROW,
  type VerificationRow,
} from '@waferline/catalogue';
import { toJson, type LongTask, type Platform, type Prisma, type Transaction } from '@waferline/platform';
import { readLibrary, type SimulatorChoice } from '@waferline/spice';
import { withProgress } from './progress';
import { simulatorSettings, trimSimulations } from './simulators';

type Changes = Prisma.VerificationUpdateManyMutationInput;

/** Runs a verification. A fault of the library or the measurements ends it as failed, since another attempt would meet it again. */
export const verifyLibrary: LongTask = {
  async prepare(platform, { id: taskId, tenantId }) {
    const row = await platform.database.forTenant(tenantId, (tx) =>
      tx.verification.findFirstOrThrow({ where: { taskId }, include: VERIFICATION_ROW }),
    );
    let progress = 0;
    const outcome = await withProgress(
      platform,
      tenantId,
      (tx) => tx.verification.updateMany({ where: { id: row.id }, data: { state: 'running', progress } }),
      () => verify(platform, row, (fraction) => (progress = fraction)),
    ).catch((error: unknown): Changes => ({
      state: 'failed',
      failure: toJson(problemFrom(error)),
    }));
    await trimSimulations(platform, tenantId);
    return async ({ tx }) => {
      await tx.verification.updateMany({
        where: { id: row.id },
        data: { ...outcome, finishedAt: new Date() },
      });
    };
  },
};

async function verify(
  platform: Platform,
  row: VerificationRow,
  onProgress: (fraction: number) => void,
): Promise<Changes> {
  const { database, store } = platform;
  const { tenantId, version } = row;
  const query = <T>(work: (tx: Transaction) => Promise<T>): Promise<T> => database.forTenant(tenantId, work);
  const { definition, problems, setups, filesOf } = await readInputs(store, row.inputs);
  const contents = await query((tx) => readVersionFiles(tx, store, version));
  const library = readLibrary(
    { read: (path) => contents.get(path) },
    version.entry,
    row.section ?? undefined,
  );
  const verifier = new Verifier(library, definition, {
    choice: version.simulator as SimulatorChoice,
    model: version.model ?? undefined,
    params: version.params ?? undefined,
    ...simulatorSettings(platform),
    cache: simulationCache(platform, tenantId),
  });
  async function* comparisons(): AsyncGenerator<SetupComparison> {
    const total = setups.reduce((sum, count) => sum + count, 0);
    let earlier = 0;
    for (const [wafer, count] of setups.entries()) {
      const files = await filesOf(wafer);
      let done = 0;
      for await (const comparison of verifier.wafer(
        files,
        await query((tx) => datasetLoader(tx, store, files)),
      )) {
        yield comparison;
        onProgress((earlier + ++done) / total);
      }
      earlier += count;
    }
  }
  try {
    const { verification, places } = await storeVerification(store, tenantId, comparisons(), () => {
      const result = verifier.result();
      return { ...result, problems: [...problems, ...result.problems] };
    });
    return { state: 'done', progress: 1, summary: toJson(summaryOf(verification)), result: toJson(places) };
  } finally {
    verifier.close();
  }
}
