import { applyDecorators, Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor, Role } from '@waferline/platform';
import type { z } from 'zod';
import { Caller, Requires } from '../http/access';
import { paging } from '../http/paging';
import { JsonBody, QueryParameters } from '../http/shapes';
import * as inputs from './inputs';
import { ReleasesService } from './releases.service';
import { Release, ReleaseConnection } from './releases.types';

/** A route that changes a release, and answers with it. */
const Changes = (role: Role, ...body: z.ZodType[]): MethodDecorator =>
  applyDecorators(
    Requires(role),
    HttpCode(200),
    ApiResponse({ status: 200, type: Release }),
    ...body.map(JsonBody),
  );

@Controller('api/v1/projects/:slug/releases')
@Requires('viewer')
export class ReleasesController {
  constructor(private readonly releasesService: ReleasesService) {}

  @Post()
  @ApiOperation({ summary: 'Creates or revises a release' })
  @Requires('engineer')
  @JsonBody(inputs.newRelease)
  @ApiResponse({ status: 201, type: Release })
  create(@Caller() actor: Actor, @Param('slug') slug: string, @Body() body: object): Promise<Release> {
    return this.releasesService.create(actor, slug, body);
  }

  @Get()
  @ApiOperation({ summary: 'Lists releases, newest first' })
  @QueryParameters(inputs.releaseFilter, paging)
  @ApiResponse({ status: 200, type: ReleaseConnection })
  list(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<ReleaseConnection> {
    return this.releasesService.list(actor, slug, query);
  }

  @Get(':name')
  @ApiOperation({ summary: 'Gives a release with its rounds, approvals and comments' })
  @ApiResponse({ status: 200, type: Release })
  get(@Caller() actor: Actor, @Param('slug') project: string, @Param('name') name: string): Promise<Release> {
    return this.releasesService.get(actor, { project, name });
  }

  @Post(':name/recheck')
  @ApiOperation({ summary: 'Starts a round of checks, unless the last one stands' })
  @Changes('engineer')
  recheck(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<Release> {
    return this.releasesService.recheck(actor, { project, name });
  }

  @Post(':name/review-flags')
  @ApiOperation({ summary: 'Accepts flagged results, and rechecks' })
  @Changes('engineer', inputs.flagReview)
  reviewFlags(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<Release> {
    return this.releasesService.reviewFlags(actor, { project, name }, body);
  }

  @Post(':name/approve')
  @ApiOperation({ summary: 'Approves a release' })
  @Changes('approver', inputs.approval)
  approve(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<Release> {
    return this.releasesService.approve(actor, { project, name }, body);
  }

  @Post(':name/waive')
  @ApiOperation({ summary: 'Waives a failed check' })
  @Changes('approver', inputs.waiver)
  waive(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<Release> {
    return this.releasesService.waive(actor, { project, name }, body);
  }

  @Post(':name/revoke-waiver')
  @ApiOperation({ summary: 'Takes a waiver back, which voids the approvals' })
  @Changes('approver', inputs.revocation)
  revokeWaiver(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<Release> {
    return this.releasesService.revokeWaiver(actor, { project, name }, body);
  }

  @Post(':name/reject')
  @ApiOperation({ summary: 'Rejects a release' })
  @Changes('engineer', inputs.rejection)
  reject(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<Release> {
    return this.releasesService.reject(actor, { project, name }, body);
  }

  @Post(':name/withdraw')
  @ApiOperation({ summary: 'Withdraws a release that is out' })
  @Changes('approver', inputs.withdrawal)
  withdraw(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<Release> {
    return this.releasesService.withdraw(actor, { project, name }, body);
  }

  @Post(':name/comment')
  @ApiOperation({ summary: 'Comments on a release or one of its checks' })
  @Changes('engineer', inputs.comment)
  comment(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<Release> {
    return this.releasesService.comment(actor, { project, name }, body);
  }

  @Post(':name/reproduce')
  @ApiOperation({ summary: 'Recomputes a release from its raw bytes' })
  @Changes('engineer')
  reproduce(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<Release> {
    return this.releasesService.reproduce(actor, { project, name });
  }
}
