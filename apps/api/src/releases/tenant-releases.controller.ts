import { Body, Controller, Get, HttpCode, Post } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { JsonBody } from '../http/shapes';
import { EvidenceService } from './evidence.service';
import { ruleSetText } from './inputs';
import { ReleasesService } from './releases.service';
import { Release, ReleaseKey } from './releases.types';
import { RuleSetsService } from './rule-sets.service';
import { CheckKind, RuleSetReading } from './rule-sets.types';

/** What belongs to no one project. */
@Controller('api/v1/releases')
@Requires('viewer')
export class TenantReleasesController {
  constructor(
    private readonly releasesService: ReleasesService,
    private readonly evidenceService: EvidenceService,
    private readonly ruleSetsService: RuleSetsService,
  ) {}

  @Get('awaiting-me')
  @ApiOperation({ summary: 'Lists the releases that await the caller' })
  @ApiResponse({ status: 200, type: [Release] })
  awaiting(@Caller() actor: Actor): Promise<Release[]> {
    return this.releasesService.awaiting(actor);
  }

  @Get('key')
  @ApiOperation({ summary: "Gives the public key that signs the tenant's bundles" })
  @ApiResponse({ status: 200, type: ReleaseKey })
  key(@Caller() actor: Actor): Promise<ReleaseKey> {
    return this.evidenceService.key(actor);
  }

  @Get('check-kinds')
  @ApiOperation({ summary: 'Lists the kinds of check' })
  @ApiResponse({ status: 200, type: [CheckKind] })
  kinds(): CheckKind[] {
    return this.ruleSetsService.kinds();
  }

  @Post('validate-rules')
  @ApiOperation({ summary: "Tells what a rule set's text comes to" })
  @Requires('engineer')
  @HttpCode(200)
  @JsonBody(ruleSetText)
  @ApiResponse({ status: 200, type: RuleSetReading })
  validate(@Body() body: object): RuleSetReading {
    return this.ruleSetsService.validate(body);
  }
}
