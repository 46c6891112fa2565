import { Args, Query, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { FilesService } from './files.service';
import { FileDescription } from './files.types';

@Resolver()
@Requires('viewer')
export class FilesResolver {
  constructor(private readonly filesService: FilesService) {}

  @Query(() => FileDescription, { description: 'What a stored file holds, as `waferline inspect` shows it.' })
  describeFile(
    @Caller() actor: Actor,
    @Args('sha256') sha256: string,
    @Args('path') path: string,
  ): Promise<FileDescription> {
    return this.filesService.describe(actor, sha256, { path });
  }
}
