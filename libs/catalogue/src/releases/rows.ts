import { audit, found, type Prisma, type Transaction } from '@waferline/platform';

const NAME = { select: { name: true } } as const;
const VERSION = { select: { number: true, library: NAME } } as const;
const TASK = { select: { status: true } } as const;
export const RIGHTS = { select: { role: true, deactivatedAt: true, memberships: true } } as const;
const OLDEST_FIRST = { createdAt: 'asc' } as const;

/** All that is known of a release without the object store. */
export const RELEASE_ROW = {
  project: { select: { slug: true, restricted: true } },
  version: VERSION,
  namedPrevious: NAME,
  supersededBy: NAME,
  supersedes: { ...NAME, orderBy: OLDEST_FIRST },
  comments: { orderBy: OLDEST_FIRST },
  rounds: {
    orderBy: { number: 'asc' },
    omit: { inputs: true },
    include: {
      version: VERSION,
      previous: NAME,
      task: TASK,
      approvals: { include: { user: RIGHTS }, orderBy: OLDEST_FIRST },
      waivers: { include: { user: RIGHTS, revocation: true }, orderBy: OLDEST_FIRST },
      reproductions: { include: { task: TASK }, orderBy: OLDEST_FIRST },
    },
  },
} as const;
export type ReleaseRow = Prisma.ReleaseGetPayload<{ include: typeof RELEASE_ROW }>;
export type RoundRow = ReleaseRow['rounds'][number];

export const isOpen = ({ state }: { state: string }): boolean =>
  ['draft', 'checking', 'review'].includes(state);

/** A draft has none, although it may have had rounds before it was revised. */
export const currentRound = ({ state, round, rounds }: ReleaseRow): RoundRow | undefined =>
  state === 'draft' ? undefined : rounds.find((one) => one.number === round);

export const findReleaseById = (tx: Transaction, id: string): Promise<ReleaseRow> =>
  tx.release.findFirstOrThrow({ where: { id }, include: RELEASE_ROW });

export async function findRelease(tx: Transaction, projectId: string, name: string): Promise<ReleaseRow> {
  return found(
    await tx.release.findFirst({ where: { projectId, name }, include: RELEASE_ROW }),
    `release ${name}`,
  );
}

export interface ReleaseEvent {
  /** What follows `release.`. */
  action: string;
  text: string;
  details?: object;
}

export interface Named {
  name: string;
  project: { slug: string };
}

/** How the audit log names a release. */
export const auditedAs = ({ name, project }: Named): { project: string; subject: string } => ({
  project: project.slug,
  subject: `release ${name}`,
});

/** Like `audit`, it comes after all of the transaction's changes. */
export async function auditRelease(
  tx: Transaction,
  actor: string,
  release: Named,
  ...events: ReleaseEvent[]
): Promise<void> {
  for (const { action, ...event } of events)
    await audit(tx, { actor, action: `release.${action}`, ...auditedAs(release), ...event });
}
