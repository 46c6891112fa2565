import { Controller, Get, Injectable, Param, Query } from '@nestjs/common';
import { Args, Int, ObjectType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { readStored, uploadSource } from '@waferline/catalogue';
import { decodeText } from '@waferline/formats';
import { found, type Actor, type Transaction } from '@waferline/platform';
import { z } from 'zod';
import { Caller, Requires } from '../http/access';
import { Exposed, parseFilter, QueryParameters, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { ProjectsService } from '../projects/projects.service';
import { Project } from '../projects/projects.types';

const REACH = 3;
const LONGEST_LINE = 400;

const place = z.object({
  file: text.describe("A problem's `file`."),
  line: z.coerce.number().int().min(1).default(1).describe('Its `line`; by default the first.'),
});

@ObjectType({ description: 'The lines of a file around one of its problems.' })
class FileExcerpt {
  @Exposed(Int, { description: 'The number of the first of them, counted from 1.' }) firstLine!: number;
  @Exposed([String], { description: `Each cut at ${LONGEST_LINE} characters.` }) lines!: string[];
  @Exposed(String, { description: 'Where to download the whole file.' }) url!: string;
}

@Injectable()
class ExcerptsService extends TenantService {
  async excerpt(actor: Actor, project: Project, args: object): Promise<FileExcerpt> {
    const { file: path, line } = parseFilter(place, args);
    const { bytes, sha256 } = await this.as(actor, async (tx) => {
      const sha256 = found(await this.hashOf(tx, project.id, path), `stored file ${path} with a problem`);
      return { sha256, bytes: await readStored(tx, this.platform.store, { path, sha256 }) };
    });
    const firstLine = Math.max(line - REACH, 1);
    const lines = decodeText(bytes, path)
      .split(/\r\n?|\n/, Math.min(line + REACH, 2 ** 31))
      .slice(firstLine - 1);
    return {
      firstLine,
      lines: lines.map((one) => one.slice(0, LONGEST_LINE)),
      url: `/api/v1/blobs/${sha256}`,
    };
  }

  /** Of the very file that has the problem, since a project may hold several of one path. */
  private async hashOf(tx: Transaction, projectId: string, path: string): Promise<string | undefined> {
    const problem = await tx.problem.findFirst({
      where: { projectId, current: true, file: path },
      include: { upload: true, run: { select: { setupId: true } } },
      orderBy: { id: 'desc' },
    });
    if (problem?.upload)
      return (await uploadSource(tx, this.platform.store, problem.upload, {})).hashOf(path);
    if (!problem?.run) return undefined;
    return (await tx.file.findFirst({ where: { setupId: problem.run.setupId, path, supersededAt: null } }))
      ?.sha256;
  }
}

const DESCRIPTION = 'The lines around a current problem of a file, to see what is wrong there.';

@Controller('api/v1/projects/:slug')
@Requires('viewer')
class ExcerptsController {
  constructor(
    private readonly projectsService: ProjectsService,
    private readonly excerptsService: ExcerptsService,
  ) {}

  @Get('problem-excerpt')
  @ApiOperation({ summary: DESCRIPTION })
  @QueryParameters(place)
  @ApiResponse({ status: 200, type: FileExcerpt })
  async excerpt(
    @Caller() actor: Actor,
    @Param('slug') slug: string,
    @Query() query: object,
  ): Promise<FileExcerpt> {
    return this.excerptsService.excerpt(actor, await this.projectsService.get(actor, slug), query);
  }
}

@Resolver(() => Project)
@Requires('viewer')
class ExcerptsResolver {
  constructor(private readonly excerptsService: ExcerptsService) {}

  @ResolveField(() => FileExcerpt, { description: DESCRIPTION })
  problemExcerpt(
    @Caller() actor: Actor,
    @Parent() project: Project,
    @Args('file', { description: place.shape.file.description }) file: string,
    @Args('line', { type: () => Int, nullable: true, description: place.shape.line.description })
    line?: number,
  ): Promise<FileExcerpt> {
    return this.excerptsService.excerpt(actor, project, { file, line });
  }
}

export const EXCERPTS = { controllers: [ExcerptsController], providers: [ExcerptsService, ExcerptsResolver] };
