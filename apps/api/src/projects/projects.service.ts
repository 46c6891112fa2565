import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { deviceRow, writeSettings, type Device } from '@waferline/analysis';
import {
  audit,
  claimQuota,
  found,
  fromJson,
  lesserRole,
  roleIn,
  ServiceError,
  sql,
  type Actor,
  type ProjectRow,
  type Transaction,
} from '@waferline/platform';
import { z } from 'zod';
import { batched } from '../http/batch';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Project, ProjectSummary } from './projects.types';

export const newProject = z.object({
  slug: z
    .string()
    .regex(/^[a-z0-9][a-z0-9._-]{0,62}$/i, 'takes up to 63 letters, digits, dots, dashes and underscores'),
  name: text.nullish(),
  restricted: z.boolean().nullish().describe('Only for its members, of whom its maker is the first.'),
});

type Row = Omit<ProjectRow, 'tenantId' | 'files'>;

/** Most requests look a project up only to read something else, so what is derived waits until it is asked for. */
function present(actor: Actor, row: Row): Project {
  const { id, slug, name, createdAt, restricted, devices, settings, recipeVersion } = row;
  const listed = fromJson<Device[]>(devices);
  return {
    id,
    slug,
    name,
    createdAt,
    restricted,
    role: found(roleIn(actor, slug), `project ${slug}`),
    recipeVersion,
    devices: listed,
    get deviceRows() {
      return listed.map(deviceRow);
    },
    settings,
    get settingsText() {
      return writeSettings(fromJson(settings));
    },
  };
}

/** Gives how many there were. */
export async function retryFailedTasks(tx: Transaction, projectId: string): Promise<number> {
  const { count } = await tx.task.updateMany({
    where: { status: 'failed', upload: { projectId } },
    data: { status: 'pending', attempts: 0, retryAt: null, cause: null },
  });
  return count;
}

const summaries = batched(
  (tx, ids) => tx.$queryRaw<(ProjectSummary & { id: string })[]>`
    SELECT p.id, p.files, catalogue.*, problems.*, tasks.*,
           (SELECT count(*)::int FROM uploads WHERE project_id = p.id) AS uploads
    FROM projects p,
    LATERAL (SELECT count(DISTINCT w.lot_id)::int AS lots, count(*)::int AS wafers, coalesce(sum(c.dies), 0)::int AS dies
             FROM wafer_contents c JOIN wafers w ON w.id = c.wafer_id WHERE c.project_id = p.id) catalogue,
    LATERAL (SELECT count(*) FILTER (WHERE severity = 'error')::int AS errors,
                    count(*) FILTER (WHERE severity = 'warning')::int AS warnings
             FROM problems WHERE project_id = p.id AND current) problems,
    LATERAL (SELECT count(*) FILTER (WHERE status = 'pending')::int AS "pendingTasks",
                    count(*) FILTER (WHERE status = 'failed')::int AS "failedTasks"
             FROM tasks t JOIN uploads u ON u.id = t.upload_id WHERE u.project_id = p.id) tasks
    WHERE p.id = ANY(${ids}::uuid[])`,
  ({ id }) => id,
);

@Injectable()
export class ProjectsService extends TenantService {
  list(actor: Actor): Promise<Project[]> {
    return this.as(actor, async (tx) =>
      (await tx.project.findMany({ orderBy: { slug: 'asc' } })).map((row) => present(actor, row)),
    );
  }

  async get(actor: Actor, slug: string): Promise<Project> {
    const rows = await this.platform.database.readers.one<Row>(
      actor.tenantId,
      sql`SELECT id, slug, name, created_at AS "createdAt", restricted, devices, settings, recipe_version AS "recipeVersion"
          FROM projects WHERE slug = ${text.parse(slug)}`,
    );
    return present(actor, found(rows.at(0), `project ${slug}`));
  }

  async create(actor: Actor, input: unknown): Promise<Project> {
    const { slug, name, restricted } = newProject.parse(input);
    if (actor.limits.projectIds.length > 0) {
      // A listed project gets the usual answer, on which `waferline upload` goes on.
      const isListed = await this.as(actor, (tx) => tx.project.count({ where: { slug } }));
      if (!isListed)
        throw new ServiceError('forbidden', `This token is limited to other projects than ${slug}`);
    }
    const id = randomUUID();
    const data = { id, slug, name: name || slug, restricted: restricted ?? false, devices: [], settings: {} };
    await this.as(actor, async (tx) => {
      const { count } = await tx.project.createMany({ data, skipDuplicates: true });
      if (count === 0) throw new ServiceError('conflict', `Project ${slug} already exists`);
      await claimQuota(tx, 'projects', { isAdded: true });
      const role = lesserRole(actor.role, 'approver');
      if (restricted)
        await tx.projectMember.createMany({ data: { projectId: id, userId: actor.userId, role } });
      await audit(tx, {
        actor: actor.email,
        action: 'project.create',
        project: slug,
        subject: `project ${slug}`,
        text: `Created project ${slug}${restricted ? `, restricted to its members, and joined it as ${role}` : ''}.`,
        details: { name: data.name, restricted: data.restricted },
      });
    });
    return this.get(actor, slug);
  }

  async summary(actor: Actor, project: Project): Promise<ProjectSummary> {
    return (await summaries(this.platform, actor, project.id))[0];
  }

  async retry(actor: Actor, slug: string): Promise<Project> {
    const project = await this.get(actor, slug);
    await this.as(actor, async (tx) => {
      const tasks = await retryFailedTasks(tx, project.id);
      if (tasks === 0) return;
      await audit(tx, {
        actor: actor.email,
        action: 'project.retry',
        project: slug,
        subject: `project ${slug}`,
        text: 'Retried the work that had been given up.',
        details: { tasks },
      });
    });
    await this.platform.queue.dispatch(actor.tenantId);
    return project;
  }
}
