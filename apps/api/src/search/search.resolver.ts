import { Args, Int, Query, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { SearchService } from './search.service';
import { SearchHit } from './search.types';

@Resolver()
@Requires('viewer')
export class SearchResolver {
  constructor(private readonly service: SearchService) {}

  @Query(() => [SearchHit], {
    description:
      'Finds projects, lots, wafers, devices, libraries, releases and saved views by name, best first.',
  })
  search(
    @Caller() actor: Actor,
    @Args('text', { description: 'Words that must all occur, in any case. No character is a wildcard.' })
    text: string,
    @Args('first', { type: () => Int, nullable: true, description: 'How many, up to 200; 20 by default.' })
    first?: number | null,
  ): Promise<SearchHit[]> {
    return this.service.search(actor, { text, first });
  }
}
