import { Args, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import { SweepsService } from './sweeps.service';
import { MeasuredSetup, MeasuredSetupsArgs, SetupSweeps, SweepsArgs } from './sweeps.types';

@Resolver(() => Project)
@Requires('viewer')
export class SweepsResolver {
  constructor(private readonly sweepsService: SweepsService) {}

  @ResolveField(() => [MeasuredSetup], { description: 'What was measured where, by lot, wafer and die.' })
  measuredSetups(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: MeasuredSetupsArgs,
  ): Promise<MeasuredSetup[]> {
    return this.sweepsService.setups(actor, project, args);
  }

  @ResolveField(() => SetupSweeps, { description: "A setup's S, Y, Z or H: raw, de-embedded or of a model." })
  sweeps(@Caller() actor: Actor, @Parent() project: Project, @Args() args: SweepsArgs): Promise<SetupSweeps> {
    return this.sweepsService.sweeps(actor, project, args);
  }
}
