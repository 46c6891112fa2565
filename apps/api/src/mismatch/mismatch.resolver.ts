import { Args, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import {
  BinArgs,
  CorrelationArgs,
  DistributionArgs,
  FigureArgs,
  MismatchCorrelations,
  MismatchDistribution,
  MismatchFigures,
} from './figures.types';
import { MismatchService } from './mismatch.service';
import { MismatchModels } from './model.types';
import { PairsService } from './pairs.service';

@Resolver(() => Project)
@Requires('viewer')
export class MismatchResolver {
  constructor(
    private readonly mismatchService: MismatchService,
    private readonly pairsService: PairsService,
  ) {}

  @ResolveField(() => MismatchModels, { description: "Lee and Chen's model, fitted to its bipolar pairs." })
  mismatchModels(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: BinArgs,
  ): Promise<MismatchModels> {
    return this.mismatchService.models(actor, project, args);
  }

  @ResolveField(() => MismatchFigures, {
    description: "Mismatch against size and bias, and Pelgrom's coefficients.",
  })
  mismatchFigures(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: FigureArgs,
  ): Promise<MismatchFigures> {
    return this.mismatchService.figures(actor, project, args);
  }

  @ResolveField(() => MismatchDistribution, {
    description: 'The mismatch of one parameter of one pair, die by die.',
  })
  mismatchDistribution(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: DistributionArgs,
  ): Promise<MismatchDistribution> {
    return this.pairsService.distribution(actor, project, args);
  }

  @ResolveField(() => MismatchCorrelations, {
    description: "How the mismatches of one pair's parameters go together.",
  })
  mismatchCorrelations(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args() args: CorrelationArgs,
  ): Promise<MismatchCorrelations> {
    return this.pairsService.correlations(actor, project, args);
  }
}
