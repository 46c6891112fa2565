import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile, download, Downloads } from '../http/downloads';
import { paging } from '../http/paging';
import { QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import {
  ResultsService,
  binFilter,
  resultFilter,
  resultOrder,
  mismatchFilter,
  problemFilter,
} from './results.service';
import { MismatchConnection, ProblemConnection, ResultConnection } from './results.types';
import { RunsService } from './runs.service';
import { Chart, Run, RunComparison } from './runs.types';

@Controller('api/v1')
@Requires('viewer')
export class ResultsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly resultsService: ResultsService,
    private readonly runsService: RunsService,
  ) {}

  @Get('projects/:slug/results')
  @ApiOperation({ summary: 'Lists extracted values, in SI units' })
  @QueryParameters(resultFilter, resultOrder, paging)
  @ApiResponse({ status: 200, type: ResultConnection })
  async results(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<ResultConnection> {
    return this.resultsService.results(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('projects/:slug/results.csv')
  @ApiOperation({ summary: 'Downloads all results, or those that match, as CSV' })
  @Downloads('text/csv')
  @QueryParameters(resultFilter)
  async resultsCsv(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    return csvFile(this.resultsService.resultsCsv(actor, await this.projectsService.get(actor, slug), query));
  }

  @Get('projects/:slug/results.xlsx')
  @ApiOperation({ summary: 'Downloads results and mismatch as a workbook' })
  @Downloads('application/octet-stream')
  @QueryParameters(resultFilter)
  async workbook(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    return download(
      await this.resultsService.workbook(actor, await this.projectsService.get(actor, slug), query),
    );
  }

  @Get('projects/:slug/mismatch')
  @ApiOperation({ summary: 'Lists the mismatch of each pair, parameter and scope' })
  @QueryParameters(mismatchFilter, paging)
  @ApiResponse({ status: 200, type: MismatchConnection })
  async mismatch(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<MismatchConnection> {
    return this.resultsService.mismatch(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('projects/:slug/mismatch.csv')
  @ApiOperation({ summary: 'Downloads the mismatch statistics as CSV' })
  @Downloads('text/csv')
  @QueryParameters(binFilter)
  async mismatchCsv(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    return csvFile([
      await this.resultsService.mismatchCsv(actor, await this.projectsService.get(actor, slug), query),
    ]);
  }

  @Get('projects/:slug/problems')
  @ApiOperation({ summary: "Lists a project's errors and warnings" })
  @QueryParameters(problemFilter, paging)
  @ApiResponse({ status: 200, type: ProblemConnection })
  async problems(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<ProblemConnection> {
    return this.resultsService.problems(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('projects/:slug/problems.csv')
  @ApiOperation({ summary: 'Downloads the errors and warnings as CSV' })
  @Downloads('text/csv')
  async problemsCsv(@Caller() actor: Actor, @Param('slug') slug: string): Promise<StreamableFile> {
    return csvFile(this.resultsService.problemsCsv(actor, await this.projectsService.get(actor, slug)));
  }

  @Get('runs/:id')
  @ApiOperation({ summary: "Gives a run's raw files, dummies, methods and options" })
  @ApiResponse({ status: 200, type: Run })
  run(@Caller() actor: Actor, @Param('id') id: string): Promise<Run> {
    return this.runsService.get(actor, id);
  }

  @Get('runs/:id/compare/:other')
  @ApiOperation({ summary: 'Compares two runs' })
  @ApiResponse({ status: 200, type: RunComparison })
  compare(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('other') other: string,
  ): Promise<RunComparison> {
    return this.runsService.compare(actor, [id, other]);
  }

  @Get('runs/:id/charts')
  @ApiOperation({ summary: "Draws a run's curves" })
  @ApiResponse({ status: 200, type: [Chart] })
  charts(@Caller() actor: Actor, @Param('id') id: string): Promise<Chart[]> {
    return this.runsService.charts(actor, id);
  }
}
