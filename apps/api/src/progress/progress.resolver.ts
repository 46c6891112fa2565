import { Args, Context, Int, Resolver, Subscription, type SubscriptionOptions } from '@nestjs/graphql';
import { found } from '@waferline/platform';
import { GraphQLError } from 'graphql';
import { ExtractionsService } from '../extractions/extractions.service';
import { Extraction } from '../extractions/extractions.types';
import { Requires } from '../http/access';
import { ForUploads } from '../http/judge';
import { VerificationsService } from '../libraries/verifications.service';
import { Verification } from '../libraries/verifications.types';
import { ProjectsService } from '../projects/projects.service';
import { ProjectSummary } from '../projects/projects.types';
import { ReleasesService } from '../releases/releases.service';
import { Release, ReleaseReproduction } from '../releases/releases.types';
import { ReleaseArgs } from '../releases/review.types';
import { UploadsService } from '../uploads/uploads.service';
import { Upload } from '../uploads/uploads.types';
import type { Subscriber } from './subscriber';
import { WatchService } from './watch.service';

const NUMBER = { type: () => Int };
const WORKING_STAGES = ['reading', 'analysing', 'statistics'];

const isUnderWay = ({ state }: { state: string }): boolean => state === 'queued' || state === 'running';

const progress = (description: string): SubscriptionOptions => ({
  description,
  resolve(state: unknown) {
    // Over HTTP a subscription is executed as a query would be, with no event.
    if (state !== undefined) return state;
    throw new GraphQLError('A subscription needs a WebSocket to /graphql, with the graphql-ws protocol', {
      extensions: { code: 'invalid-input' },
    });
  },
});

@Resolver()
@Requires('viewer')
export class ProgressResolver {
  constructor(
    private readonly watcher: WatchService,
    private readonly projects: ProjectsService,
    private readonly uploads: UploadsService,
    private readonly verifications: VerificationsService,
    private readonly extractions: ExtractionsService,
    private readonly releases: ReleasesService,
  ) {}

  @Subscription(
    () => Upload,
    progress('An upload, now and as it changes, until it has ended or awaits a review.'),
  )
  @ForUploads()
  uploadProgress(
    @Context() subscriber: Subscriber,
    @Args('project') project: string,
    @Args('number', NUMBER) number: number,
  ): AsyncIterable<Upload> {
    return this.watcher.watch(subscriber, {
      read: async (actor) => this.uploads.get(actor, await this.projects.get(actor, project), number),
      isBusy: ({ stage }) => WORKING_STAGES.includes(stage),
    });
  }

  @Subscription(
    () => ProjectSummary,
    progress("A project's counts, now and as they change, until its analysis has no pending task."),
  )
  projectProgress(
    @Context() subscriber: Subscriber,
    @Args('project') project: string,
    @Args('follow', {
      type: () => Boolean,
      nullable: true,
      description: 'Stay, and report later uploads too.',
    })
    follow?: boolean | null,
  ): AsyncIterable<ProjectSummary> {
    return this.watcher.watch(subscriber, {
      read: async (actor) => this.projects.summary(actor, await this.projects.get(actor, project)),
      isBusy: ({ pendingTasks }) => pendingTasks > 0,
      follow,
    });
  }

  @Subscription(
    () => Verification,
    progress('A verification, now and as it changes, until it is done or has failed.'),
  )
  verificationProgress(
    @Context() subscriber: Subscriber,
    @Args('project') project: string,
    @Args('number', NUMBER) number: number,
  ): AsyncIterable<Verification> {
    return this.watcher.watch(subscriber, {
      read: (actor) => this.verifications.get(actor, project, number),
      isBusy: isUnderWay,
    });
  }

  @Subscription(
    () => Extraction,
    progress('An extraction, now and as it changes, until it is done or has failed.'),
  )
  extractionProgress(
    @Context() subscriber: Subscriber,
    @Args('project') project: string,
    @Args('number', NUMBER) number: number,
  ): AsyncIterable<Extraction> {
    return this.watcher.watch(subscriber, {
      read: async (actor) =>
        this.extractions.get(actor, (await this.projects.get(actor, project)).id, number),
      isBusy: isUnderWay,
    });
  }

  @Subscription(
    () => Release,
    progress(
      'A release, now and as it changes, until the checks of its round are done or have failed to run.',
    ),
  )
  releaseProgress(@Context() subscriber: Subscriber, @Args() address: ReleaseArgs): AsyncIterable<Release> {
    return this.watcher.watch(subscriber, {
      read: (actor) => this.releases.get(actor, address),
      isBusy: ({ round }) => round !== null && isUnderWay(round),
    });
  }

  @Subscription(
    () => ReleaseReproduction,
    progress('A reproduction of a release, now and as it changes, until it is done or has failed.'),
  )
  reproductionProgress(
    @Context() subscriber: Subscriber,
    @Args() address: ReleaseArgs,
    @Args('number', { ...NUMBER, description: 'Of the reproduction, within its release.' }) number: number,
  ): AsyncIterable<ReleaseReproduction> {
    return this.watcher.watch(subscriber, {
      read: async (actor) => {
        const { reproductions } = await this.releases.get(actor, address);
        return found(
          reproductions.find((one) => one.number === number),
          `reproduction ${number}`,
        );
      },
      isBusy: isUnderWay,
    });
  }
}
