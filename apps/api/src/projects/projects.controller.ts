import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { describeMethods } from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ForUploads } from '../http/judge';
import { JsonBody } from '../http/shapes';
import { Method } from '../methods/methods.types';
import { CatalogueService } from './catalogue.service';
import { ProjectsService, newProject } from './projects.service';
import { MeasuredParameter, Project, ProjectSummary, Wafer } from './projects.types';

@Controller('api/v1')
@Requires('viewer')
export class ProjectsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly catalogueService: CatalogueService,
  ) {}

  @Get('projects')
  @ApiOperation({ summary: 'Lists the projects that the caller may see' })
  @ApiResponse({ status: 200, type: [Project] })
  list(@Caller() actor: Actor): Promise<Project[]> {
    return this.projectsService.list(actor);
  }

  @Post('projects')
  @ApiOperation({ summary: 'Makes an empty project' })
  @Requires('engineer')
  @JsonBody(newProject)
  @ApiResponse({ status: 201, type: Project })
  @ForUploads()
  create(@Caller() actor: Actor, @Body() body: unknown): Promise<Project> {
    return this.projectsService.create(actor, body);
  }

  @Get('projects/:slug')
  @ApiOperation({ summary: 'Gives a project with its devices and settings' })
  @ApiResponse({ status: 200, type: Project })
  get(@Caller() actor: Actor, @Param('slug') slug: string): Promise<Project> {
    return this.projectsService.get(actor, slug);
  }

  @Post('projects/:slug/retry')
  @ApiOperation({ summary: 'Queues the tasks that were given up again' })
  @Requires('engineer')
  @ApiResponse({ status: 201, type: Project })
  retry(@Caller() actor: Actor, @Param('slug') slug: string): Promise<Project> {
    return this.projectsService.retry(actor, slug);
  }

  @Get('projects/:slug/summary')
  @ApiOperation({ summary: "Gives a project's counts, and whether work is pending" })
  @ApiResponse({ status: 200, type: ProjectSummary })
  async summary(@Caller() actor: Actor, @Param('slug') slug: string): Promise<ProjectSummary> {
    return this.projectsService.summary(actor, await this.projectsService.get(actor, slug));
  }

  @Get('projects/:slug/wafers')
  @ApiOperation({ summary: "Lists a project's wafers" })
  @ApiResponse({ status: 200, type: [Wafer] })
  async wafers(@Caller() actor: Actor, @Param('slug') slug: string): Promise<Wafer[]> {
    return this.catalogueService.wafers(actor, await this.projectsService.get(actor, slug));
  }

  @Get('projects/:slug/parameters')
  @ApiOperation({ summary: 'Lists each device, setup and parameter that has results' })
  @ApiResponse({ status: 200, type: [MeasuredParameter] })
  async parameters(@Caller() actor: Actor, @Param('slug') slug: string): Promise<MeasuredParameter[]> {
    return this.catalogueService.parameters(actor, await this.projectsService.get(actor, slug));
  }

  @Get('methods')
  @ApiOperation({ summary: 'Lists the extraction methods' })
  @ApiResponse({ status: 200, type: [Method] })
  methods(): Method[] {
    return describeMethods();
  }
}
