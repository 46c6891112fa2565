import { Readable } from 'node:stream';
import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { csvFile, Downloads } from '../http/downloads';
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
  @ApiOperation({ summary: 'Lists audit entries, newest first' })
  @QueryParameters(auditFilter, paging)
  @ApiResponse({ status: 200, type: AuditEntryConnection })
  list(
    @Caller() actor: Actor,
    @Query() { first, after, ...filter }: Record<string, unknown>,
  ): Promise<AuditEntryConnection> {
    return this.service.list(actor, filter, { first, after });
  }

  @Get('audit/choices')
  @ApiOperation({ summary: 'Lists the actors, actions and projects in the log' })
  @ApiResponse({ status: 200, type: AuditChoices })
  choices(@Caller() actor: Actor): Promise<AuditChoices> {
    return this.service.choices(actor);
  }

  @Get('audit.jsonl')
  @ApiOperation({ summary: 'Downloads the log as JSON Lines, oldest first' })
  @QueryParameters(auditFilter)
  @Downloads(JSON_LINES)
  jsonLines(@Caller() actor: Actor, @Query() filter: object): StreamableFile {
    return new StreamableFile(Readable.from(this.service.jsonLines(actor, filter)), {
      type: JSON_LINES,
      disposition: 'attachment',
    });
  }

  @Get('audit.csv')
  @ApiOperation({ summary: 'Downloads the log as CSV, oldest first' })
  @QueryParameters(auditFilter)
  @Downloads('text/csv')
  csv(@Caller() actor: Actor, @Query() filter: object): StreamableFile {
    return csvFile(this.service.csv(actor, filter));
  }

  @Get('audit/verification')
  @ApiOperation({ summary: "Checks the log's hash chain" })
  @QueryParameters(anchorQuery)
  @ApiResponse({ status: 200, type: AuditVerification })
  verify(@Caller() actor: Actor, @Query() query: object): Promise<AuditVerification> {
    return this.service.verify(actor, query);
  }
}
