import { Injectable } from '@nestjs/common';
import { normalisePath, readDefinition } from '@waferline/analysis';
import {
  checkMayName,
  definitionOf,
  forgetSent,
  holdBlobs,
  queueAnalyses,
  queueReads,
  readStored,
  summariseFiles,
} from '@waferline/catalogue';
import { LIMITS } from '@waferline/formats';
import {
  addTasks,
  audit,
  found,
  lock,
  queryIn,
  ServiceError,
  type Actor,
  type AuditEvent,
  type Query,
  type Transaction,
} from '@waferline/platform';
import { z } from 'zod';
import { page, type Page } from '../http/paging';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { retryFailedTasks } from '../projects/projects.service';
import type { Project } from '../projects/projects.types';
import { sha256Text } from './blobs.service';
import { insertUpload, repeatedUpload, uploadsUpTo, type UploadView } from './upload-views';

export const UPLOAD_KEY =
  'A UUID of your choice. A request that is repeated with it gives the first upload, and makes no second.';

export const newUpload = z.object({
  files: z
    .array(z.object({ path: text.min(1), sha256: sha256Text }))
    .min(1, 'must list a file')
    .max(LIMITS.files, `a campaign holds at most ${LIMITS.files} files`),
  name: text.nullish().describe('Of the folder or archive. A pattern may take the lot or wafer from it.'),
  draft: z
    .boolean()
    .nullish()
    .describe('Read the files, and wait for a confirmation before the project changes.'),
  key: z.guid().nullish().describe(UPLOAD_KEY),
});

const LAST_NUMBER = 2 ** 31 - 1;

/** An audit event, whose actor and project go without saying. */
export type ProjectEvent = Omit<AuditEvent, 'actor' | 'project'>;

@Injectable()
export class UploadsService extends TenantService {
  /** Takes stored files in as a campaign. A fault in its campaign files is refused here, before anything changes. */
  async create(actor: Actor, project: Project, input: unknown): Promise<UploadView> {
    const { files, name, draft, key } = newUpload.parse(input);
    const manifest = files.map(({ path, sha256 }) => ({ path: normalisePath(path), sha256 }));
    const byPath = new Map(manifest.map((file) => [file.path, file]));
    if (byPath.size < manifest.length)
      throw new ServiceError('invalid-input', 'Two files have the same path');

    return this.changing(actor, project, async (tx) => {
      const earlier = key && (await repeatedUpload(tx, project.id, key, manifest));
      if (earlier) return { number: earlier, event: null };
      await checkMayName(tx, actor, manifest);
      const { id, number } = await insertUpload(tx, actor, project.id, {
        id: key ?? undefined,
        state: draft ? 'draft' : 'accepted',
        name,
        manifest,
        answers: {},
      });
      const isReading = await queueReads(tx, id, manifest);
      const read = (path: string): Promise<Uint8Array> =>
        readStored(tx, this.platform.store, found(byPath.get(path), path));
      await readDefinition({ paths: [...byPath.keys()], read }, await definitionOf(tx, project.id));
      await holdBlobs(tx, project.id, manifest);
      await forgetSent(tx, actor, manifest);
      await retryFailedTasks(tx, project.id);
      if (!isReading) await addTasks(tx, id, 'catalogue', [{ subject: project.id }]);
      const what = `${files.length} ${files.length === 1 ? 'file' : 'files'}${name ? ` from "${name}"` : ''}`;
      const event = {
        action: 'upload.create',
        subject: `upload ${number}`,
        text: `Uploaded ${what} as ${draft ? 'draft ' : ''}upload ${number}.`,
        details: { name, files: files.length, draft: draft ?? false },
      };
      return { number, event };
    });
  }

  /** Takes an upload's measurements and maps out of use, and brings back what they superseded. Nothing is deleted. */
  withdraw(actor: Actor, project: Project, number: number): Promise<UploadView> {
    return this.changing(actor, project, async (tx) => {
      await lock(tx, project.id);
      const { id, waferIds, files, stage } = await viewOf(tx, project, number);
      if (files === 0)
        throw new ServiceError('conflict', `Upload ${number} is an edit; edit again to undo it`);
      if (stage === 'withdrawn' || stage === 'refused') return { number, event: null };
      // A file that a later upload holds too passes to that one.
      await tx.$executeRaw`
        UPDATE files SET upload_id = heir.upload_id FROM (
          SELECT DISTINCT ON (f.id) f.id, u.id AS upload_id FROM files f JOIN uploads u ON u.id = ANY(f.also_in)
          WHERE f.upload_id = ${id}::uuid AND u.id <> f.upload_id AND u.state = 'accepted' ORDER BY f.id, u.number
        ) heir WHERE files.id = heir.id`;
      // Each earlier file takes over the standing of the one that replaced it. Those of one upload may form a chain.
      for (let changed = 1; changed > 0;) {
        changed = await tx.$executeRaw`
          UPDATE files SET superseded_at = gone.superseded_at, superseded_by = gone.superseded_by FROM files gone
          WHERE files.superseded_by = gone.id AND gone.upload_id = ${id}::uuid AND files.upload_id <> ${id}::uuid`;
      }
      await tx.file.updateMany({
        where: { uploadId: id },
        data: { supersededAt: new Date(), supersededBy: null },
      });
      await tx.problem.updateMany({ where: { uploadId: id }, data: { current: false } });
      await tx.upload.updateMany({ where: { id }, data: { state: 'withdrawn' } });
      await summariseFiles(tx, project.id, waferIds);
      await queueAnalyses(tx, id, waferIds);
      // Later uploads may have been waiting for this one.
      await addTasks(tx, id, 'catalogue', [{ subject: project.id }]);
      const event = {
        action: 'upload.withdraw',
        subject: `upload ${number}`,
        text: `Withdrew upload ${number}.`,
        details: { files },
      };
      return { number, event };
    });
  }

  /** Clears the problems that uploads have left, as opposed to those of files in use. */
  async dismissProblems(actor: Actor, project: Project): Promise<Project> {
    const where = { projectId: project.id, current: true, uploadId: { not: null } };
    await this.as(actor, async (tx) => {
      const { count } = await tx.problem.updateMany({ where, data: { current: false } });
      if (count === 0) return;
      await audit(tx, {
        actor: actor.email,
        action: 'upload.dismiss-problems',
        project: project.slug,
        subject: `project ${project.slug}`,
        text: `Dismissed ${count} ${count === 1 ? 'problem' : 'problems'} that uploads had left.`,
        details: { problems: count },
      });
    });
    return project;
  }

  async get(actor: Actor, project: Project, number: number): Promise<UploadView> {
    const query: Query = (statement) => this.platform.database.readers.one(actor.tenantId, statement);
    return shownTo(actor, await numbered(query, project, number));
  }

  /** Newest first. */
  list(actor: Actor, { id: projectId }: Project, args: object): Promise<Page<UploadView>> {
    return this.as(actor, async (tx) =>
      page(
        args,
        await tx.upload.count({ where: { projectId } }),
        async (take, after) => {
          const last = after === undefined ? LAST_NUMBER : z.int32().parse(Number(after)) - 1;
          return (await uploadsUpTo(queryIn(tx), projectId, last, take)).map((upload) => ({
            id: BigInt(upload.number),
            upload,
          }));
        },
        ({ upload }) => upload,
      ),
    );
  }

  /** Commits a change to the upload of that number with its audit event, null if nothing changed, and queues its work. */
  async changing(
    actor: Actor,
    project: Project,
    change: (tx: Transaction) => Promise<{ number: number; event: ProjectEvent | null }>,
  ): Promise<UploadView> {
    const upload = await this.as(actor, async (tx) => {
      const { number, event } = await change(tx);
      const view = shownTo(actor, await viewOf(tx, project, number));
      if (event) await audit(tx, { ...event, actor: actor.email, project: project.slug });
      return view;
    });
    this.platform.log.info(
      { requestId: actor.requestId, tenantId: actor.tenantId, uploadId: upload.id },
      'Upload recorded',
    );
    await this.platform.queue.dispatch(actor.tenantId);
    return upload;
  }
}

/** A token of the scope `upload` finds only its owner's uploads. */
function shownTo({ email, limits }: Actor, upload: UploadView): UploadView {
  const isShown = limits.scope !== 'upload' || upload.createdBy === email;
  return found(isShown ? upload : undefined, `upload ${upload.number}`);
}

async function numbered(query: Query, project: Project, number: number): Promise<UploadView> {
  const uploads = await uploadsUpTo(query, project.id, z.int32().parse(number), 1);
  return found(
    uploads.find((upload) => upload.number === number),
    `upload ${number}`,
  );
}

export function viewOf(tx: Transaction, project: Project, number: number): Promise<UploadView> {
  return numbered(queryIn(tx), project, number);
}
