import { Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { jobPaging, JobsService } from './jobs.service';
import { Job, JobList } from './jobs.types';

@Controller('api/v1/projects/:slug/jobs')
export class JobsController {
  constructor(
    private readonly projects: ProjectsService,
    private readonly service: JobsService,
  ) {}

  @Get()
  @ApiOperation({ summary: "Lists a project's unfinished jobs, with the cause of each that failed" })
  @Requires('viewer')
  @QueryParameters(jobPaging)
  @ApiResponse({ status: 200, type: JobList })
  async jobs(@Caller() actor: Actor, @Param('slug') slug: string, @Query() query: object): Promise<JobList> {
    return this.service.list(actor, await this.projects.get(actor, slug), query);
  }

  @Post(':id/retry')
  @ApiOperation({ summary: 'Starts a failed job afresh, or a delayed one now' })
  @Requires('engineer')
  @HttpCode(200)
  @ApiResponse({ status: 200, type: Job })
  async retryJob(@Caller() actor: Actor, @Param('slug') slug: string, @Param('id') id: string): Promise<Job> {
    return this.service.retry(actor, await this.projects.get(actor, slug), id);
  }
}
