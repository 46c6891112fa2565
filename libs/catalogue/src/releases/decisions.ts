import { addProjectTask, found, ServiceError } from '@waferline/platform';
import { stateOf } from '../verifications/start';
import { lockRelease, roundOf, type ReleaseRequest, type Seen } from './locked-release';
import { auditRelease, findRelease } from './rows';
import { counts, listed, revocationsIn } from './standing';
import { summaryOfRound } from './stored-checks';

/** The last approval that is needed releases it, and supersedes what it replaces. */
export async function approveRelease(
  request: ReleaseRequest,
  { note, ...seen }: Seen & { note?: string },
): Promise<void> {
  const { tx, actor, name } = request;
  const standing = await lockRelease(request, 'approve', seen);
  const { release, prospectOf } = standing;
  const round = roundOf(standing);
  await tx.releaseApproval.createMany({
    data: {
      roundId: round.id,
      revocations: revocationsIn(round),
      note: note || null,
      createdBy: actor.email,
    },
    skipDuplicates: true,
  });
  const details = { round: round.number, fingerprint: round.fingerprint };
  const approval = { action: 'approve', text: `Approved release ${name}.`, details: { ...details, note } };
  const approvers = [...new Set([...standing.approvers, actor.email])];
  if (approvers.length < round.approversNeeded) return auditRelease(tx, actor.email, release, approval);

  const { supersedes } = prospectOf(release);
  await tx.release.updateMany({ where: { id: release.id }, data: { state: 'released' } });
  await tx.release.updateMany({
    where: { id: { in: supersedes.map(({ id }) => id) } },
    data: { state: 'superseded', supersededById: release.id },
  });
  await auditRelease(tx, actor.email, release, approval, {
    action: 'release',
    text: `Released ${name}, as approved by ${listed(approvers)}.`,
    details: { ...details, approvers },
  });
  for (const earlier of supersedes)
    await auditRelease(
      tx,
      actor.email,
      { name: earlier.name, project: release.project },
      { action: 'supersede', text: `Release ${name} superseded ${earlier.name}.`, details: { by: name } },
    );
}

export async function waiveCheck(
  request: ReleaseRequest,
  { check, reason, ...seen }: Seen & { check: string; reason: string },
): Promise<void> {
  const { tx, actor, name } = request;
  const standing = await lockRelease(request, 'waive', seen);
  const round = roundOf(standing);
  const { status } = found(
    summaryOfRound(round)?.checks.find(({ id }) => id === check),
    `check ${check} in release ${name}`,
  );
  if (!standing.blocking.includes(check))
    throw new ServiceError(
      'conflict',
      `Check ${check} ${status === 'failed' ? 'already has a waiver' : 'has not failed'}`,
    );
  await tx.releaseWaiver.createMany({
    data: { roundId: round.id, checkId: check, reason, createdBy: actor.email },
  });
  await auditRelease(tx, actor.email, standing.release, {
    action: 'waive',
    text: `Waived check ${check} of release ${name}.`,
    details: { round: round.number, check, reason },
  });
}

/** Approvals may have been given because of the waiver, so they fall with it. */
export async function revokeWaiver(
  request: ReleaseRequest,
  { check, ...seen }: Seen & { check: string },
): Promise<void> {
  const { tx, actor, name } = request;
  const standing = await lockRelease(request, 'revokeWaiver', seen);
  const round = roundOf(standing);
  const waivers = round.waivers.filter(({ checkId, revocation }) => checkId === check && !revocation);
  found(waivers.at(0), `waiver of check ${check}`);
  await tx.waiverRevocation.createMany({
    data: waivers.map(({ id }) => ({ waiverId: id, createdBy: actor.email })),
  });
  await auditRelease(tx, actor.email, standing.release, {
    action: 'revoke-waiver',
    text: `Revoked the waiver of check ${check} of release ${name}.`,
    details: {
      round: round.number,
      check,
      voided: standing.approvals.filter(counts).map(({ createdBy }) => createdBy),
    },
  });
}

const ENDINGS = { reject: ['rejected', 'Rejected'], withdraw: ['withdrawn', 'Withdrew'] };

export async function endRelease(
  request: ReleaseRequest,
  action: keyof typeof ENDINGS,
  { reason, ...seen }: Seen & { reason: string },
): Promise<void> {
  const { tx, actor, name } = request;
  const { release } = await lockRelease(request, action, seen);
  const [state, verb] = ENDINGS[action];
  await tx.release.updateMany({
    where: { id: release.id },
    data: { state, reason, endedBy: actor.email, endedAt: new Date() },
  });
  await auditRelease(tx, actor.email, release, {
    action,
    text: `${verb} release ${name}.`,
    details: { reason },
  });
}

/** It decides nothing, and so takes no lock. */
export async function commentOnRelease(
  { tx, actor, projectId, name }: ReleaseRequest,
  { check, text }: { check?: string; text: string },
): Promise<void> {
  const release = await findRelease(tx, projectId, name);
  const checks = release.rounds.flatMap((round) => summaryOfRound(round)?.checks ?? []);
  if (check !== undefined)
    found(
      checks.find(({ id }) => id === check),
      `check ${check} in release ${name}`,
    );
  await tx.releaseComment.createMany({
    data: { releaseId: release.id, round: release.round, checkId: check, text, createdBy: actor.email },
  });
  await auditRelease(tx, actor.email, release, {
    action: 'comment',
    text: `Commented on ${check === undefined ? '' : `check ${check} of `}release ${name}.`,
    details: { round: release.round, check, text },
  });
}

/** Unless one of this round is under way. */
export async function startReproduction(request: ReleaseRequest): Promise<void> {
  const { tx, actor, projectId, name } = request;
  const standing = await lockRelease(request, 'reproduce');
  const { release } = standing;
  const round = roundOf(standing);
  if (round.reproductions.some((one) => ['queued', 'running'].includes(stateOf(one)))) return;
  const number = release.rounds.flatMap(({ reproductions }) => reproductions).length + 1;
  const taskId = await addProjectTask(tx, projectId, 'reproduce', `reproduce ${release.id} ${number}`);
  await tx.releaseReproduction.createMany({
    data: { roundId: round.id, number, taskId, createdBy: actor.email },
  });
  await auditRelease(tx, actor.email, release, {
    action: 'reproduce',
    text: `Started reproduction ${number} of release ${name}.`,
    details: { reproduction: number, round: round.number },
  });
}
