import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile, download, Downloads } from '../http/downloads';
import { QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { setupFilter, sweepsRequest, SweepsService, touchstoneRequest } from './sweeps.service';
import { MeasuredSetup, SetupSweeps } from './sweeps.types';

@Controller('api/v1/projects/:slug')
@Requires('viewer')
export class SweepsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly sweepsService: SweepsService,
  ) {}

  @Get('measured-setups')
  @ApiOperation({ summary: 'Lists what was measured where' })
  @QueryParameters(setupFilter)
  @ApiResponse({ status: 200, type: [MeasuredSetup] })
  async setups(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<MeasuredSetup[]> {
    return this.sweepsService.setups(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('sweeps')
  @ApiOperation({ summary: "Gives a setup's S, Y, Z or H: raw, de-embedded or of a model" })
  @QueryParameters(sweepsRequest)
  @ApiResponse({ status: 200, type: SetupSweeps })
  async sweeps(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<SetupSweeps> {
    return this.sweepsService.sweeps(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('sweeps.csv')
  @ApiOperation({ summary: "Downloads a setup's sweeps as CSV, with a row for each bias and frequency" })
  @QueryParameters(sweepsRequest)
  @Downloads('text/csv')
  async csv(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    return csvFile(await this.sweepsService.csv(actor, await this.projectsService.get(actor, slug), query));
  }

  @Get('sweeps.s2p')
  @ApiOperation({ summary: 'Downloads one sweep of a setup as Touchstone' })
  @QueryParameters(touchstoneRequest)
  @Downloads('application/octet-stream')
  async touchstone(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    const project = await this.projectsService.get(actor, slug);
    return download(Buffer.from(await this.sweepsService.touchstone(actor, project, query)));
  }
}
