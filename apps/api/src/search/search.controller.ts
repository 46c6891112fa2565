import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { QueryParameters } from '../http/shapes';
import { searchRequest, SearchService } from './search.service';
import { SearchHit } from './search.types';

@Controller('api/v1/search')
@Requires('viewer')
export class SearchController {
  constructor(private readonly service: SearchService) {}

  @Get()
  @ApiOperation({ summary: 'Finds projects, lots, wafers, devices, libraries, releases and saved views' })
  @QueryParameters(searchRequest)
  @ApiResponse({ status: 200, type: [SearchHit] })
  search(@Caller() actor: Actor, @Query() query: object): Promise<SearchHit[]> {
    return this.service.search(actor, query);
  }
}
