import { Args, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import { Capabilities } from './capability.types';
import { GoldenDies } from './golden-die.types';
import { VariationService } from './variation.service';
import { VariationDetail, VariationOverview } from './variation.types';

const NAME = { type: () => String, nullable: true };
const NAMES = { type: () => [String], nullable: true };

@Resolver(() => Project)
@Requires('viewer')
export class VariationResolver {
  constructor(private readonly variationService: VariationService) {}

  @ResolveField(() => VariationOverview, { description: 'Of the main parameters, unless some are named.' })
  variation(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('device', NAME) device?: string,
    @Args('setup', NAME) setup?: string,
    @Args('parameters', { ...NAMES, description: 'By default the main ones.' }) parameters?: string[],
    @Args('bins', NAMES) bins?: string[],
  ): Promise<VariationOverview> {
    return this.variationService.overview(actor, project, { device, setup, parameters, bins });
  }

  @ResolveField(() => VariationDetail, {
    nullable: true,
    description: 'Either device of a pair stands for the pair. Null if no value is counted.',
  })
  variationDetail(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('device') device: string,
    @Args('setup') setup: string,
    @Args('parameter') parameter: string,
    @Args('bins', NAMES) bins?: string[],
  ): Promise<VariationDetail | null> {
    return this.variationService.detail(actor, project, { device, setup, parameter, bins });
  }

  @ResolveField(() => Capabilities, { description: 'Cpk of each parameter that has `spec_limits`.' })
  capability(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('bins', NAMES) bins?: string[],
  ): Promise<Capabilities> {
    return this.variationService.capabilities(actor, project, { bins });
  }

  @ResolveField(() => GoldenDies, {
    description: 'By the parameters named, or golden_parameters, or the main ones.',
  })
  goldenDies(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('parameters', { ...NAMES, description: 'By default the main ones.' }) parameters?: string[],
    @Args('bins', NAMES) bins?: string[],
  ): Promise<GoldenDies> {
    return this.variationService.goldenDies(actor, project, { parameters, bins });
  }
}
