import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { matchingRequest } from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { QueryParameters } from '../http/shapes';
import { diePosition } from '../projects/catalogue.service';
import { ProjectsService } from '../projects/projects.service';
import { binFilter } from '../results/results.service';
import { matchingDesign } from './matching';
import { StudiesService } from './studies.service';
import { ExportedFile, MatchingDesign, Recipe, Study } from './studies.types';

@Controller('api/v1')
@Requires('viewer')
export class StudiesController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly studiesService: StudiesService,
  ) {}

  @Get('projects/:slug/studies')
  @ApiOperation({ summary: 'Lists the comparisons across devices and dies' })
  @QueryParameters(binFilter)
  @ApiResponse({ status: 200, type: [Study] })
  async studies(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<Study[]> {
    return this.studiesService.studies(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('projects/:slug/exports')
  @ApiOperation({ summary: "Lists the subcircuits that were made of one die's results" })
  @QueryParameters(diePosition)
  @ApiResponse({ status: 200, type: [ExportedFile] })
  async exports(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<ExportedFile[]> {
    return this.studiesService.exports(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('projects/:slug/recipes')
  @ApiOperation({ summary: 'Lists the versions of the devices and settings, newest first' })
  @ApiResponse({ status: 200, type: [Recipe] })
  async recipes(@Caller() actor: Actor, @Param('slug') slug: string): Promise<Recipe[]> {
    return this.studiesService.recipes(actor, await this.projectsService.get(actor, slug));
  }

  @Get('matching')
  @ApiOperation({ summary: 'Designs the matching network of a test structure' })
  @QueryParameters(matchingRequest)
  @ApiResponse({ status: 200, type: MatchingDesign })
  matching(@Query() query: object): MatchingDesign {
    return matchingDesign({ ...query });
  }
}
