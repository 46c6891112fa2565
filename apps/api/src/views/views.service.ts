import { Injectable } from '@nestjs/common';
import {
  audit,
  found,
  hiddenFrom,
  lock,
  roleIn,
  ServiceError,
  type Actor,
  type Prisma,
  type Transaction,
} from '@waferline/platform';
import { z } from 'zod';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { dashboardPath, isHiddenPath, projectOfPath } from './dashboard-path';
import type { SavedView } from './views.types';

const name = text.trim().min(1).max(120);
export const newView = z.object({ name, path: dashboardPath, shared: z.boolean().nullish() });
export const viewChange = z.object({ name: name.nullish(), shared: z.boolean().nullish() });

type Row = Prisma.SavedViewGetPayload<{ include: { user: true } }>;

const seenBy = ({ userId }: Actor): Prisma.SavedViewWhereInput => ({ OR: [{ userId }, { shared: true }] });
const mayEdit = (actor: Actor, row: Row): boolean => row.userId === actor.userId || actor.role === 'admin';

function present(actor: Actor, row: Row): SavedView {
  const { id, name, path, shared, createdAt, user } = row;
  return { id, name, path, shared, createdAt, owner: user.email, editable: mayEdit(actor, row) };
}

function checkMayShare(actor: Actor, path: string): void {
  if (roleIn(actor, projectOfPath(path) ?? '') === 'viewer')
    throw new ServiceError('forbidden', 'Sharing a view needs the engineer role; yours is viewer');
}

async function checkNameIsFree(tx: Transaction, userId: string, name: string): Promise<void> {
  if (await tx.savedView.findFirst({ where: { userId, name } }))
    throw new ServiceError('conflict', `A view named "${name}" has been saved already`);
}

/** Others read the log, so it holds neither the name nor the path of a private view. */
const described = ({ name, shared }: Row): string =>
  shared ? `the shared view "${name}"` : 'a private view';

async function record(
  tx: Transaction,
  actor: Actor,
  verb: string,
  row: Row,
  text: string,
  named = row.shared,
): Promise<void> {
  await audit(tx, {
    actor: actor.email,
    action: `view.${verb}`,
    project: named ? projectOfPath(row.path) : undefined,
    subject: `view ${row.id}`,
    text,
    details: row.shared ? { name: row.name, path: row.path } : {},
  });
}

/** The ids of the views that lead to a project which is hidden from the actor. */
export async function hiddenViews(tx: Transaction, actor: Actor): Promise<string[]> {
  if (hiddenFrom(actor).length === 0) return [];
  const views = await tx.savedView.findMany({ where: seenBy(actor), select: { id: true, path: true } });
  return views.filter(({ path }) => isHiddenPath(actor, path)).map(({ id }) => id);
}

@Injectable()
export class ViewsService extends TenantService {
  async list(actor: Actor): Promise<SavedView[]> {
    const rows = await this.as(actor, (tx) =>
      tx.savedView.findMany({
        where: seenBy(actor),
        include: { user: true },
        orderBy: { createdAt: 'desc' },
      }),
    );
    return rows.filter(({ path }) => !isHiddenPath(actor, path)).map((row) => present(actor, row));
  }

  save(actor: Actor, input: unknown): Promise<SavedView> {
    const { name, path, shared } = newView.parse(input);
    if (isHiddenPath(actor, path))
      throw new ServiceError('not-found', `There is no project ${projectOfPath(path)}`);
    if (shared) checkMayShare(actor, path);
    return this.changing(actor, async (tx) => {
      await checkNameIsFree(tx, actor.userId, name);
      const row = await tx.savedView.create({
        data: { userId: actor.userId, name, path, shared: shared ?? false },
        include: { user: true },
      });
      await record(tx, actor, 'save', row, `Saved ${described(row)}.`);
      return row;
    });
  }

  update(actor: Actor, id: string, input: unknown): Promise<SavedView> {
    const change = viewChange.parse(input);
    return this.changing(actor, async (tx) => {
      const before = await this.editable(tx, actor, id);
      const data = { name: change.name ?? before.name, shared: change.shared ?? before.shared };
      if (data.name === before.name && data.shared === before.shared) return before;
      if (data.shared) checkMayShare(actor, before.path);
      if (data.name !== before.name) await checkNameIsFree(tx, before.userId, data.name);
      await tx.savedView.updateMany({ where: { id }, data });
      const after = { ...before, ...data };
      const text =
        before.shared || after.shared
          ? `Changed ${described(before)} to ${described(after)}.`
          : 'Renamed a private view.';
      await record(tx, actor, 'edit', after, text, before.shared || after.shared);
      return after;
    });
  }

  delete(actor: Actor, id: string): Promise<SavedView> {
    return this.changing(actor, async (tx) => {
      const row = await this.editable(tx, actor, id);
      await tx.savedView.deleteMany({ where: { id } });
      await record(tx, actor, 'delete', row, `Deleted ${described(row)}.`);
      return row;
    });
  }

  private changing(actor: Actor, work: (tx: Transaction) => Promise<Row>): Promise<SavedView> {
    return this.as(actor, async (tx) => {
      await lock(tx, `views ${actor.tenantId}`);
      return present(actor, await work(tx));
    });
  }

  private async editable(tx: Transaction, actor: Actor, id: string): Promise<Row> {
    const where = { id: z.guid().parse(id), ...seenBy(actor) };
    const rows = await tx.savedView.findMany({ where, include: { user: true } });
    const row = found(
      rows.find(({ path }) => !isHiddenPath(actor, path)),
      `saved view ${id}`,
    );
    if (!mayEdit(actor, row))
      throw new ServiceError('forbidden', `Only ${row.user.email} or an administrator can change this view`);
    return row;
  }
}
