import { Controller, Get } from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import { Platform } from '@waferline/platform';
import { z } from 'zod';
import { Requires } from './access';
import { JsonAnswer } from './shapes';

@Controller()
export class HealthController {
  constructor(private readonly platform: Platform) {}

  @Get('healthz')
  @ApiOperation({ summary: 'Answers once the gateway and its database are up' })
  @Requires('nobody')
  @JsonAnswer(200, z.object({ status: z.literal('ok') }))
  async health(): Promise<{ status: string }> {
    await this.platform.database.tenants();
    return { status: 'ok' };
  }
}
