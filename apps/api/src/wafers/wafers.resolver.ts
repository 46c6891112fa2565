import { Args, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import { WafersService } from './wafers.service';
import { WaferArgs, WaferLayout, WaferValues, WaferValuesArgs } from './wafers.types';

@Resolver(() => Project)
@Requires('viewer')
export class WafersResolver {
  constructor(private readonly wafersService: WafersService) {}

  @ResolveField(() => [WaferLayout], { description: "Each wafer's dies, outline and notch." })
  waferLayouts(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: WaferArgs,
  ): Promise<WaferLayout[]> {
    return this.wafersService.layouts(actor, project, args);
  }

  @ResolveField(() => WaferValues, {
    description: 'One parameter by wafer and die, as columns, with statistics that leave excluded dies out.',
  })
  waferValues(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: WaferValuesArgs,
  ): Promise<WaferValues> {
    return this.wafersService.values(actor, project, args);
  }
}
