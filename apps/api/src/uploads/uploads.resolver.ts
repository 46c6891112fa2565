import { Args, ID, Int, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { UploadView } from './upload-views';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ForUploads } from '../http/judge';
import { PageArgs } from '../http/paging';
import { ProjectsService } from '../projects/projects.service';
import { Project } from '../projects/projects.types';
import { ResultsService } from '../results/results.service';
import { ProblemConnection, SeverityEnum } from '../results/results.types';
import { UPLOAD_KEY, UploadsService } from './uploads.service';
import { Upload, UploadConnection, UploadFileInput } from './uploads.types';

@Resolver(() => Project)
@Requires('viewer')
export class ProjectUploadsResolver {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly uploadsService: UploadsService,
  ) {}

  @Mutation(() => Upload, {
    description: 'Adds stored files to a project, and starts their analysis. `uploadProgress` follows it.',
  })
  @Requires('engineer')
  @ForUploads()
  async createUpload(
    @Caller() actor: Actor,
    @Args('project') project: string,
    @Args('files', {
      type: () => [UploadFileInput],
      description: 'Measurements, maps, campaign files or archives of them.',
    })
    files: UploadFileInput[],
    @Args('draft', {
      type: () => Boolean,
      nullable: true,
      description: 'Read the files, and wait for `confirmUpload` before the project changes.',
    })
    draft?: boolean,
    @Args('name', {
      type: () => String,
      nullable: true,
      description: 'Of the folder or archive. A pattern may take the lot or wafer from it.',
    })
    name?: string,
    @Args('key', { type: () => ID, nullable: true, description: UPLOAD_KEY }) key?: string,
  ): Promise<Upload> {
    return this.uploadsService.create(actor, await this.projectsService.get(actor, project), {
      files,
      draft,
      name,
      key,
    });
  }

  @Mutation(() => Upload, {
    description: "Takes an upload's files out of use, and brings back those that it superseded.",
  })
  @Requires('engineer')
  async withdrawUpload(
    @Caller() actor: Actor,
    @Args('project') project: string,
    @Args('number', { type: () => Int }) number: number,
  ): Promise<Upload> {
    return this.uploadsService.withdraw(actor, await this.projectsService.get(actor, project), number);
  }

  @Mutation(() => Project, { description: 'Clears the errors of files that are not in use.' })
  @Requires('engineer')
  async dismissProblems(@Caller() actor: Actor, @Args('project') project: string): Promise<Project> {
    return this.uploadsService.dismissProblems(actor, await this.projectsService.get(actor, project));
  }

  @ResolveField(() => UploadConnection, {
    description: 'Newest first. Edits of devices and settings are uploads too.',
  })
  uploads(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() page: PageArgs,
  ): Promise<UploadConnection> {
    return this.uploadsService.list(actor, project, page);
  }

  @ResolveField(() => Upload, { description: 'One upload.' })
  upload(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('number', { type: () => Int }) number: number,
  ): Promise<Upload> {
    return this.uploadsService.get(actor, project, number);
  }
}

@Resolver(() => Upload)
@Requires('viewer')
export class UploadResolver {
  constructor(private readonly resultsService: ResultsService) {}

  @ResolveField(() => ProblemConnection, { description: 'Its errors and warnings.' })
  @ForUploads()
  problems(
    @Caller() actor: Actor,
    @Parent() upload: UploadView,
    @Args('severity', {
      type: () => SeverityEnum,
      nullable: true,
      description: 'Only errors, or only warnings.',
    })
    severity: string | undefined,
    @Args() page: PageArgs,
  ): Promise<ProblemConnection> {
    return this.resultsService.problemsOfUpload(actor, upload, { ...page, severity });
  }
}
