import { Readable } from 'node:stream';
import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import { ApiProduces, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile } from '../http/downloads';
import { paging } from '../http/paging';
import { QueryParameters } from '../http/shapes';
import { auditFilter } from './audit-filter';
import { anchorQuery, AuditService } from './audit.service';
import { AuditChoices, AuditEntryConnection, AuditVerification } from './audit.types';

const JSON_LINES = 'application/jsonl';

@Controller('api/v1')
@Requires('approver')
export class AuditController {
  constructor(private readonly service: AuditService) {}

  @Get('audit')
  @QueryParameters(auditFilter, paging)
  @ApiResponse({ status: 200, type: AuditEntryConnection })
  list(
    @Caller() actor: Actor,
    @Query() { first, after, ...filter }: Record<string, unknown>,
  ): Promise<AuditEntryConnection> {
    return this.service.list(actor, filter, { first, after });
  }

  @Get('audit/choices')
  @ApiResponse({ status: 200, type: AuditChoices })
  choices(@Caller() actor: Actor): Promise<AuditChoices> {
    return this.service.choices(actor);
  }

  @Get('audit.jsonl')
  @QueryParameters(auditFilter)
  @ApiProduces(JSON_LINES)
  jsonLines(@Caller() actor: Actor, @Query() filter: object): StreamableFile {
    return new StreamableFile(Readable.from(this.service.jsonLines(actor, filter)), {
      type: JSON_LINES,
      disposition: 'attachment',
    });
  }

  @Get('audit.csv')
  @QueryParameters(auditFilter)
  @ApiProduces('text/csv')
  csv(@Caller() actor: Actor, @Query() filter: object): StreamableFile {
    return csvFile(this.service.csv(actor, filter));
  }

  @Get('audit/verification')
  @QueryParameters(anchorQuery)
  @ApiResponse({ status: 200, type: AuditVerification })
  verify(@Caller() actor: Actor, @Query() query: object): Promise<AuditVerification> {
    return this.service.verify(actor, query);
  }
}
