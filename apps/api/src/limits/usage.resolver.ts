import { Query, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ForUploads } from '../http/judge';
import { UsageService } from './usage.service';
import { Usage } from './usage.types';

@Resolver()
@Requires('viewer')
export class UsageResolver {
  constructor(private readonly service: UsageService) {}

  @Query(() => Usage, { description: "The tenant's use against its limits." })
  @ForUploads()
  usage(@Caller() actor: Actor): Promise<Usage> {
    return this.service.get(actor);
  }
}
