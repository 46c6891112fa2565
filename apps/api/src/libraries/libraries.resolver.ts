import { Args, Mutation, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ProjectsService } from '../projects/projects.service';
import { Project } from '../projects/projects.types';
import { LibrariesService } from './libraries.service';
import { Library, LibraryInput, LibraryUpload } from './libraries.types';

@Resolver(() => Project)
@Requires('viewer')
export class LibrariesResolver {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly librariesService: LibrariesService,
  ) {}

  @ResolveField(() => [Library], { description: 'Its SPICE libraries, with their versions.' })
  libraries(@Caller() actor: Actor, @Parent() project: Project): Promise<Library[]> {
    return this.librariesService.list(actor, project);
  }

  @Mutation(() => LibraryUpload, {
    description: "Makes a library's next version of stored files, or of one archive.",
  })
  @Requires('engineer')
  async uploadLibrary(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('name', { description: "The library's. A new name makes a new library." }) name: string,
    @Args('library', { description: 'Its files and settings.' }) library: LibraryInput,
  ): Promise<LibraryUpload> {
    return this.librariesService.upload(actor, await this.projectsService.get(actor, slug), name, library);
  }
}
