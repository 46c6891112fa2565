import { Body, Controller, Get, HttpCode, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { MODEL_REQUESTS, monteCarloCsv } from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile, Downloads } from '../http/downloads';
import { JsonBody, QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { cardFile, modelChoice, ModelUseService, type OpenModel } from './model-use.service';
import { ModelExport, MonteCarloRun, SigmaAnswer, SizeAnswer } from './model-use.types';
import { presentRun } from './present';

type Fields = Record<string, unknown>;

@Controller('api/v1/projects/:slug/model-use')
@Requires('viewer')
export class ModelUseController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly modelUseService: ModelUseService,
  ) {}

  /** The model that the fields choose, and the rest of them. */
  private async asked(
    actor: Actor,
    slug: string,
    { kind, bins, ...request }: Fields,
  ): Promise<[OpenModel, Fields]> {
    const project = await this.projectsService.get(actor, slug);
    return [await this.modelUseService.open(actor, project, { kind, bins }), request];
  }

  @Get('sigma')
  @ApiOperation({ summary: 'Predicts the mismatch of a size' })
  @QueryParameters(modelChoice, MODEL_REQUESTS.sigma)
  @ApiResponse({ status: 200, type: SigmaAnswer })
  async sigma(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: Fields,
  ): Promise<SigmaAnswer> {
    return this.modelUseService.sigma(...(await this.asked(actor, slug, query)));
  }

  @Get('size')
  @ApiOperation({ summary: 'Finds the smallest size that meets a target σ' })
  @QueryParameters(modelChoice, MODEL_REQUESTS.size)
  @ApiResponse({ status: 200, type: SizeAnswer })
  async size(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: Fields,
  ): Promise<SizeAnswer> {
    return this.modelUseService.size(...(await this.asked(actor, slug, query)));
  }

  @Get('monte-carlo')
  @ApiOperation({ summary: 'Draws correlated mismatch for a size' })
  @QueryParameters(modelChoice, MODEL_REQUESTS.monteCarlo)
  @ApiResponse({ status: 200, type: MonteCarloRun })
  async monteCarlo(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: Fields,
  ): Promise<MonteCarloRun> {
    return presentRun(this.modelUseService.monteCarlo(...(await this.asked(actor, slug, query))));
  }

  @Get('monte-carlo.csv')
  @Downloads('text/csv')
  @ApiOperation({ summary: 'Downloads Monte Carlo samples as CSV' })
  @QueryParameters(modelChoice, MODEL_REQUESTS.monteCarlo)
  async samples(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: Fields,
  ): Promise<StreamableFile> {
    return csvFile(monteCarloCsv(this.modelUseService.monteCarlo(...(await this.asked(actor, slug, query)))));
  }

  @Get('export')
  @ApiOperation({ summary: 'Writes the mismatch model for a simulator' })
  @QueryParameters(
    modelChoice,
    MODEL_REQUESTS.export.pick({ format: true, name: true, collectorMargin: true }),
  )
  @ApiResponse({ status: 200, type: ModelExport })
  async export(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: Fields,
  ): Promise<ModelExport> {
    return this.modelUseService.export(...(await this.asked(actor, slug, query)));
  }

  /** A card needs a body, and REST takes no POST from viewers. They have GraphQL's `export`. */
  @Post('export')
  @ApiOperation({ summary: 'Adds the mismatch model to a SPICE card' })
  @Requires('engineer')
  @HttpCode(200)
  @JsonBody(MODEL_REQUESTS.export.extend({ ...modelChoice.shape, ...cardFile.shape }))
  @ApiResponse({ status: 200, type: ModelExport })
  async exportCard(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Body() body?: Fields,
  ): Promise<ModelExport> {
    return this.modelUseService.export(...(await this.asked(actor, slug, body ?? {})));
  }
}
