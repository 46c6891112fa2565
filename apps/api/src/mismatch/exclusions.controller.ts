import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { JsonBody, QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { exclusionInput, ExclusionsService, placeFilter } from './exclusions.service';
import { Exclusion } from './exclusions.types';

@Controller('api/v1/projects/:slug/exclusions')
@Requires('engineer')
export class ExclusionsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly exclusionsService: ExclusionsService,
  ) {}

  @Get()
  @ApiOperation({ summary: 'Lists the exclusions' })
  @Requires('viewer')
  @QueryParameters(placeFilter)
  @ApiResponse({ status: 200, type: [Exclusion] })
  async list(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<Exclusion[]> {
    return this.exclusionsService.list(await this.projectsService.get(actor, slug), query);
  }

  @Post()
  @ApiOperation({ summary: 'Leaves values out of all statistics' })
  @JsonBody(exclusionInput)
  @ApiResponse({ status: 201, type: Exclusion })
  async add(@Caller() actor: Actor, @Param('slug') slug: string, @Body() body: object): Promise<Exclusion> {
    return this.exclusionsService.add(actor, await this.projectsService.get(actor, slug), body);
  }

  @Delete(':id')
  @ApiOperation({ summary: 'Lets excluded values count again' })
  @ApiResponse({ status: 200, type: Exclusion })
  async lift(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('id') id: string,
  ): Promise<Exclusion> {
    return this.exclusionsService.lift(actor, await this.projectsService.get(actor, slug), id);
  }
}
