import { Args, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import { MapsService } from './maps.service';
import { Bin, WaferMap } from './maps.types';

@Resolver(() => Project)
@Requires('viewer')
export class ProjectMapsResolver {
  constructor(private readonly mapsService: MapsService) {}

  @ResolveField(() => [WaferMap], { description: 'Its wafer maps, or those of a lot or a wafer.' })
  maps(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('lot', { type: () => String, nullable: true }) lot?: string,
    @Args('wafer', { type: () => String, nullable: true }) wafer?: string,
  ): Promise<WaferMap[]> {
    return this.mapsService.maps(actor, project, { lot, wafer });
  }

  @ResolveField(() => [Bin], { description: 'The bins that measured dies have.' })
  bins(@Caller() actor: Actor, @Parent() project: Project): Promise<Bin[]> {
    return this.mapsService.bins(actor, project);
  }
}
