import { Body, Controller, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { errorRows, toCsv, VERIFICATION_CSV, type Verification as Findings } from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile, download, Downloads } from '../http/downloads';
import { paging } from '../http/paging';
import { JsonBody, QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { baselineFilter, detailQuery, FindingsService } from './findings.service';
import { LibraryChanges, VerificationDetail, VerificationResult } from './findings.types';
import { presentResult } from './present';
import { newVerification, verificationFilter, VerificationsService } from './verifications.service';
import { Verification, VerificationConnection } from './verifications.types';

@Controller('api/v1/projects/:slug/verifications')
@Requires('viewer')
export class VerificationsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly verificationsService: VerificationsService,
    private readonly findingsService: FindingsService,
  ) {}

  @Post()
  @ApiOperation({ summary: 'Starts a verification, or gives the one with the same inputs' })
  @Requires('engineer')
  @JsonBody(newVerification)
  @ApiResponse({ status: 201, type: Verification })
  async start(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Body() body: object,
  ): Promise<Verification> {
    return this.verificationsService.start(actor, await this.projectsService.get(actor, slug), body);
  }

  @Get()
  @ApiOperation({ summary: 'Lists verifications, newest first' })
  @QueryParameters(verificationFilter, paging)
  @ApiResponse({ status: 200, type: VerificationConnection })
  async list(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<VerificationConnection> {
    return this.verificationsService.list(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get(':number')
  @ApiOperation({ summary: "Gives a verification's state and verdict" })
  @ApiResponse({ status: 200, type: Verification })
  get(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
  ): Promise<Verification> {
    return this.verificationsService.get(actor, slug, number);
  }

  @Get(':number/result')
  @ApiOperation({ summary: "Gives a verification's errors by device and quantity" })
  @ApiResponse({ status: 200, type: VerificationResult })
  async result(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('number') number: string,
  ): Promise<VerificationResult> {
    return presentResult(await this.findingsService.document(actor, { project, number }));
  }

  @Get(':number/detail')
  @ApiOperation({ summary: "Gives one quantity's errors by setup, and one die's curves" })
  @QueryParameters(detailQuery)
  @ApiResponse({ status: 200, type: VerificationDetail })
  detail(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('number') number: string,
    @Query() query: object,
  ): Promise<VerificationDetail> {
    return this.findingsService.detail(actor, { project, number }, query);
  }

  @Get(':number/compare/:baseline')
  @ApiOperation({ summary: 'Compares a verification with a baseline' })
  @ApiResponse({ status: 200, type: LibraryChanges })
  compare(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('number') number: string,
    @Param('baseline') baseline: string,
  ): Promise<LibraryChanges> {
    return this.findingsService.changes(actor, { project, number }, baseline);
  }

  @Get(':number/verification.json')
  @ApiOperation({ summary: 'Downloads a verification as JSON' })
  @Downloads('application/json')
  document(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('number') number: string,
  ): Promise<Findings> {
    return this.findingsService.document(actor, { project, number });
  }

  @Get(':number/verification.csv')
  @ApiOperation({ summary: "Downloads a verification's errors as CSV" })
  @Downloads('text/csv')
  async errors(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('number') number: string,
  ): Promise<StreamableFile> {
    return csvFile([
      toCsv(VERIFICATION_CSV, errorRows(await this.findingsService.document(actor, { project, number }))),
    ]);
  }

  @Get(':number/points.csv')
  @ApiOperation({ summary: 'Downloads every compared point as CSV' })
  @Downloads('text/csv')
  async points(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('number') number: string,
  ): Promise<StreamableFile> {
    return csvFile(await this.findingsService.points(actor, { project, number }));
  }

  @Get(':number/report.html')
  @ApiOperation({ summary: "Downloads a verification's report" })
  @QueryParameters(baselineFilter)
  @Downloads('application/octet-stream')
  async report(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('number') number: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    return download(Buffer.from(await this.findingsService.report(actor, { project, number }, query)));
  }
}
