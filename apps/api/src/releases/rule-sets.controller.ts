import { Body, Controller, Get, Param, Put, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { JsonBody, QueryParameters } from '../http/shapes';
import { ruleSetEdit, ruleSetVersion } from './inputs';
import { RuleSetsService } from './rule-sets.service';
import { RuleSet } from './rule-sets.types';

@Controller('api/v1/projects/:slug/rule-sets')
@Requires('viewer')
export class RuleSetsController {
  constructor(private readonly ruleSetsService: RuleSetsService) {}

  @Get()
  @ApiOperation({ summary: "Lists a project's rule sets" })
  @ApiResponse({ status: 200, type: [RuleSet] })
  list(@Caller() actor: Actor, @Param('slug') slug: string): Promise<RuleSet[]> {
    return this.ruleSetsService.list(actor, slug);
  }

  @Get(':name')
  @ApiOperation({ summary: 'Gives a version of a rule set' })
  @QueryParameters(ruleSetVersion)
  @ApiResponse({ status: 200, type: RuleSet })
  get(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('name') name: string,
    @Query() query: object,
  ): Promise<RuleSet> {
    return this.ruleSetsService.get(actor, slug, name, query);
  }

  @Get(':name/versions')
  @ApiOperation({ summary: "Lists a rule set's versions" })
  @ApiResponse({ status: 200, type: [RuleSet] })
  versions(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('name') name: string,
  ): Promise<RuleSet[]> {
    return this.ruleSetsService.versions(actor, slug, name);
  }

  @Put(':name')
  @ApiOperation({ summary: 'Saves a new version of a rule set' })
  @Requires('engineer')
  @JsonBody(ruleSetEdit)
  @ApiResponse({ status: 200, type: RuleSet })
  save(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<RuleSet> {
    return this.ruleSetsService.save(actor, slug, name, body);
  }
}
