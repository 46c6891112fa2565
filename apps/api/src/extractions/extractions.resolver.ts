import { Args, Int, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { PageArgs } from '../http/paging';
import { ProjectsService } from '../projects/projects.service';
import { Project } from '../projects/projects.types';
import { Chart } from '../results/runs.types';
import { ExtractionsService } from './extractions.service';
import { CardArgs, CurveArgs, Extraction, ExtractionConnection, ExtractionInput } from './extractions.types';
import { ExtractionResult } from './result.types';
import { TuningService } from './tuning.service';

const NUMBER = { type: () => Int };

@Resolver(() => Project)
@Requires('viewer')
export class ProjectExtractionsResolver {
  constructor(
    private readonly projects: ProjectsService,
    private readonly service: ExtractionsService,
    private readonly tuning: TuningService,
  ) {}

  @ResolveField(() => ExtractionConnection, { description: 'Newest first.' })
  extractions(
    @Caller() actor: Actor,
    @Parent() { id }: Project,
    @Args() args: PageArgs,
  ): Promise<ExtractionConnection> {
    return this.service.list(actor, id, args);
  }

  @ResolveField(() => Extraction, { description: 'One extraction.' })
  extraction(
    @Caller() actor: Actor,
    @Parent() { id }: Project,
    @Args('number', NUMBER) number: number,
  ): Promise<Extraction> {
    return this.service.get(actor, id, number);
  }

  // These two are not fields of Extraction, whose staleness takes too long to work out for each move of a slider.
  @ResolveField(() => [Chart], { description: "A step's curves of one transistor, measured and modelled." })
  async extractionCurves(
    @Caller() actor: Actor,
    @Parent() { id }: Project,
    @Args() { number, ...query }: CurveArgs,
  ): Promise<Chart[]> {
    return this.tuning.curves(await this.service.row(actor, id, number), query);
  }

  @ResolveField(() => String, { description: 'One size as a subcircuit of plain numbers.' })
  async extractionCard(
    @Caller() actor: Actor,
    @Parent() { id }: Project,
    @Args() { number, ...query }: CardArgs,
  ): Promise<string> {
    return this.tuning.card(await this.service.row(actor, id, number), query);
  }

  @Mutation(() => Extraction, {
    description: 'An extraction of the same recipe and data stands for it, unless that failed.',
  })
  @Requires('engineer')
  async extractModel(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('extraction', { description: 'The recipe, or changes to an earlier one.' }) input: ExtractionInput,
  ): Promise<Extraction> {
    return this.service.start(actor, await this.projects.get(actor, slug), input);
  }

  @Mutation(() => Extraction, { description: 'Makes a library version of it, unless it has one.' })
  @Requires('engineer')
  async saveExtraction(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('number', NUMBER) number: number,
  ): Promise<Extraction> {
    return this.service.save(actor, (await this.projects.get(actor, slug)).id, number);
  }
}

@Resolver(() => Extraction)
@Requires('viewer')
export class ExtractionResolver {
  constructor(private readonly service: ExtractionsService) {}

  @ResolveField(() => ExtractionResult, { nullable: true, description: 'Null unless it is done.' })
  async result(
    @Caller() actor: Actor,
    @Parent() { projectId, number, state }: Extraction,
  ): Promise<ExtractionResult | null> {
    return state === 'done' ? this.service.result(actor, projectId, number) : null;
  }
}
