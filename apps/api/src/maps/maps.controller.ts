import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { DIES_CSV, toCsv } from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile, Downloads } from '../http/downloads';
import { QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { mapFilter, MapsService } from './maps.service';
import { WaferMap } from './maps.types';

@Controller('api/v1/projects/:slug')
@Requires('viewer')
export class MapsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly mapsService: MapsService,
  ) {}

  @Get('maps')
  @ApiOperation({ summary: 'Lists wafer maps with their bins' })
  @QueryParameters(mapFilter)
  @ApiResponse({ status: 200, type: [WaferMap] })
  async maps(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<WaferMap[]> {
    return this.mapsService.maps(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('dies.csv')
  @ApiOperation({ summary: "Downloads each measured die's bin as CSV" })
  @Downloads('text/csv')
  async dies(@Caller() actor: Actor, @Param('slug') slug: string): Promise<StreamableFile> {
    return csvFile([
      toCsv(DIES_CSV, await this.mapsService.dies(actor, await this.projectsService.get(actor, slug))),
    ]);
  }
}
