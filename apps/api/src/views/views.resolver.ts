import { Args, ID, Mutation, Query, Resolver } from '@nestjs/graphql';
import type { Actor } from '@waferline/platform';
import { Caller, Requires } from '../http/access';
import { ViewsService } from './views.service';
import { SavedView } from './views.types';

const VIEW_ID = { type: () => ID, description: "The saved view's id." };
const SHARED = {
  type: () => Boolean,
  nullable: true,
  description: 'Whether the whole tenant sees it. Sharing needs the engineer role.',
};

@Resolver()
@Requires('viewer')
export class ViewsResolver {
  constructor(private readonly service: ViewsService) {}

  @Query(() => [SavedView], { description: "The caller's own views and the shared ones, newest first." })
  savedViews(@Caller() actor: Actor): Promise<SavedView[]> {
    return this.service.list(actor);
  }

  @Mutation(() => SavedView, {
    description: 'Names an address in the dashboard. It is private unless shared.',
  })
  saveView(
    @Caller() actor: Actor,
    @Args('name', { description: 'Up to 120 characters.' }) name: string,
    @Args('path', { description: 'A page of the dashboard, such as /projects/demo/wafers?lot=A.' })
    path: string,
    @Args('shared', SHARED) shared?: boolean | null,
  ): Promise<SavedView> {
    return this.service.save(actor, { name, path, shared });
  }

  @Mutation(() => SavedView, {
    description: 'Renames, shares or unshares a view: its owner may, and an administrator if it is shared.',
  })
  updateSavedView(
    @Caller() actor: Actor,
    @Args('id', VIEW_ID) id: string,
    @Args('name', { type: () => String, nullable: true, description: 'Its new name.' }) name?: string | null,
    @Args('shared', SHARED) shared?: boolean | null,
  ): Promise<SavedView> {
    return this.service.update(actor, id, { name, shared });
  }

  @Mutation(() => SavedView, {
    description: 'Deletes a view: its owner may, and an administrator if it is shared.',
  })
  deleteSavedView(@Caller() actor: Actor, @Args('id', VIEW_ID) id: string): Promise<SavedView> {
    return this.service.delete(actor, id);
  }
}
