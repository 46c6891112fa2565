import { normaliseEmail, type Prisma } from '@waferline/platform';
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

/** Strict, since a misspelt filter would pass everyone's entries off as one person's. */
export function auditWhere(filter: object | null | undefined): Prisma.AuditEntryWhereInput {
  const { actor, action, project, subject, since, before, through } = parseFilter(
    auditFilter.strict(),
    filter,
  );
  return {
    actor: actor && normaliseEmail(actor),
    project,
    subject,
    number: { lte: through },
    at: { gte: since && new Date(since), lt: before && new Date(before) },
    ...(action && { action: action.includes('.') ? action : { startsWith: `${action}.` } }),
  };
}
