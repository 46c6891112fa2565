import { Args, ID, Mutation, Query, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { RoleEnum } from '../accounts/accounts.types';
import { Caller, Requires } from '../http/access';
import { InvitationsService } from './invitations.service';
import { Invitation, NewInvitation } from './invitations.types';

@Resolver()
@Requires('admin')
export class InvitationsResolver {
  constructor(private readonly service: InvitationsService) {}

  @Query(() => [Invitation], { description: "The tenant's invitations, newest first. For administrators." })
  invitations(@Caller() actor: Actor): Promise<Invitation[]> {
    return this.service.list(actor);
  }

  @Mutation(() => NewInvitation, {
    description:
      'Makes a link, good for seven days, with which a person chooses a password. It replaces their earlier one.',
  })
  inviteUser(
    @Caller() actor: Actor,
    @Args('email', { description: 'An address with no account in this tenant.' }) email: string,
    @Args('role', { type: () => RoleEnum, description: 'The role that the account gets.' }) role: string,
  ): Promise<NewInvitation> {
    return this.service.create(actor, { email, role });
  }

  @Mutation(() => Invitation, { description: 'Makes the link of an invitation useless.' })
  revokeInvitation(
    @Caller() actor: Actor,
    @Args('id', { type: () => ID, description: "The invitation's id." }) id: string,
  ): Promise<Invitation> {
    return this.service.revoke(actor, id);
  }
}
