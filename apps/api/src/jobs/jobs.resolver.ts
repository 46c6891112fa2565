import { Args, ID, Int, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ProjectsService } from '../projects/projects.service';
import { Project } from '../projects/projects.types';
import { JobsService } from './jobs.service';
import { Job, JobList } from './jobs.types';

@Resolver(() => Project)
export class JobsResolver {
  constructor(
    private readonly projects: ProjectsService,
    private readonly service: JobsService,
  ) {}

  @ResolveField(() => JobList, { description: 'Its unfinished jobs, with the cause of each that failed.' })
  @Requires('viewer')
  jobs(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('first', { type: () => Int, defaultValue: 100 }) first: number,
  ): Promise<JobList> {
    return this.service.list(actor, project, { first });
  }

  @Mutation(() => Job, { description: 'Starts a failed job afresh, or a delayed one now.' })
  @Requires('engineer')
  async retryJob(
    @Caller() actor: Actor,
    @Args('project') project: string,
    @Args('id', { type: () => ID, description: "The job's id." }) id: string,
  ): Promise<Job> {
    return this.service.retry(actor, await this.projects.get(actor, project), id);
  }
}
