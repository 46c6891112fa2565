import { Args, Int, Mutation, Query, Resolver } from '@nestjs/graphql';
import {
  DEEMBEDDINGS,
  DEVICE_COLUMNS,
  DEVICE_KINDS,
  DEVICE_PROPERTIES,
  DUMMY_ROLES,
} from '@waferline/analysis';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ProjectsService } from '../projects/projects.service';
import { Upload } from '../uploads/uploads.types';
import { DefinitionsService } from './definitions.service';
import {
  AlignmentInput,
  DefinitionInput,
  DeviceChoices,
  ImportPreview,
  PreviewInput,
} from './definitions.types';
import { DraftsService } from './drafts.service';

@Resolver()
@Requires('engineer')
export class DefinitionsResolver {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly definitionsService: DefinitionsService,
    private readonly draftsService: DraftsService,
  ) {}

  @Query(() => DeviceChoices, { description: 'What a row of devices.csv may hold.' })
  @Requires('viewer')
  deviceChoices(): DeviceChoices {
    const deembeddings = Object.fromEntries([...DEEMBEDDINGS].map(([id, { dummies }]) => [id, dummies]));
    return {
      columns: DEVICE_COLUMNS,
      properties: DEVICE_PROPERTIES,
      kinds: [...DEVICE_KINDS],
      deembeddings,
      dummyKinds: DUMMY_ROLES,
    };
  }

  @Query(() => ImportPreview, { description: 'What a draft upload would become. It changes nothing.' })
  async previewUpload(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('number', { type: () => Int }) number: number,
    @Args('input', {
      type: () => PreviewInput,
      nullable: true,
      description: 'Devices and settings to try, and which files to list.',
    })
    input?: PreviewInput,
  ): Promise<ImportPreview> {
    return this.draftsService.preview(actor, await this.projectsService.get(actor, slug), number, input);
  }

  @Mutation(() => Upload, { description: 'Imports a draft upload.' })
  async confirmUpload(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('number', { type: () => Int }) number: number,
    @Args('definition', {
      type: () => DefinitionInput,
      nullable: true,
      description: 'The devices and settings to import it with.',
    })
    definition?: DefinitionInput,
  ): Promise<Upload> {
    return this.draftsService.confirm(actor, await this.projectsService.get(actor, slug), number, definition);
  }

  @Mutation(() => Upload, {
    description:
      'Replaces devices or settings, and recomputes what they touch. Gives the upload that records it.',
  })
  async editDefinition(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('definition', { type: () => DefinitionInput, description: 'The new devices, settings or both.' })
    definition: DefinitionInput,
  ): Promise<Upload> {
    return this.definitionsService.edit(actor, await this.projectsService.get(actor, slug), definition);
  }

  @Mutation(() => Upload, {
    description:
      'Brings back an earlier version of the devices and settings. Gives the upload that records it.',
  })
  async restoreRecipe(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('version', { type: () => Int, description: "The recipe's." }) version: number,
  ): Promise<Upload> {
    return this.definitionsService.restore(actor, await this.projectsService.get(actor, slug), version);
  }

  @Mutation(() => Upload, {
    description: 'Sets how measured dies lie on wafer maps. Gives the upload that records it.',
  })
  async alignMaps(
    @Caller() actor: Actor,
    @Args('project') slug: string,
    @Args('alignment', { type: () => AlignmentInput, description: "For all wafers, a lot's or one." })
    alignment: AlignmentInput,
  ): Promise<Upload> {
    return this.definitionsService.align(actor, await this.projectsService.get(actor, slug), alignment);
  }
}
