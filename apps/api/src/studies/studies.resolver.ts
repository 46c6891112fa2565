import { Args, Int, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Json } from '../http/shapes';
import { MethodOption, MethodOutput } from '../methods/methods.types';
import { Project } from '../projects/projects.types';
import { matchingDesign, matchingFields } from './matching';
import { StudiesService } from './studies.service';
import { ExportedFile, MatchingDesign, Recipe, Study } from './studies.types';

@Resolver(() => Project)
@Requires('viewer')
export class StudiesResolver {
  constructor(private readonly studiesService: StudiesService) {}

  @ResolveField(() => [Study], { description: 'Comparisons across its devices and dies.' })
  studies(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('bins', { type: () => [String], nullable: true }) bins?: string[],
  ): Promise<Study[]> {
    return this.studiesService.studies(actor, project, { bins });
  }

  @ResolveField(() => [ExportedFile], {
    description: "Subcircuits and other files that were made of one die's results.",
  })
  exports(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('lot') lot: string,
    @Args('wafer') wafer: string,
    @Args('x', { type: () => Int }) x: number,
    @Args('y', { type: () => Int }) y: number,
  ): Promise<ExportedFile[]> {
    return this.studiesService.exports(actor, project, { lot, wafer, x, y });
  }

  @ResolveField(() => [MethodOutput], {
    description: "The methods' outputs, and those that the settings name.",
  })
  outputs(@Parent() project: Project): MethodOutput[] {
    return this.studiesService.outputs(project);
  }

  @ResolveField(() => [Recipe], { description: 'The latest 50, newest first.' })
  recipes(@Caller() actor: Actor, @Parent() project: Project): Promise<Recipe[]> {
    return this.studiesService.recipes(actor, project);
  }

  @Query(() => [MethodOption], { description: 'What a request to designMatching holds.' })
  matchingFields(): MethodOption[] {
    return matchingFields();
  }

  @Query(() => MatchingDesign, { description: 'Designs the matching network of a test structure.' })
  designMatching(
    @Args('request', {
      type: () => Json,
      description: 'Values with their units, by the names that `matchingFields` gives.',
    })
    request: unknown,
  ): MatchingDesign {
    return matchingDesign(request);
  }
}
