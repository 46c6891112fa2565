import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { JsonBody } from '../http/shapes';
import { newView, viewChange, ViewsService } from './views.service';
import { SavedView } from './views.types';

@Controller('api/v1/saved-views')
@Requires('viewer')
export class ViewsController {
  constructor(private readonly service: ViewsService) {}

  @Get()
  @ApiOperation({ summary: 'Lists own and shared views, newest first' })
  @ApiResponse({ status: 200, type: [SavedView] })
  savedViews(@Caller() actor: Actor): Promise<SavedView[]> {
    return this.service.list(actor);
  }

  @Post()
  @ApiOperation({ summary: 'Names an address in the dashboard' })
  @JsonBody(newView)
  @ApiResponse({ status: 201, type: SavedView })
  saveView(@Caller() actor: Actor, @Body() body: unknown): Promise<SavedView> {
    return this.service.save(actor, body);
  }

  @Patch(':id')
  @ApiOperation({ summary: 'Renames, shares or unshares a view' })
  @JsonBody(viewChange)
  @ApiResponse({ status: 200, type: SavedView })
  updateSavedView(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Body() body: unknown,
  ): Promise<SavedView> {
    return this.service.update(actor, id, body);
  }

  @Delete(':id')
  @ApiOperation({ summary: 'Deletes a saved view' })
  @ApiResponse({ status: 200, type: SavedView })
  deleteSavedView(@Caller() actor: Actor, @Param('id') id: string): Promise<SavedView> {
    return this.service.delete(actor, id);
  }
}
