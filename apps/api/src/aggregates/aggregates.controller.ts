import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile, Downloads } from '../http/downloads';
import { QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { AggregatesService } from './aggregates.service';
import { Histograms, PairedValues, Statistics } from './aggregates.types';
import { histogramQuestion, pairedQuestion, statisticsQuestion } from './questions';

@Controller('api/v1/projects/:slug')
@Requires('viewer')
export class AggregatesController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly aggregatesService: AggregatesService,
  ) {}

  @Get('statistics')
  @ApiOperation({ summary: 'Statistics of results, by group' })
  @QueryParameters(statisticsQuestion)
  @ApiResponse({ status: 200, type: Statistics })
  async statistics(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<Statistics> {
    const project = await this.projectsService.get(actor, slug);
    return this.aggregatesService.statistics(actor, project, query);
  }

  @Get('statistics.csv')
  @ApiOperation({ summary: 'Statistics of results, by group, as CSV' })
  @QueryParameters(statisticsQuestion)
  @Downloads('text/csv')
  async statisticsCsv(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    const project = await this.projectsService.get(actor, slug);
    return csvFile([await this.aggregatesService.statisticsCsv(actor, project, query)]);
  }

  @Get('histograms')
  @ApiOperation({ summary: 'Histograms of results, by group' })
  @QueryParameters(histogramQuestion)
  @ApiResponse({ status: 200, type: Histograms })
  async histograms(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<Histograms> {
    const project = await this.projectsService.get(actor, slug);
    return this.aggregatesService.histograms(actor, project, query);
  }

  @Get('paired-values')
  @ApiOperation({ summary: 'Two parameters on each die' })
  @QueryParameters(pairedQuestion)
  @ApiResponse({ status: 200, type: PairedValues })
  async pairedValues(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<PairedValues> {
    const project = await this.projectsService.get(actor, slug);
    return this.aggregatesService.pairedValues(actor, project, query);
  }
}
