import 'reflect-metadata';
import { ApolloServerPluginCacheControlDisabled } from '@apollo/server/plugin/disabled';
import cookie from '@fastify/cookie';
import multipart from '@fastify/multipart';
import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Module, type LoggerService } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, NestFactory } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { SwaggerModule } from '@nestjs/swagger';
import { LIMITS } from '@waferline/formats';
import { Platform } from '@waferline/platform';
import type { FastifyRequest } from 'fastify';
import { AccountsController } from './accounts/accounts.controller';
import { AccountsResolver } from './accounts/accounts.resolver';
import { AccountsService } from './accounts/accounts.service';
import { AGGREGATES } from './aggregates';
import { AUDIT } from './audit';
import { withGlossary } from './contract/glossary';
import { openApiOf } from './contract/openapi';
import { DefinitionsController } from './definitions/definitions.controller';
import { DefinitionsResolver } from './definitions/definitions.resolver';
import { DefinitionsService } from './definitions/definitions.service';
import { DraftsService } from './definitions/drafts.service';
import { EXPORT } from './export';
import { EXTRACTIONS } from './extractions';
import { EXCERPTS } from './files/excerpts';
import { FilesController } from './files/files.controller';
import { FilesResolver } from './files/files.resolver';
import { FilesService } from './files/files.service';
import { AccessGuard, identifyCallers } from './http/access';
import { deliverCompressed } from './http/delivery';
import { ProblemFilter } from './http/errors';
import { leadToExplorer } from './http/explorer';
import { HealthController } from './http/health.controller';
import { INVITATIONS } from './invitations';
import { JOBS } from './jobs';
import { LIBRARIES } from './libraries';
import { limitRequests, USAGE } from './limits';
import { LARGEST_BODY_BYTES } from './limits/bodies';
import { MapsController } from './maps/maps.controller';
import { ProjectMapsResolver } from './maps/maps.resolver';
import { MapsService } from './maps/maps.service';
import { MEMBERS } from './members';
import { MethodsResolver } from './methods/methods.resolver';
import { MISMATCH } from './mismatch';
import { MODEL_USE } from './model-use';
import { observeRequests } from './operations/requests';
import { PROGRESS } from './progress';
import { CatalogueService } from './projects/catalogue.service';
import { ProjectsController } from './projects/projects.controller';
import { DieResolver, ProjectResolver, SetupResolver, WaferResolver } from './projects/projects.resolver';
import { ProjectsService } from './projects/projects.service';
import { ReadingsService } from './projects/readings.service';
import { RELEASES } from './releases';
import { ResultsController } from './results/results.controller';
import { ProjectResultsResolver, ResultResolver, RunResolver } from './results/results.resolver';
import { ResultsService } from './results/results.service';
import { RunsService } from './results/runs.service';
import { SEARCH } from './search';
import { SESSIONS } from './sessions';
import { refuseForgeries } from './sessions/browser/forgery';
import { addSecurityHeaders } from './sessions/browser/security-headers';
import { Site } from './sessions/browser/site';
import { StudiesController } from './studies/studies.controller';
import { StudiesResolver } from './studies/studies.resolver';
import { StudiesService } from './studies/studies.service';
import { BlobsService } from './uploads/blobs.service';
import { SWEEPS } from './sweeps';
import { FILE_SEQUENCE, MOST_FILES_A_REQUEST } from './uploads/incoming-files';
import { UploadsController } from './uploads/uploads.controller';
import { ProjectUploadsResolver, UploadResolver } from './uploads/uploads.resolver';
import { UploadsService } from './uploads/uploads.service';
import { VARIATION } from './variation';
import { VIEWS } from './views';
import { WAFERS } from './wafers';

const FEATURES = [
  PROGRESS,
  EXCERPTS,
  EXPORT,
  SESSIONS,
  INVITATIONS,
  JOBS,
  MEMBERS,
  SEARCH,
  VIEWS,
  WAFERS,
  MISMATCH,
  SWEEPS,
  MODEL_USE,
  VARIATION,
  AGGREGATES,
  LIBRARIES,
  EXTRACTIONS,
  RELEASES,
  AUDIT,
  USAGE,
];

@Module({
  imports: [
    GraphQLModule.forRoot<ApolloDriverConfig>({
      driver: ApolloDriver,
      autoSchemaFile: true,
      sortSchema: true,
      transformSchema: withGlossary,
      graphiql: false,
      introspection: true,
      includeStacktraceInErrorResponses: false,
      stopOnTerminationSignals: false,
      // It would watch every field for hints, and none has any.
      plugins: [ApolloServerPluginCacheControlDisabled()],
      fieldResolverEnhancers: ['guards', 'filters'],
      context: (req: FastifyRequest) => ({ req }),
    }),
  ],
  controllers: [
    HealthController,
    AccountsController,
    ProjectsController,
    UploadsController,
    ResultsController,
    DefinitionsController,
    MapsController,
    FilesController,
    StudiesController,
    ...FEATURES.flatMap(({ controllers }) => controllers),
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: ProblemFilter },
    ...[
      AccountsService,
      ProjectsService,
      ReadingsService,
      CatalogueService,
      BlobsService,
      UploadsService,
      ResultsService,
      RunsService,
      DefinitionsService,
      DraftsService,
      MapsService,
      FilesService,
      StudiesService,
    ],
    ...[AccountsResolver, MethodsResolver, ProjectResolver, WaferResolver, DieResolver, SetupResolver],
    ...[ProjectUploadsResolver, UploadResolver, ProjectResultsResolver, ResultResolver, RunResolver],
    ...[DefinitionsResolver, ProjectMapsResolver, FilesResolver, StudiesResolver],
    ...FEATURES.flatMap(({ providers }) => providers),
  ],
})
class GatewayModule {}

export async function createGateway(
  platform: Platform,
  logger?: LoggerService,
): Promise<NestFastifyApplication> {
  const site = new Site(platform.env);
  const app = await NestFactory.create<NestFastifyApplication>(
    {
      module: GatewayModule,
      providers: [
        { provide: Platform, useValue: platform },
        { provide: Site, useValue: site },
      ],
    },
    new FastifyAdapter({ bodyLimit: LARGEST_BODY_BYTES.listing, trustProxy: site.trustProxy }),
    { logger: logger ?? ['error', 'warn'], abortOnError: false },
  );
  observeRequests(app.getHttpAdapter().getInstance(), platform);
  await app.register(cookie);
  await app.register(multipart, { limits: { fileSize: LIMITS.archiveBytes, parts: MOST_FILES_A_REQUEST } });
  await deliverCompressed(app);

  const server = app.getHttpAdapter().getInstance();
  server.addHook('onRequest', addSecurityHeaders(site));
  // Its handler reads the body as it arrives.
  server.addContentTypeParser(FILE_SEQUENCE, (_request, _body, done) => done(null));
  server.addHook('onRequest', leadToExplorer);
  server.addHook('onRequest', refuseForgeries(site));
  server.addHook('onRequest', identifyCallers(platform));
  limitRequests(app);

  SwaggerModule.setup('api/v1', app, () => openApiOf(app), {
    ui: false,
    raw: ['json'],
    jsonDocumentUrl: 'api/v1/openapi.json',
  });
  return app;
}
