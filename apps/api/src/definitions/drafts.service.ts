import { Injectable } from '@nestjs/common';
import {
  campaignTexts,
  deviceRow,
  previewCampaign,
  proposeCampaign,
  readCampaign,
  readDefinition,
  withCampaignFiles,
  type FilePreview,
  type Known,
} from '@waferline/analysis';
import { knownOf, uploadSource, type Answers, type UploadSource } from '@waferline/catalogue';
import { addTasks, lock, Platform, ServiceError, type Actor, type Transaction } from '@waferline/platform';
import { z } from 'zod';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Project } from '../projects/projects.types';
import type { UploadView } from '../uploads/upload-views';
import { UploadsService, viewOf } from '../uploads/uploads.service';
import { answersOf, checkBasedOn, definitionInput } from './definition-input';
import type { ImportPreview } from './definitions.types';

export const previewInput = definitionInput.extend({
  propose: z.boolean().nullish().describe('Complete the devices and settings as far as the files suggest.'),
  search: text.nullish().describe('List only the files whose path, device or setup holds this.'),
  skip: z.int().min(0).nullish(),
  first: z.int().min(1).max(5000).nullish(),
});

const hasProblem = (severity: string) => (file: FilePreview) =>
  file.problems.some((problem) => problem.severity === severity);
const urgency = (file: FilePreview): number =>
  hasProblem('error')(file) ? 0 : hasProblem('warning')(file) ? 1 : file.role === 'definition' ? 3 : 2;

/** Uploads that have been read, and wait for a user to confirm what each file is. */
@Injectable()
export class DraftsService extends TenantService {
  constructor(
    platform: Platform,
    private readonly uploadsService: UploadsService,
  ) {
    super(platform);
  }

  /** Changes nothing. Files with problems come first. */
  preview(actor: Actor, project: Project, number: number, input: unknown): Promise<ImportPreview> {
    const { propose, search, skip, first } = previewInput.parse(input ?? {});
    return this.as(actor, async (tx) => {
      const { source, known } = await this.open(tx, project, number, answersOf(input));
      const proposal = propose
        ? await proposeCampaign(source, known)
        : { ...(await readDefinition(source, known)), questions: [] };
      const { files: all, ...preview } = await previewCampaign(
        propose ? withCampaignFiles(source, campaignTexts(proposal)) : source,
        known,
      );
      // Answers that stand in no file's place are listed only with something to say.
      const files = all.filter(
        ({ path, role, problems }) => role !== 'definition' || problems.length > 0 || source.hashOf(path),
      );
      const wanted = search?.toLowerCase() ?? '';
      const matching = files.filter(({ path, device, setup }) =>
        [path, device, setup].some((name) => name?.toLowerCase().includes(wanted)),
      );
      return {
        ...preview,
        devices: proposal.devices.map(deviceRow),
        settings: proposal.settings,
        questions: proposal.questions,
        recipeVersion: project.recipeVersion,
        measurements: files.filter(({ role }) => role === 'measurement').length,
        maps: files.filter(({ role }) => role === 'map').length,
        errors: files.filter(hasProblem('error')).length,
        warnings: files.filter(hasProblem('warning')).length,
        matching: matching.length,
        files: matching
          .sort((a, b) => urgency(a) - urgency(b))
          .slice(skip ?? 0, (skip ?? 0) + (first ?? 100)),
      };
    });
  }

  confirm(actor: Actor, project: Project, number: number, input: unknown): Promise<UploadView> {
    const answers = answersOf(input);
    return this.uploadsService.changing(actor, project, async (tx) => {
      await lock(tx, project.id);
      await checkBasedOn(tx, project.id, input);
      const { id, source, known } = await this.open(tx, project, number, answers);
      await readCampaign(source, known);
      await tx.upload.updateMany({ where: { id }, data: { state: 'accepted', answers } });
      await addTasks(tx, id, 'catalogue', [{ subject: project.id }]);
      const event = {
        action: 'upload.confirm',
        subject: `upload ${number}`,
        text: `Confirmed draft upload ${number}.`,
        details: { answered: Object.keys(answers) },
      };
      return { number, event };
    });
  }

  private async open(
    tx: Transaction,
    project: Project,
    number: number,
    answers: Answers,
  ): Promise<{ id: string; source: UploadSource; known: Known }> {
    const { id, stage } = await viewOf(tx, project, number);
    if (stage !== 'review')
      throw new ServiceError(
        'conflict',
        `Upload ${number} is not waiting for a review; its stage is ${stage}`,
      );
    const upload = await tx.upload.findFirstOrThrow({
      where: { id },
      select: { manifest: true, name: true },
    });
    const source = await uploadSource(tx, this.platform.store, upload, answers);
    return { id, source, known: await knownOf(tx, project.id, answers) };
  }
}
