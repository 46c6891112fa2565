import { Body, Controller, Get, Header, HttpCode, Param, Post, Put } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { alignmentSetting, writeDeviceTable, type DeviceRow } from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Downloads } from '../http/downloads';
import { JsonBody } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { Upload } from '../uploads/uploads.types';
import { definitionInput } from './definition-input';
import { DefinitionsService } from './definitions.service';
import { ImportPreview } from './definitions.types';
import { DraftsService, previewInput } from './drafts.service';

@Controller('api/v1/projects/:slug')
@Requires('engineer')
export class DefinitionsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly definitionsService: DefinitionsService,
    private readonly draftsService: DraftsService,
  ) {}

  @Get('devices.csv')
  @ApiOperation({ summary: 'Downloads the device table as CSV' })
  @Requires('viewer')
  @Downloads('text/csv')
  @Header('content-type', 'text/csv; charset=utf-8')
  async devices(@Caller() actor: Actor, @Param('slug') slug: string): Promise<string> {
    return writeDeviceTable((await this.projectsService.get(actor, slug)).deviceRows as DeviceRow[]);
  }

  @Put('definition')
  @ApiOperation({ summary: "Replaces a project's devices or settings" })
  @JsonBody(definitionInput)
  @ApiResponse({ status: 200, type: Upload })
  async edit(@Caller() actor: Actor, @Param('slug') slug: string, @Body() body: unknown): Promise<Upload> {
    return this.definitionsService.edit(actor, await this.projectsService.get(actor, slug), body);
  }

  @Post('recipes/:version/restore')
  @ApiOperation({ summary: 'Brings back an earlier version of the devices and settings' })
  @HttpCode(200)
  @ApiResponse({ status: 200, type: Upload })
  async restore(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('version') version: string,
  ): Promise<Upload> {
    return this.definitionsService.restore(
      actor,
      await this.projectsService.get(actor, slug),
      Number(version),
    );
  }

  @Put('alignment')
  @ApiOperation({ summary: 'Sets how measured dies lie on wafer maps' })
  @JsonBody(alignmentSetting)
  @ApiResponse({ status: 200, type: Upload })
  async align(@Caller() actor: Actor, @Param('slug') slug: string, @Body() body: object): Promise<Upload> {
    return this.definitionsService.align(actor, await this.projectsService.get(actor, slug), body);
  }

  @Post('uploads/:number/preview')
  @ApiOperation({ summary: 'Shows what a draft upload would become' })
  @HttpCode(200)
  @JsonBody(previewInput)
  @ApiResponse({ status: 200, type: ImportPreview })
  async preview(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
    @Body() body: unknown,
  ): Promise<ImportPreview> {
    return this.draftsService.preview(
      actor,
      await this.projectsService.get(actor, slug),
      Number(number),
      body,
    );
  }

  @Post('uploads/:number/confirm')
  @ApiOperation({ summary: 'Imports a draft upload' })
  @HttpCode(200)
  @JsonBody(definitionInput)
  @ApiResponse({ status: 200, type: Upload })
  async confirm(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('number') number: string,
    @Body() body: unknown,
  ): Promise<Upload> {
    return this.draftsService.confirm(
      actor,
      await this.projectsService.get(actor, slug),
      Number(number),
      body,
    );
  }
}
