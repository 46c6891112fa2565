import { Query, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../../http/access';
import { SsoService } from './sso.service';
import { SingleSignOn } from './sso.types';

@Resolver()
@Requires('admin')
export class SsoResolver {
  constructor(private readonly service: SsoService) {}

  @Query(() => SingleSignOn, { nullable: true, description: 'Null if the tenant has none. Needs an admin.' })
  singleSignOn(@Caller() actor: Actor): Promise<SingleSignOn | null> {
    return this.service.settings(actor);
  }
}
