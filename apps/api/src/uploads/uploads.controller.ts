import {
  Body,
  Controller,
  Get,
  HttpCode,
  Param,
  Post,
  Query,
  Req,
  type StreamableFile,
} from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ForUploads } from '../http/judge';
import { download, Downloads } from '../http/downloads';
import { paging } from '../http/paging';
import { JsonAnswer, JsonBody, QueryParameters } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { ResultsService, problemFilter } from '../results/results.service';
import { ProblemConnection } from '../results/results.types';
import { BlobsService, hashList } from './blobs.service';
import { FILE_SEQUENCE, incomingFiles, type ReceivedBlob } from './incoming-files';
import { UploadsService, newUpload } from './uploads.service';
import { Upload, UploadConnection } from './uploads.types';

@Controller('api/v1')
@Requires('viewer')
export class UploadsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly uploadsService: UploadsService,
    private readonly blobsService: BlobsService,
    private readonly resultsService: ResultsService,
  ) {}

  @Post('blobs/missing')
  @ApiOperation({ summary: 'Tells which of these files are not stored yet' })
  @Requires('engineer')
  @HttpCode(200)
  @JsonBody(hashList)
  @JsonAnswer(200, z.object({ missing: z.array(z.string()) }))
  @ForUploads()
  async missing(@Caller() actor: Actor, @Body() body: unknown): Promise<{ missing: string[] }> {
    return { missing: await this.blobsService.missing(actor, body) };
  }

  @Post('blobs')
  @ApiOperation({
    summary: 'Stores files by their SHA-256',
    description: `Many small files are taken faster as ${FILE_SEQUENCE}: end to end, each after its length as four big-endian bytes.`,
  })
  @Requires('engineer')
  @ApiConsumes('multipart/form-data')
  @ApiBody({
    description: 'A part for each file, under any name.',
    schema: { type: 'object', additionalProperties: { type: 'string', format: 'binary' } },
  })
  @JsonAnswer(
    201,
    z.object({ blobs: z.array(z.object({ name: z.string(), sha256: z.string(), size: z.int() })) }),
  )
  @ForUploads()
  async store(@Caller() actor: Actor, @Req() request: FastifyRequest): Promise<{ blobs: ReceivedBlob[] }> {
    return { blobs: await this.blobsService.store(actor, incomingFiles(request)) };
  }

  @Get('blobs/:sha256')
  @ApiOperation({ summary: 'Downloads a stored file' })
  @Downloads('application/octet-stream')
  async download(@Caller() actor: Actor, @Param('sha256') sha256: string): Promise<StreamableFile> {
    return download(await this.blobsService.read(actor, sha256));
  }

  @Post('projects/:slug/uploads')
  @ApiOperation({ summary: 'Adds stored files to a project, and starts their analysis' })
  @Requires('engineer')
  @JsonBody(newUpload)
  @ApiResponse({ status: 201, type: Upload })
  @ForUploads()
  async create(@Caller() actor: Actor, @Param('slug') slug: string, @Body() body: unknown): Promise<Upload> {
    return this.uploadsService.create(actor, await this.projectsService.get(actor, slug), body);
  }

  @Post('projects/:slug/uploads/:number/withdraw')
  @ApiOperation({ summary: "Takes an upload's files out of use" })
  @Requires('engineer')
  @HttpCode(200)
  @ApiResponse({ status: 200, type: Upload })
  async withdraw(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
  ): Promise<Upload> {
    return this.uploadsService.withdraw(actor, await this.projectsService.get(actor, slug), Number(number));
  }

  @Post('projects/:slug/problems/dismiss')
  @ApiOperation({ summary: 'Clears the errors of files that are not in use' })
  @Requires('engineer')
  @HttpCode(204)
  async dismiss(@Caller() actor: Actor, @Param('slug') slug: string): Promise<void> {
    await this.uploadsService.dismissProblems(actor, await this.projectsService.get(actor, slug));
  }

  @Get('projects/:slug/uploads')
  @ApiOperation({ summary: "Lists a project's uploads, newest first" })
  @QueryParameters(paging)
  @ApiResponse({ status: 200, type: UploadConnection })
  async list(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<UploadConnection> {
    return this.uploadsService.list(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('projects/:slug/uploads/:number')
  @ApiOperation({ summary: "Gives an upload's stage and progress" })
  @ApiResponse({ status: 200, type: Upload })
  @ForUploads()
  async get(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
  ): Promise<Upload> {
    return this.uploadsService.get(actor, await this.projectsService.get(actor, slug), Number(number));
  }

  @Get('projects/:slug/uploads/:number/problems')
  @ApiOperation({ summary: "Lists an upload's errors and warnings" })
  @QueryParameters(problemFilter, paging)
  @ApiResponse({ status: 200, type: ProblemConnection })
  @ForUploads()
  async problems(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
    @Query() query: object,
  ): Promise<ProblemConnection> {
    return this.resultsService.problemsOfUpload(
      actor,
      await this.uploadsService.get(actor, await this.projectsService.get(actor, slug), Number(number)),
      query,
    );
  }
}
