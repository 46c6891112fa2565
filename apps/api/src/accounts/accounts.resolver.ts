import { Args, ID, Mutation, Query, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ForUploads } from '../http/judge';
import { AccountsService } from './accounts.service';
import { ApiToken, NewApiToken, NewTokenArgs, NewUser, RoleEnum, User, Viewer } from './accounts.types';

@Resolver()
@Requires('viewer')
export class AccountsResolver {
  constructor(private readonly accountsService: AccountsService) {}

  @Query(() => Viewer, { description: 'The caller.' })
  @ForUploads()
  viewer(@Caller() actor: Actor): Promise<Viewer> {
    return this.accountsService.viewer(actor);
  }

  @Query(() => [User], { description: "The tenant's, by e-mail address. Needs an admin." })
  @Requires('admin')
  users(@Caller() actor: Actor): Promise<User[]> {
    return this.accountsService.users(actor);
  }

  @Query(() => [ApiToken], { description: "The caller's, or for an admin the whole tenant's. Newest first." })
  apiTokens(@Caller() actor: Actor): Promise<ApiToken[]> {
    return this.accountsService.tokens(actor);
  }

  @Mutation(() => NewUser, { description: 'Makes an account with a random password. Needs an admin.' })
  @Requires('admin')
  createUser(
    @Caller() actor: Actor,
    @Args('email') email: string,
    @Args('role', { type: () => RoleEnum }) role: string,
  ): Promise<NewUser> {
    return this.accountsService.createUser(actor, { email, role });
  }

  @Mutation(() => User, { description: 'Changes what a user may do. Needs an admin, and one must remain.' })
  @Requires('admin')
  setUserRole(
    @Caller() actor: Actor,
    @Args('id', { type: () => ID, description: "The user's." }) id: string,
    @Args('role', { type: () => RoleEnum }) role: string,
  ): Promise<User> {
    return this.accountsService.setRole(actor, id, { role });
  }

  @Mutation(() => User, {
    description:
      'Deactivates a user, which ends their sessions and tokens, or lets them sign in again. Needs an admin.',
  })
  @Requires('admin')
  setUserActive(
    @Caller() actor: Actor,
    @Args('id', { type: () => ID, description: "The user's." }) id: string,
    @Args('active', { description: 'False to deactivate.' }) active: boolean,
  ): Promise<User> {
    return this.accountsService.setActive(actor, id, { active });
  }

  @Mutation(() => NewApiToken, {
    description:
      "Makes a token that acts as the caller. A limit that is left out is that of the caller's own token.",
  })
  createApiToken(@Caller() actor: Actor, @Args() request: NewTokenArgs): Promise<NewApiToken> {
    return this.accountsService.createToken(actor, request);
  }

  @Mutation(() => ApiToken, { description: "Ends a token for good: one's own, or for an admin anyone's." })
  revokeApiToken(
    @Caller() actor: Actor,
    @Args('id', { type: () => ID, description: "The token's." }) id: string,
  ): Promise<ApiToken> {
    return this.accountsService.revoke(actor, id);
  }
}
