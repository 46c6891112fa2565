import { Controller, Get, Header, Param, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Downloads } from '../http/downloads';
import { QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { binFilter } from '../results/results.service';
import { MismatchCorrelations, MismatchDistribution, MismatchFigures } from './figures.types';
import { figureFilter, MismatchService } from './mismatch.service';
import { MismatchModels } from './model.types';
import { correlationFilter, distributionFilter, PairsService } from './pairs.service';

@Controller('api/v1/projects/:slug')
@Requires('viewer')
export class MismatchController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly mismatchService: MismatchService,
    private readonly pairsService: PairsService,
  ) {}

  @Get('mismatch-model.json')
  @ApiOperation({ summary: 'Downloads the fitted mismatch model' })
  @Downloads('application/json')
  @Header('content-type', 'application/json; charset=utf-8')
  @QueryParameters(binFilter)
  async modelFile(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<string> {
    return this.mismatchService.modelFile(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('mismatch/models')
  @ApiOperation({ summary: 'Gives the fitted mismatch models' })
  @QueryParameters(binFilter)
  @ApiResponse({ status: 200, type: MismatchModels })
  async models(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<MismatchModels> {
    return this.mismatchService.models(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('mismatch/figures')
  @ApiOperation({ summary: 'Draws mismatch against size and bias' })
  @QueryParameters(figureFilter)
  @ApiResponse({ status: 200, type: MismatchFigures })
  async figures(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<MismatchFigures> {
    return this.mismatchService.figures(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('mismatch/distribution')
  @ApiOperation({ summary: "Gives one pair's mismatch die by die" })
  @QueryParameters(distributionFilter)
  @ApiResponse({ status: 200, type: MismatchDistribution })
  async distribution(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<MismatchDistribution> {
    return this.pairsService.distribution(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('mismatch/correlations')
  @ApiOperation({ summary: "Correlates the mismatches of one pair's parameters" })
  @QueryParameters(correlationFilter)
  @ApiResponse({ status: 200, type: MismatchCorrelations })
  async correlations(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<MismatchCorrelations> {
    return this.pairsService.correlations(actor, await this.projectsService.get(actor, slug), query);
  }
}
