import { Injectable } from '@nestjs/common';
import { ProjectCache, type Reading } from '@waferline/catalogue';
import { Platform, type Actor } from '@waferline/platform';
import type { Project } from './projects.types';

/** The way to a project's wafers and values, through what this gateway keeps of them. */
@Injectable()
export class ReadingsService {
  private readonly cache: ProjectCache;

  constructor({ database }: Platform) {
    this.cache = new ProjectCache(database);
  }

  read<T>(actor: Actor, project: Project, work: (reading: Reading) => T | Promise<T>): Promise<T> {
    return this.cache.read(actor.tenantId, project.id, work);
  }
}
