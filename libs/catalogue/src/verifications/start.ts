import { addProjectTask, found, lock, ServiceError, toJson, type Prisma } from '@waferline/platform';
import { sectionsOf, type VersionRow } from '../libraries/versions';
import type { TenantStores } from '../tenant-stores';
import { wafersOf } from '../wafers';
import { basisFinder, hashOf, isInScope, type Scope } from './basis';
import { storeInputs } from './inputs';

/** `done` says nothing of the limits, and `failed` that there is no result. */
export const VERIFICATION_STATES = ['queued', 'running', 'done', 'failed'] as const;
type State = (typeof VERIFICATION_STATES)[number];

export const VERIFICATION_ROW = {
  version: { include: { library: true } },
  task: { select: { status: true } },
} as const;
export type VerificationRow = Prisma.VerificationGetPayload<{ include: typeof VERIFICATION_ROW }>;

/** A task that was given up had no chance to say so. */
export const stateOf = ({ state, task }: Pick<VerificationRow, 'state' | 'task'>): State =>
  task.status === 'failed' ? 'failed' : (state as State);

export interface NewVerification extends Partial<Scope> {
  version: VersionRow;
  /** By default what lies outside the sections, or else the only one. */
  section?: string;
  createdBy: string;
  /** Run it although one with the same fingerprint has ended with a result. */
  again?: boolean;
}

/**
 * Adds a verification of the project as it is now, unless one with the same fingerprint is under way or has a result.
 * Its task is queued by the next dispatch or sweep.
 */
export async function startVerification(
  stores: TenantStores,
  { version, createdBy, again, lot = null, wafer = null, section: wanted }: NewVerification,
): Promise<VerificationRow> {
  const { tx } = stores;
  const { projectId } = version.library;
  const section = sectionOf(version, wanted);
  if (wafer !== null && lot === null)
    throw new ServiceError('invalid-input', 'Name the lot of the wafer too');
  // Files and definition change under this lock only, so the fingerprint is that of the stored inputs.
  await lock(tx, projectId);
  const arriving = { projectId, state: 'accepted', newFiles: null, tasks: { some: { status: 'pending' } } };
  if ((await tx.upload.count({ where: arriving })) > 0)
    throw new ServiceError(
      'conflict',
      'An upload of measurements is still being read; verify once it is in the project',
    );
  const scope = { lot, wafer };
  const wafers = (await wafersOf(tx, [projectId])).filter((one) => isInScope(scope, one));
  if (lot !== null) found(wafers[0], wafer === null ? `lot ${lot}` : `wafer ${wafer} in lot ${lot}`);
  if (wafers.length === 0)
    throw new ServiceError('conflict', 'The project has no measurements to verify against');

  const basis = (await basisFinder(tx, projectId))(scope);
  const { id: versionId, contentHash, simulator, model, params } = version;
  const fingerprint = hashOf([contentHash, section, simulator, model, params, scope, basis]);
  const same = await tx.verification.findFirst({
    where: { versionId, fingerprint },
    include: VERIFICATION_ROW,
    orderBy: { number: 'desc' },
  });
  if (same && stateOf(same) !== 'failed' && !(again && stateOf(same) === 'done')) return same;

  const number = (await tx.verification.count({ where: { projectId } })) + 1;
  // Before the inputs are stored, since the tenant's quota may refuse it.
  const taskId = await addProjectTask(tx, projectId, 'verify', `verify ${projectId} ${number}`);
  const data = {
    ...{ projectId, number, versionId, section, lot, wafer, createdBy, fingerprint, basis },
    recipeVersion: (await tx.project.findFirstOrThrow({ where: { id: projectId } })).recipeVersion,
    inputs: toJson(
      await storeInputs(
        stores,
        projectId,
        wafers.map(({ id }) => id),
      ),
    ),
    taskId,
    state: 'queued',
    progress: 0,
  };
  return tx.verification.create({ data, include: VERIFICATION_ROW });
}

/** As the library spells it, and null for what lies outside the sections. */
export function sectionOf(version: VersionRow, wanted: string | undefined): string | null {
  const sections = sectionsOf(version);
  const match =
    sections.find(({ name }) => name?.toLowerCase() === wanted?.toLowerCase()) ??
    (wanted === undefined && sections.length === 1 ? sections[0] : undefined);
  if (match) return match.name ?? null;
  const names = sections.flatMap(({ name }) => name ?? []).join(', ');
  const lack = wanted === undefined ? '' : `there is no section ${JSON.stringify(wanted)} with a device; `;
  throw new ServiceError(
    'invalid-input',
    `${version.entry}: ${lack}${names ? `name one of its sections: ${names}` : 'it has no sections'}`,
  );
}
