import { Args, ID, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { RoleEnum } from '../accounts/accounts.types';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import { MembersService, restriction } from './members.service';
import { ProjectMember } from './members.types';

@Resolver(() => Project)
@Requires('admin')
export class MembersResolver {
  constructor(private readonly membersService: MembersService) {}

  @ResolveField(() => [ProjectMember], {
    description: 'By e-mail address. They count only while it is restricted.',
  })
  @Requires('viewer')
  members(@Caller() actor: Actor, @Parent() project: Project): Promise<ProjectMember[]> {
    return this.membersService.list(actor, project);
  }

  @Mutation(() => ProjectMember, { description: 'Adds a member, or changes their role. Needs an admin.' })
  setProjectMember(
    @Caller() actor: Actor,
    @Args('project') project: string,
    @Args('email') email: string,
    @Args('role', { type: () => RoleEnum, description: 'In the project: viewer, engineer or approver.' })
    role: string,
  ): Promise<ProjectMember> {
    return this.membersService.set(actor, project, { email, role });
  }

  @Mutation(() => ProjectMember, { description: 'Ends a membership. Needs an admin.' })
  removeProjectMember(
    @Caller() actor: Actor,
    @Args('project') project: string,
    @Args('id', { type: () => ID, description: "The user's." }) id: string,
  ): Promise<ProjectMember> {
    return this.membersService.remove(actor, project, id);
  }

  @Mutation(() => Project, {
    description: 'Restricts a project to its members, or opens it to the tenant. Needs an admin.',
  })
  setProjectAccess(
    @Caller() actor: Actor,
    @Args('project') project: string,
    @Args('restricted', { description: restriction.shape.restricted.description }) restricted: boolean,
  ): Promise<Project> {
    return this.membersService.restrict(actor, project, { restricted });
  }
}
