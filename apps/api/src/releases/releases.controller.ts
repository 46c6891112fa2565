import { applyDecorators, Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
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
  @Requires('engineer')
  @JsonBody(inputs.newRelease)
  @ApiResponse({ status: 201, type: Release })
  create(@Caller() actor: Actor, @Param('slug') slug: string, @Body() body: object): Promise<Release> {
    return this.releasesService.create(actor, slug, body);
  }

  @Get()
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
  @ApiResponse({ status: 200, type: Release })
  get(@Caller() actor: Actor, @Param('slug') project: string, @Param('name') name: string): Promise<Release> {
    return this.releasesService.get(actor, { project, name });
  }

  @Post(':name/recheck')
  @Changes('engineer')
  recheck(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<Release> {
    return this.releasesService.recheck(actor, { project, name });
  }

  @Post(':name/review-flags')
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
  @Changes('engineer')
  reproduce(
    @Caller() actor: Actor,
    @Param('slug') project: string,
    @Param('name') name: string,
  ): Promise<Release> {
    return this.releasesService.reproduce(actor, { project, name });
  }
}
