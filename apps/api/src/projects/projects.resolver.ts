import { Args, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ForUploads, MakesProject } from '../http/judge';
import { CatalogueService } from './catalogue.service';
import { newProject, ProjectsService } from './projects.service';
import { Die, MeasuredParameter, Project, ProjectSummary, Setup, Wafer } from './projects.types';
import { RunsService } from '../results/runs.service';
import { Run } from '../results/runs.types';

@Resolver(() => Project)
@Requires('viewer')
export class ProjectResolver {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly catalogueService: CatalogueService,
  ) {}

  @Query(() => [Project], { description: 'Those that the caller may see, by slug.' })
  projects(@Caller() actor: Actor): Promise<Project[]> {
    return this.projectsService.list(actor);
  }

  @Query(() => Project, { description: 'One project of the tenant.' })
  project(@Caller() actor: Actor, @Args('slug') slug: string): Promise<Project> {
    return this.projectsService.get(actor, slug);
  }

  @Mutation(() => Project, { description: 'Makes an empty project.' })
  @Requires('engineer')
  @ForUploads()
  @MakesProject()
  createProject(
    @Caller() actor: Actor,
    @Args('slug') slug: string,
    @Args('name', {
      type: () => String,
      nullable: true,
      description: 'What people call it. By default its slug.',
    })
    name?: string,
    @Args('restricted', {
      type: () => Boolean,
      nullable: true,
      description: newProject.shape.restricted.description,
    })
    restricted?: boolean,
  ): Promise<Project> {
    return this.projectsService.create(actor, { slug, name, restricted });
  }

  @Mutation(() => Project, { description: 'Queues the tasks that were given up again.' })
  @Requires('engineer')
  retryFailedWork(@Caller() actor: Actor, @Args('project') project: string): Promise<Project> {
    return this.projectsService.retry(actor, project);
  }

  @ResolveField(() => ProjectSummary, { description: 'Its counts, and whether work is pending.' })
  summary(@Caller() actor: Actor, @Parent() project: Project): Promise<ProjectSummary> {
    return this.projectsService.summary(actor, project);
  }

  @ResolveField(() => [Wafer], { description: 'Those of all its lots.' })
  wafers(@Caller() actor: Actor, @Parent() project: Project): Promise<Wafer[]> {
    return this.catalogueService.wafers(actor, project);
  }

  @ResolveField(() => [MeasuredParameter], {
    description: 'Each device, setup and parameter that has results.',
  })
  parameters(@Caller() actor: Actor, @Parent() project: Project): Promise<MeasuredParameter[]> {
    return this.catalogueService.parameters(actor, project);
  }

  @ResolveField(() => Die, { description: 'One die, by its place. It is an error if it was not measured.' })
  die(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('lot') lot: string,
    @Args('wafer') wafer: string,
    @Args('x', { type: () => Int }) x: number,
    @Args('y', { type: () => Int }) y: number,
  ): Promise<Die> {
    return this.catalogueService.die(actor, project, { lot, wafer, x, y });
  }
}

@Resolver(() => Wafer)
@Requires('viewer')
export class WaferResolver {
  constructor(private readonly catalogueService: CatalogueService) {}

  @ResolveField(() => [Die], { description: 'Those that were measured, by x and then y.' })
  dies(@Caller() actor: Actor, @Parent() wafer: Wafer): Promise<Die[]> {
    return this.catalogueService.dies(actor, wafer);
  }
}

@Resolver(() => Die)
@Requires('viewer')
export class DieResolver {
  constructor(private readonly catalogueService: CatalogueService) {}

  @ResolveField(() => [Setup], { description: 'The measurements of all its devices.' })
  setups(@Caller() actor: Actor, @Parent() die: Die): Promise<Setup[]> {
    return this.catalogueService.setups(actor, die);
  }
}

@Resolver(() => Setup)
@Requires('viewer')
export class SetupResolver {
  constructor(private readonly runsService: RunsService) {}

  @ResolveField(() => Run, {
    nullable: true,
    description: 'The analysis that stands. Null until there is one.',
  })
  run(@Caller() actor: Actor, @Parent() setup: Setup): Promise<Run | undefined> {
    return this.runsService
      .ofSetup(actor, setup.id)
      .then((runs) => runs.find(({ supersededAt }) => !supersededAt));
  }

  @ResolveField(() => [Run], { description: 'Newest first, superseded ones included.' })
  runs(@Caller() actor: Actor, @Parent() setup: Setup): Promise<Run[]> {
    return this.runsService.ofSetup(actor, setup.id);
  }
}
