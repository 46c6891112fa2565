import { Injectable } from '@nestjs/common';
import {
  audit,
  found,
  lock,
  MEMBER_ROLES,
  normaliseEmail,
  Platform,
  projectRole,
  type Actor,
  type Transaction,
  type UserRow,
} from '@waferline/platform';
import { z } from 'zod';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { ProjectsService } from '../projects/projects.service';
import type { Project } from '../projects/projects.types';
import type { ProjectEvent } from '../uploads/uploads.service';
import type { ProjectMember } from './members.types';

export const membership = z.object({ email: text, role: z.enum(MEMBER_ROLES) });
export const restriction = z.object({
  restricted: z
    .boolean()
    .describe('True for its members and the administrators alone; false for the whole tenant.'),
});

const present = ({ user, role }: { user: UserRow; role: string }): ProjectMember => ({
  id: user.id,
  email: user.email,
  role,
  effectiveRole: user.deactivatedAt ? null : projectRole(user.role, true, role),
});

type Recorder = (event: ProjectEvent) => Promise<unknown>;

/** Who may see a project. */
@Injectable()
export class MembersService extends TenantService {
  constructor(
    platform: Platform,
    private readonly projects: ProjectsService,
  ) {
    super(platform);
  }

  async list(actor: Actor, { id: projectId }: Project): Promise<ProjectMember[]> {
    const rows = await this.as(actor, (tx) =>
      tx.projectMember.findMany({
        where: { projectId },
        include: { user: true },
        orderBy: { user: { email: 'asc' } },
      }),
    );
    return rows.map(present);
  }

  async restrict(actor: Actor, slug: string, input: unknown): Promise<Project> {
    const { restricted } = restriction.parse(input);
    await this.changing(actor, slug, async (tx, id, record) => {
      const { count } = await tx.project.updateMany({
        where: { id, restricted: !restricted },
        data: { restricted },
      });
      if (count === 0) return;
      await record({
        action: restricted ? 'project.restrict' : 'project.open',
        subject: `project ${slug}`,
        text: restricted
          ? `Restricted project ${slug} to its members.`
          : `Opened project ${slug} to the tenant.`,
      });
    });
    return this.projects.get(actor, slug);
  }

  /** Adds a member, or changes their role. */
  set(actor: Actor, slug: string, input: unknown): Promise<ProjectMember> {
    const { email: address, role } = membership.parse(input);
    const email = normaliseEmail(address);
    return this.changing(actor, slug, async (tx, projectId, record) => {
      const user = found(await tx.user.findFirst({ where: { email } }), `user ${email}`);
      const where = { projectId, userId: user.id };
      const from = (await tx.projectMember.findFirst({ where }))?.role ?? null;
      if (from === role) return present({ user, role });
      if (from) await tx.projectMember.updateMany({ where, data: { role } });
      else await tx.projectMember.createMany({ data: { ...where, role } });
      await record({
        action: 'member.set',
        subject: `user ${email}`,
        text: from
          ? `Changed the role of ${email} in ${slug} from ${from} to ${role}.`
          : `Added ${email} to ${slug} as ${role}.`,
        details: { from, to: role },
      });
      return present({ user, role });
    });
  }

  remove(actor: Actor, slug: string, id: string): Promise<ProjectMember> {
    const userId = z.guid().parse(id);
    return this.changing(actor, slug, async (tx, projectId, record) => {
      const where = { projectId, userId };
      const member = present(
        found(await tx.projectMember.findFirst({ where, include: { user: true } }), `member ${id}`),
      );
      await tx.projectMember.deleteMany({ where });
      await record({
        action: 'member.remove',
        subject: `user ${member.email}`,
        text: `Removed ${member.email} from ${slug}.`,
        details: { role: member.role },
      });
      return member;
    });
  }

  /** Under the lock of the project's sign-offs, so that no approval is counted as its giver loses the role. */
  private async changing<T>(
    actor: Actor,
    slug: string,
    change: (tx: Transaction, projectId: string, record: Recorder) => Promise<T>,
  ): Promise<T> {
    const { id } = await this.projects.get(actor, slug);
    return this.as(actor, async (tx) => {
      await lock(tx, id);
      return change(tx, id, (event) => audit(tx, { ...event, actor: actor.email, project: slug }));
    });
  }
}
