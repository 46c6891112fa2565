import { Controller, Get, Res } from '@nestjs/common';
import { ApiOperation } from '@nestjs/swagger';
import { isReady, Platform, type Readiness } from '@waferline/platform';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Requires } from './access';
import { JsonAnswer } from './shapes';

const readiness = z.object({
  status: z.enum(['ready', 'degraded', 'unavailable', 'starting', 'draining']),
  down: z.array(z.enum(['database', 'queue', 'store'])),
});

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

  @Get('livez')
  @ApiOperation({ summary: 'Answers while the gateway runs, whatever else is down' })
  @Requires('nobody')
  @JsonAnswer(200, z.object({ status: z.literal('ok') }))
  liveness(): { status: string } {
    return { status: 'ok' };
  }

  @Get('readyz')
  @ApiOperation({ summary: 'Says whether this gateway should get requests, and what is down' })
  @Requires('nobody')
  @JsonAnswer(200, readiness)
  @JsonAnswer(503, readiness)
  async readiness(@Res({ passthrough: true }) reply: FastifyReply): Promise<Readiness> {
    const found = await this.platform.health.readiness();
    void reply.status(isReady(found) ? 200 : 503).header('cache-control', 'no-store');
    return found;
  }
}
