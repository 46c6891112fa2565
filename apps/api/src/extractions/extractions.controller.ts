import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiQuery, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { download, Downloads } from '../http/downloads';
import { paging } from '../http/paging';
import { JsonBody, QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { Chart } from '../results/runs.types';
import { ExtractionsService, newExtraction } from './extractions.service';
import { Extraction, ExtractionConnection } from './extractions.types';
import { ExtractionResult } from './result.types';
import { cardQuery, curveQuery, TuningService } from './tuning.service';

const Assignments = (name: string, what: string): MethodDecorator =>
  ApiQuery({ name, required: false, type: String, description: `${what}, as NAME:VALUE,NAME:VALUE.` });

@Controller('api/v1/projects/:slug/extractions')
@Requires('viewer')
export class ExtractionsController {
  constructor(
    private readonly projects: ProjectsService,
    private readonly extractions: ExtractionsService,
    private readonly tuning: TuningService,
  ) {}

  @Post()
  @ApiOperation({ summary: 'Starts an extraction, or gives the one with the same inputs' })
  @Requires('engineer')
  @JsonBody(newExtraction)
  @ApiResponse({ status: 201, type: Extraction })
  async start(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Body() body: object,
  ): Promise<Extraction> {
    return this.extractions.start(actor, await this.projects.get(actor, slug), body);
  }

  @Get()
  @ApiOperation({ summary: 'Lists extractions, newest first' })
  @QueryParameters(paging)
  @ApiResponse({ status: 200, type: ExtractionConnection })
  async list(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<ExtractionConnection> {
    return this.extractions.list(actor, await this.idOf(actor, slug), query);
  }

  @Get(':number')
  @ApiOperation({ summary: "Gives an extraction's recipe and progress" })
  @ApiResponse({ status: 200, type: Extraction })
  async get(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
  ): Promise<Extraction> {
    return this.extractions.get(actor, await this.idOf(actor, slug), number);
  }

  @Post(':number/version')
  @ApiOperation({ summary: 'Makes a library version of an extraction' })
  @Requires('engineer')
  @ApiResponse({ status: 201, type: Extraction })
  async save(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
  ): Promise<Extraction> {
    return this.extractions.save(actor, await this.idOf(actor, slug), number);
  }

  @Get(':number/result')
  @ApiOperation({ summary: "Gives an extraction's parameters, steps and corners" })
  @ApiResponse({ status: 200, type: ExtractionResult })
  async result(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
  ): Promise<ExtractionResult> {
    return this.extractions.result(actor, await this.idOf(actor, slug), number);
  }

  @Get(':number/curves')
  @ApiOperation({ summary: "Draws a step's curves, measured and modelled" })
  @QueryParameters(curveQuery.omit({ values: true }))
  @Assignments('values', "Parameters in place of the extraction's")
  @ApiResponse({ status: 200, type: [Chart] })
  async curves(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
    @Query() query: object,
  ): Promise<Chart[]> {
    return this.tuning.curves(await this.extractions.row(actor, await this.idOf(actor, slug), number), query);
  }

  @Get(':number/card.lib')
  @ApiOperation({ summary: 'Downloads the model card of one size' })
  @QueryParameters(cardQuery.omit({ shifts: true }))
  @Assignments('shifts', 'Of the process monitors')
  @Downloads('application/octet-stream')
  async card(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    const row = await this.extractions.row(actor, await this.idOf(actor, slug), number);
    return download(Buffer.from(await this.tuning.card(row, query)));
  }

  @Get(':number/files/:name')
  @ApiOperation({ summary: "Downloads one of an extraction's files" })
  @Downloads('application/octet-stream')
  async file(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
    @Param('name') name: string,
  ): Promise<StreamableFile> {
    return download(
      Buffer.from(await this.extractions.file(actor, await this.idOf(actor, slug), number, name)),
    );
  }

  private async idOf(actor: Actor, slug: string): Promise<string> {
    return (await this.projects.get(actor, slug)).id;
  }
}
