import { Args, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { Project } from '../projects/projects.types';
import { ModelExportRequest, MonteCarloRequest, SigmaRequest, SizeRequest } from './model-use.inputs';
import { ModelUseService, type OpenModel } from './model-use.service';
import { ModelExport, ModelUse, MonteCarloRun, SigmaAnswer, SizeAnswer } from './model-use.types';
import { presentRun } from './present';

@Resolver(() => Project)
@Requires('viewer')
export class ProjectModelUseResolver {
  constructor(private readonly modelUseService: ModelUseService) {}

  @ResolveField(() => ModelUse, {
    description: 'Predictions and exports of its mismatch model. It is an error if there is none.',
  })
  modelUse(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('kind', {
      type: () => String,
      nullable: true,
      description: 'npn or pnp. By default that with most dies.',
    })
    kind?: string,
    @Args('bins', { type: () => [String], nullable: true }) bins?: string[],
  ): Promise<ModelUse> {
    return this.modelUseService.open(actor, project, { kind, bins });
  }
}

@Resolver(() => ModelUse)
@Requires('viewer')
export class ModelUseResolver {
  constructor(private readonly modelUseService: ModelUseService) {}

  @ResolveField(() => SigmaAnswer, { description: 'The σ of each figure in a pair of one size.' })
  sigma(
    @Parent() model: OpenModel,
    @Args('request', { description: 'What is asked for.' }) request: SigmaRequest,
  ): SigmaAnswer {
    return this.modelUseService.sigma(model, request);
  }

  @ResolveField(() => SizeAnswer, { description: 'The smallest emitter with a wanted σ.' })
  size(
    @Parent() model: OpenModel,
    @Args('request', { description: 'What is asked for.' }) request: SizeRequest,
  ): SizeAnswer {
    return this.modelUseService.size(model, request);
  }

  @ResolveField(() => MonteCarloRun, { description: 'Draws correlated mismatch for one size.' })
  monteCarlo(
    @Parent() model: OpenModel,
    @Args('request', { description: 'What is asked for.' }) request: MonteCarloRequest,
  ): MonteCarloRun {
    return presentRun(this.modelUseService.monteCarlo(model, request));
  }

  @ResolveField(() => ModelExport, { description: 'The model as a file for a simulator.' })
  export(
    @Parent() model: OpenModel,
    @Args('request', { description: 'What is asked for.' }) request: ModelExportRequest,
  ): ModelExport {
    return this.modelUseService.export(model, request);
  }
}
