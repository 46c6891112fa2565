import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ForUploads } from '../http/judge';
import { UsageService } from './usage.service';
import { Usage } from './usage.types';

@Controller('api/v1/usage')
@Requires('viewer')
export class UsageController {
  constructor(private readonly service: UsageService) {}

  @Get()
  @ForUploads()
  @ApiOperation({ summary: "Gives the tenant's use against its limits" })
  @ApiResponse({ status: 200, type: Usage })
  usage(@Caller() actor: Actor): Promise<Usage> {
    return this.service.get(actor);
  }
}
