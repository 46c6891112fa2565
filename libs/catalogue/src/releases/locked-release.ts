import { found, lesserRole, lock, ServiceError, type Actor } from '@waferline/platform';
import type { TenantStores } from '../tenant-stores';
import { prospectFinder, type ProspectFinder } from './project-state';
import { permit, type ReleaseAct } from './refusals';
import { findRelease, RIGHTS, type RoundRow } from './rows';
import { roleOver, standingOf, type Standing } from './standing';

/** Who asks for what change to which release. */
export interface ReleaseRequest extends TenantStores {
  actor: Actor;
  projectId: string;
  name: string;
}

/** The round that the user looked at. */
export interface Seen {
  round?: number;
  fingerprint?: string;
}

/**
 * Takes the project's lock, under which its files, definition, rule sets, members and releases all change, and refuses an act
 * that is not allowed. So what it gives holds until the commit.
 */
export async function lockRelease(
  { tx, actor, projectId, name }: ReleaseRequest,
  act: ReleaseAct,
  seen: Seen = {},
): Promise<Standing & { prospectOf: ProspectFinder }> {
  await lock(tx, projectId);
  // Roles decide whose approvals count, so none may be taken away before the commit.
  await tx.$executeRaw`SELECT FROM users WHERE role IN ('approver', 'admin') ORDER BY id FOR SHARE`;
  const user = await tx.user.findFirstOrThrow({ where: { id: actor.userId }, ...RIGHTS });
  const release = await findRelease(tx, projectId, name);
  const prospectOf = await prospectFinder(tx, projectId);
  const standing = standingOf(release, prospectOf);
  const role = found(roleOver(release, user), `project ${release.project.slug}`);
  permit(act, standing, { email: actor.email, role: lesserRole(role, actor.role) });
  const { number, fingerprint } = standing.round ?? {};
  if ((seen.round ?? number) !== number || (seen.fingerprint ?? fingerprint) !== fingerprint)
    throw new ServiceError(
      'conflict',
      `Release ${name} is ${number ? `in round ${number}` : 'a draft'}, which is not what you saw; look at it again`,
    );
  return { ...standing, prospectOf };
}

/** For the acts that are refused without one. */
export function roundOf({ release, round }: Standing): RoundRow {
  if (!round) throw new ServiceError('conflict', `The checks of release ${release.name} have not been run`);
  return round;
}
