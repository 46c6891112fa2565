import { hiddenFrom, normaliseEmail, type Actor, type Prisma } from '@waferline/platform';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { serial } from '../libraries/libraries.service';

const time = z.union([z.iso.date(), z.iso.datetime({ offset: true })], {
  error: 'is neither a day, as 2026-03-01, nor a time with its zone, as 2026-03-01T14:30:00Z',
});

export const auditFilter = z
  .object({
    actor: text,
    action: z
      .string()
      .regex(/^[a-z][a-z.-]{0,99}$/, 'is not an action, such as upload.withdraw, or a kind, such as upload'),
    project: text,
    subject: text,
    since: time.describe('A day in UTC, or a time with its zone.'),
    before: time.describe('Likewise, and not included.'),
    through: serial.describe('The number of the last entry to include.'),
  })
  .partial();

/** Row-level security cannot do this, since whoever appends an entry must find the chain's true head. */
export function entriesSeenBy(caller: Actor): Prisma.AuditEntryWhereInput {
  const hidden = hiddenFrom(caller).map(({ slug }) => slug);
  const ofProjects = { project: { not: null, notIn: hidden } };
  if (caller.limits.projectIds.length > 0) return ofProjects;
  if (hidden.length === 0) return {};
  // An entry on a view may tell of a project without being filed under it.
  return { OR: [ofProjects, { project: null, NOT: { action: { startsWith: 'view.' } } }] };
}

/** Strict, since a misspelt filter would pass everyone's entries off as one person's. */
export function auditWhere(caller: Actor, filter: object | null | undefined): Prisma.AuditEntryWhereInput {
  const { actor, action, project, subject, since, before, through } = parseFilter(
    auditFilter.strict(),
    filter,
  );
  return {
    AND: entriesSeenBy(caller),
    actor: actor && normaliseEmail(actor),
    project,
    subject,
    number: { lte: through },
    at: { gte: since && new Date(since), lt: before && new Date(before) },
    ...(action && { action: action.includes('.') ? action : { startsWith: `${action}.` } }),
  };
}
