import { Body, Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiOperation, ApiParam, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { JsonBody } from '../http/shapes';
import { ProjectsService } from '../projects/projects.service';
import { Project } from '../projects/projects.types';
import { membership, MembersService, restriction } from './members.service';
import { ProjectMember } from './members.types';

@Controller('api/v1/projects/:slug')
@Requires('admin')
export class MembersController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly membersService: MembersService,
  ) {}

  @Get('members')
  @ApiOperation({ summary: "Lists a project's members" })
  @Requires('viewer')
  @ApiResponse({ status: 200, type: [ProjectMember] })
  async list(@Caller() actor: Actor, @Param('slug') slug: string): Promise<ProjectMember[]> {
    return this.membersService.list(actor, await this.projectsService.get(actor, slug));
  }

  @Put('members')
  @ApiOperation({ summary: 'Adds a member to a project, or changes their role in it' })
  @JsonBody(membership)
  @ApiResponse({ status: 200, type: ProjectMember })
  set(@Caller() actor: Actor, @Param('slug') slug: string, @Body() body: unknown): Promise<ProjectMember> {
    return this.membersService.set(actor, slug, body);
  }

  @Delete('members/:id')
  @ApiOperation({ summary: 'Removes a member from a project' })
  @ApiParam({ name: 'id', description: "The user's." })
  @ApiResponse({ status: 200, type: ProjectMember })
  remove(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Param('id') id: string,
  ): Promise<ProjectMember> {
    return this.membersService.remove(actor, slug, id);
  }

  @Put('access')
  @ApiOperation({ summary: 'Restricts a project to its members, or opens it to the tenant' })
  @JsonBody(restriction)
  @ApiResponse({ status: 200, type: Project })
  restrict(@Caller() actor: Actor, @Param('slug') slug: string, @Body() body: unknown): Promise<Project> {
    return this.membersService.restrict(actor, slug, body);
  }
}
