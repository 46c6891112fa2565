import type { AuditEvent } from '../audit/entry';
import type { Transaction } from '../database/database';
import type { Credential, User } from '../database/generated/client';
import { issueCredential } from './credentials';
import { UNLIMITED } from './rights';

/**
 * Gives the events to audit once the transaction's other changes are made. A project is named only in an entry of
 * its own, which is hidden with it.
 */
export async function issueToken(
  tx: Transaction,
  actor: string,
  owner: Pick<User, 'id' | 'tenantId' | 'email'>,
  name: string,
  limits = UNLIMITED,
): Promise<{ credential: Credential; secret: string; events: AuditEvent[] }> {
  const issued = await issueCredential(tx, owner, 'token', name, limits);
  const { scope, maxRole, projectIds, expiresAt } = limits;
  const projects = await tx.project.findMany({
    where: { id: { in: projectIds } },
    select: { slug: true },
    orderBy: { slug: 'asc' },
  });
  const subject = `token ${issued.credential.id}`;
  const details = { name, owner: owner.email };
  const events = [
    {
      actor,
      action: 'token.create',
      subject,
      text: `Created the API token "${name}" for ${owner.email}.`,
      details: {
        ...details,
        ...{ scope, maxRole, expiresAt: expiresAt && expiresAt.toISOString() },
        projects: projectIds.length || null,
      },
    },
    ...projects.map(({ slug }) => ({
      actor,
      action: 'token.allow',
      project: slug,
      subject,
      text: `Listed project ${slug} for the API token "${name}" of ${owner.email}.`,
      details,
    })),
  ];
  return { ...issued, events };
}
