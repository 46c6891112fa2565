import { Args, ID, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { PageArgs } from '../http/paging';
import { Project } from '../projects/projects.types';
import { ResultsService } from './results.service';
import {
  MismatchConnection,
  MismatchFilter,
  Problem,
  ProblemConnection,
  Result,
  ResultConnection,
  ResultFilter,
  ResultOrderEnum,
  SeverityEnum,
} from './results.types';
import { RunsService } from './runs.service';
import { Chart, Run, RunComparison } from './runs.types';

@Resolver(() => Project)
@Requires('viewer')
export class ProjectResultsResolver {
  constructor(private readonly resultsService: ResultsService) {}

  @ResolveField(() => ResultConnection, {
    description:
      'Its current extracted values, in the order in which they were stored. Excluded dies are included.',
  })
  results(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('filter', { type: () => ResultFilter, nullable: true, description: 'By default all are given.' })
    filter: ResultFilter | undefined,
    @Args() page: PageArgs,
    @Args('order', { type: () => ResultOrderEnum, nullable: true, description: 'As stored, unless given.' })
    order?: string,
  ): Promise<ResultConnection> {
    return this.resultsService.results(actor, project, { ...page, ...filter, order });
  }

  @ResolveField(() => MismatchConnection, {
    description: 'The mismatch of each pair, parameter and scope, as in mismatch.csv.',
  })
  mismatch(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('filter', { type: () => MismatchFilter, nullable: true, description: 'By default all are given.' })
    filter: MismatchFilter | undefined,
    @Args() page: PageArgs,
  ): Promise<MismatchConnection> {
    return this.resultsService.mismatch(actor, project, { ...page, ...filter });
  }

  @ResolveField(() => ProblemConnection, {
    description: 'The errors and warnings that stand, in the order in which they were found.',
  })
  problems(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('severity', {
      type: () => SeverityEnum,
      nullable: true,
      description: 'Only errors, or only warnings.',
    })
    severity: string | undefined,
    @Args() page: PageArgs,
  ): Promise<ProblemConnection> {
    return this.resultsService.problems(actor, project, { ...page, severity });
  }
}

@Resolver(() => Result)
@Requires('viewer')
export class ResultResolver {
  constructor(private readonly runsService: RunsService) {}

  @ResolveField(() => Run, { description: 'Its origin: raw files, dummies, methods and options.' })
  run(@Caller() actor: Actor, @Parent() result: Result): Promise<Run> {
    return this.runsService.get(actor, result.runId);
  }
}

@Resolver(() => Run)
@Requires('viewer')
export class RunResolver {
  constructor(private readonly runsService: RunsService) {}

  @Query(() => Run, { description: 'One run, also a superseded one.' })
  run(
    @Caller() actor: Actor,
    @Args('id', { type: () => ID, description: 'As `Result.runId` gives it.' }) id: string,
  ): Promise<Run> {
    return this.runsService.get(actor, id);
  }

  @Query(() => RunComparison, { description: 'How two runs differ in their inputs and values.' })
  compareRuns(
    @Caller() actor: Actor,
    @Args('a', { type: () => ID, description: "The first run's id." }) a: string,
    @Args('b', { type: () => ID, description: "The second run's id." }) b: string,
  ): Promise<RunComparison> {
    return this.runsService.compare(actor, [a, b]);
  }

  @ResolveField(() => [Result], { description: 'The values that it gave.' })
  results(@Caller() actor: Actor, @Parent() run: Run): Promise<Result[]> {
    return this.runsService.results(actor, run.id);
  }

  @ResolveField(() => [Problem], { description: 'Its errors and warnings.' })
  problems(@Caller() actor: Actor, @Parent() run: Run): Promise<Problem[]> {
    return this.runsService.problems(actor, run.id);
  }

  @ResolveField(() => [Chart], { description: 'Its curves, drawn anew from the raw files.' })
  charts(@Caller() actor: Actor, @Parent() run: Run): Promise<Chart[]> {
    return this.runsService.charts(actor, run.id);
  }
}
