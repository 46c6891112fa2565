import { Readable } from 'node:stream';
import { Controller, Get, StreamableFile } from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Downloads } from '../http/downloads';
import { ExportService } from './export.service';

const GZIP = 'application/gzip';

@Controller('api/v1')
@Requires('admin')
export class ExportController {
  constructor(private readonly service: ExportService) {}

  @Get('export.tar.gz')
  @ApiOperation({ summary: "Downloads the tenant's raw files, libraries, results and audit log" })
  @Downloads(GZIP)
  async archive(@Caller() actor: Actor): Promise<StreamableFile> {
    const content = Readable.from(await this.service.archive(actor), { highWaterMark: 1 });
    return new StreamableFile(content, { type: GZIP, disposition: 'attachment' });
  }
}
