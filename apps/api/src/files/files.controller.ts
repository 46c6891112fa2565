import { Controller, Get, Param, Query, Res, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import type { FastifyReply } from 'fastify';
import { Caller, Requires } from '../http/access';
import { download, Downloads } from '../http/downloads';
import { QueryParameters } from '../http/shapes';
import { conversion, fileName, FilesService } from './files.service';
import { FileDescription } from './files.types';

@Controller('api/v1/blobs/:sha256')
@Requires('viewer')
export class FilesController {
  constructor(private readonly filesService: FilesService) {}

  @Get('description')
  @ApiOperation({ summary: 'Tells what a stored file holds' })
  @QueryParameters(fileName)
  @ApiResponse({ status: 200, type: FileDescription })
  describe(
    @Caller() actor: Actor,
    @Param('sha256') sha256: string,
    @Query() query: object,
  ): Promise<FileDescription> {
    return this.filesService.describe(actor, sha256, query);
  }

  @Get('converted')
  @ApiOperation({ summary: 'Converts a stored file to another format' })
  @QueryParameters(conversion)
  @Downloads('application/octet-stream')
  @ApiResponse({
    status: 200,
    headers: { 'waferline-notes': { description: 'What the format could not hold, percent-encoded.' } },
  })
  async convert(
    @Caller() actor: Actor,
    @Param('sha256') sha256: string,
    @Query() query: object,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    const { bytes, notes } = await this.filesService.convert(actor, sha256, query);
    void reply.header(
      'waferline-notes',
      encodeURIComponent(Buffer.from(notes.join(' ').slice(0, 500)).toString()),
    );
    return download(bytes);
  }
}
