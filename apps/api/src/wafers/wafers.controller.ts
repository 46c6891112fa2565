import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { QueryParameters } from '../http/shapes';
import { mapFilter } from '../maps/maps.service';
import { ProjectsService } from '../projects/projects.service';
import { WafersService, waferValuesQuery } from './wafers.service';
import { WaferLayout, WaferValues } from './wafers.types';

@Controller('api/v1/projects/:slug')
@Requires('viewer')
export class WafersController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly wafersService: WafersService,
  ) {}

  @Get('wafer-layouts')
  @ApiOperation({ summary: "Lists each wafer's dies, outline and notch" })
  @QueryParameters(mapFilter)
  @ApiResponse({ status: 200, type: [WaferLayout] })
  async layouts(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<WaferLayout[]> {
    return this.wafersService.layouts(actor, await this.projectsService.get(actor, slug), query);
  }

  @Get('wafer-values')
  @ApiOperation({ summary: 'Gives one parameter by wafer and die, with statistics' })
  @QueryParameters(waferValuesQuery)
  @ApiResponse({ status: 200, type: WaferValues })
  async values(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<WaferValues> {
    return this.wafersService.values(actor, await this.projectsService.get(actor, slug), query);
  }
}
