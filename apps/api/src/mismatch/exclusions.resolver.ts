import { Args, ID, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ProjectsService } from '../projects/projects.service';
import { Project } from '../projects/projects.types';
import { ExclusionsService } from './exclusions.service';
import { Exclusion, ExclusionInput, PlaceArgs } from './exclusions.types';

@Resolver(() => Project)
@Requires('engineer')
export class ExclusionsResolver {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly exclusionsService: ExclusionsService,
  ) {}

  @ResolveField(() => [Exclusion], { description: 'All, or those that bear on a lot, wafer or die.' })
  @Requires('viewer')
  exclusions(@Parent() project: Project, @Args() args: PlaceArgs): Exclusion[] {
    return this.exclusionsService.list(project, args);
  }

  @Mutation(() => Exclusion, {
    description: 'Leaves values out of all statistics, which are then recomputed.',
  })
  async addExclusion(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('exclusion', {
      type: () => ExclusionInput,
      description: 'It must match a value, and not repeat another.',
    })
    exclusion: ExclusionInput,
  ): Promise<Exclusion> {
    return this.exclusionsService.add(actor, await this.projectsService.get(actor, slug), exclusion);
  }

  @Mutation(() => Exclusion, { description: 'Lets excluded values count again.' })
  async liftExclusion(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('id', { type: () => ID, description: "The exclusion's." }) id: string,
  ): Promise<Exclusion> {
    return this.exclusionsService.lift(actor, await this.projectsService.get(actor, slug), id);
  }
}
