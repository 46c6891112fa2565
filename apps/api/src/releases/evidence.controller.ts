import { Readable } from 'node:stream';
import { Controller, Get, Param, Query, StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { SignOff } from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { download, Downloads } from '../http/downloads';
import { QueryParameters } from '../http/shapes';
import { ReleaseCheck } from './checks.types';
import { EvidenceService } from './evidence.service';
import { bundleOptions, junitOptions } from './inputs';
import { ReleasesService } from './releases.service';
import { ReleaseEvent } from './review.types';

@Controller('api/v1/projects/:slug/releases/:name')
@Requires('viewer')
export class EvidenceController {
  constructor(
    private readonly releasesService: ReleasesService,
    private readonly evidenceService: EvidenceService,
  ) {}

  @Get('checks')
  @ApiOperation({ summary: "Lists a release's checks with their findings" })
  @ApiResponse({ status: 200, type: [ReleaseCheck] })
  async checks(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<ReleaseCheck[]> {
    return this.evidenceService.checks(actor, await this.releasesService.get(actor, { project, name }));
  }

  @Get('history')
  @ApiOperation({ summary: "Lists a release's entries in the audit log" })
  @ApiResponse({ status: 200, type: [ReleaseEvent] })
  async history(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<ReleaseEvent[]> {
    return this.evidenceService.history(actor, await this.releasesService.get(actor, { project, name }));
  }

  @Get('checks.json')
  @ApiOperation({ summary: "Downloads a release's checks as JSON" })
  @Downloads('application/json')
  signOff(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<SignOff> {
    return this.evidenceService.signOff(actor, { project, name });
  }

  @Get('junit.xml')
  @ApiOperation({ summary: "Downloads a release's checks as JUnit XML" })
  @QueryParameters(junitOptions)
  @Downloads('application/octet-stream')
  async junit(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    return download(Buffer.from(await this.evidenceService.junit(actor, { project, name }, query)));
  }

  @Get('report.html')
  @ApiOperation({ summary: "Downloads a release's sign-off report" })
  @Downloads('application/octet-stream')
  async report(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<StreamableFile> {
    return download(Buffer.from(await this.evidenceService.report(actor, { project, name })));
  }

  @Get('verification.html')
  @ApiOperation({ summary: "Downloads a release's comparisons with silicon" })
  @Downloads('application/octet-stream')
  async verification(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<StreamableFile> {
    return download(Buffer.from(await this.evidenceService.verification(actor, { project, name })));
  }

  @Get('bundle.zip')
  @ApiOperation({ summary: "Downloads a release's signed bundle" })
  @QueryParameters(bundleOptions)
  @Downloads('application/zip')
  async bundle(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Query() query: object,
  ): Promise<StreamableFile> {
    const chunks = await this.evidenceService.bundle(actor, { project, name }, query);
    return new StreamableFile(Readable.from(chunks, { objectMode: false }), {
      type: 'application/zip',
      disposition: `attachment; filename="${name}.zip"`,
    });
  }
}
