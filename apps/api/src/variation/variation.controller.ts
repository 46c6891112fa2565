import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { capabilityCsv, goldenDiesCsv, variationCsv, variationWafersCsv } from '@waferline/analysis';
import { found, type Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile, Downloads } from '../http/downloads';
import { QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { binFilter } from '../results/results.service';
import { Capabilities } from './capability.types';
import { GoldenDies } from './golden-die.types';
import { detailFilter, goldenFilter, variationFilter, VariationService } from './variation.service';
import { VariationDetail, VariationOverview } from './variation.types';

@Controller('api/v1/projects/:slug')
@Requires('viewer')
export class VariationController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly variationService: VariationService,
  ) {}

  @Get('variation')
  @ApiOperation({ summary: 'Gives variance components, wafer patterns and trends' })
  @QueryParameters(variationFilter)
  @ApiResponse({ status: 200, type: VariationOverview })
  async overview(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<VariationOverview> {
    const project = await this.projectsService.get(actor, slug);
    return this.variationService.overview(actor, project, query);
  }

  @Get('variation/detail')
  @ApiOperation({ summary: "Gives one parameter's variation by lot and wafer" })
  @QueryParameters(detailFilter)
  @ApiResponse({ status: 200, type: VariationDetail })
  async detail(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<VariationDetail> {
    const project = await this.projectsService.get(actor, slug);
    return found(
      await this.variationService.detail(actor, project, query),
      'value of this device, setup and parameter',
    );
  }

  @Get('capability')
  @ApiOperation({ summary: 'Gives Cpk of each parameter that has limits' })
  @QueryParameters(binFilter)
  @ApiResponse({ status: 200, type: Capabilities })
  async capabilities(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<Capabilities> {
    const project = await this.projectsService.get(actor, slug);
    return this.variationService.capabilities(actor, project, query);
  }

  @Get('golden-dies')
  @ApiOperation({ summary: 'Ranks the most typical dies' })
  @QueryParameters(goldenFilter)
  @ApiResponse({ status: 200, type: GoldenDies })
  async goldenDies(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<GoldenDies> {
    const project = await this.projectsService.get(actor, slug);
    return this.variationService.goldenDies(actor, project, query);
  }

  @Get('variation.csv')
  @ApiOperation({ summary: 'Downloads the variance components as CSV' })
  @QueryParameters(variationFilter)
  @Downloads('text/csv')
  async variationCsv(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    const project = await this.projectsService.get(actor, slug);
    return csvFile([variationCsv(await this.variationService.studies(actor, project, query))]);
  }

  @Get('variation-wafers.csv')
  @ApiOperation({ summary: "Downloads the lots' and wafers' means as CSV" })
  @QueryParameters(variationFilter)
  @Downloads('text/csv')
  async variationWafersCsv(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    const project = await this.projectsService.get(actor, slug);
    return csvFile([variationWafersCsv(await this.variationService.studies(actor, project, query))]);
  }

  @Get('capability.csv')
  @ApiOperation({ summary: 'Downloads Cpk as CSV' })
  @QueryParameters(binFilter)
  @Downloads('text/csv')
  async capabilityCsv(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    const project = await this.projectsService.get(actor, slug);
    return csvFile([capabilityCsv(await this.variationService.capabilities(actor, project, query))]);
  }

  @Get('golden-dies.csv')
  @ApiOperation({ summary: 'Downloads the most typical dies as CSV' })
  @QueryParameters(goldenFilter)
  @Downloads('text/csv')
  async goldenDiesCsv(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    const project = await this.projectsService.get(actor, slug);
    return csvFile([goldenDiesCsv(await this.variationService.goldenDies(actor, project, query))]);
  }
}
