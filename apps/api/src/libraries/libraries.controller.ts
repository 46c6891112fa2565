import { Body, Controller, Get, Param, Post, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { download, Downloads } from '../http/downloads';
import { JsonBody } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { LibrariesService, newVersion } from './libraries.service';
import { Library, LibraryUpload, LibraryVersion } from './libraries.types';

@Controller('api/v1/projects/:slug/libraries')
@Requires('viewer')
export class LibrariesController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly librariesService: LibrariesService,
  ) {}

  @Get()
  @ApiOperation({ summary: "Lists a project's libraries with their versions" })
  @ApiResponse({ status: 200, type: [Library] })
  async list(@Caller() actor: Actor, @Param('slug') slug: string): Promise<Library[]> {
    return this.librariesService.list(actor, await this.projectsService.get(actor, slug));
  }

  @Post(':name/versions')
  @ApiOperation({ summary: 'Makes a library version of stored files' })
  @Requires('engineer')
  @JsonBody(newVersion)
  @ApiResponse({ status: 201, type: LibraryUpload })
  async upload(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('name') name: string,
    @Body() body: object,
  ): Promise<LibraryUpload> {
    return this.librariesService.upload(actor, await this.projectsService.get(actor, slug), name, body);
  }

  @Get(':name/versions/:number')
  @ApiOperation({ summary: 'Gives a library version' })
  @ApiResponse({ status: 200, type: LibraryVersion })
  async version(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('name') name: string,
    @Param('number') number: string,
  ): Promise<LibraryVersion> {
    return this.librariesService.get(actor, await this.projectsService.get(actor, slug), name, number);
  }

  @Get(':name/versions/:number/files.zip')
  @ApiOperation({ summary: "Downloads a library version's files" })
  @Downloads('application/octet-stream')
  async zip(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('name') name: string,
    @Param('number') number: string,
  ): Promise<StreamableFile> {
    return download(
      await this.librariesService.zip(actor, await this.projectsService.get(actor, slug), name, number),
    );
  }
}
