import { Injectable } from '@nestjs/common';
import { compareNames } from '@waferline/analysis';
import {
  addLibraryVersion,
  checkMayName,
  filesOf,
  findVersion,
  forgetSent,
  LIBRARY_LIMITS,
  readVersionFiles,
  sectionsOf,
  tooLarge,
  unpackLibrary,
  type LibraryFile,
  type VersionRow,
} from '@waferline/catalogue';
import { audit, readBlob, ServiceError, type Actor, type ManifestEntry } from '@waferline/platform';
import { SIMULATOR_CHOICES } from '@waferline/spice';
import { zipSync } from 'fflate';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { newProject } from '../projects/projects.service';
import type { Project } from '../projects/projects.types';
import { sha256Text } from '../uploads/blobs.service';
import type { Library, LibraryUpload, LibraryVersion } from './libraries.types';

/** The number of a version or a verification. */
export const serial = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);

const libraryName = z.object({ name: newProject.shape.slug });

export const newVersion = z.object({
  files: z
    .array(z.object({ path: text.min(1), sha256: sha256Text }))
    .min(1, 'must list a file')
    .max(LIBRARY_LIMITS.files)
    .describe('Stored files with their relative paths, or one archive.'),
  entry: text.min(1).optional().describe('The main file; by default the only one that no other includes.'),
  note: text.optional(),
  simulator: z.enum(SIMULATOR_CHOICES).optional().describe('By default that of the latest version, or auto.'),
  model: text
    .optional()
    .describe(
      "Used for every device, in place of devices.csv's model. By default that of the latest version; empty for none.",
    ),
  params: text.optional().describe('Likewise for model_params. {w_um}, {l_um} and {fingers} are filled in.'),
});

function present(row: VersionRow): LibraryVersion {
  const { library, number, createdBy, createdAt, note, entry, contentHash, simulator, model, params } = row;
  return {
    library: library.name,
    ...{ number, createdBy, createdAt, note, entry, contentHash, simulator, model, params },
    files: filesOf(row).map((file) => ({ ...file, url: `/api/v1/blobs/${file.sha256}` })),
    sections: sectionsOf(row).map(({ name = null, devices }) => ({ name, devices })),
  };
}

/** A project's model libraries and their versions. */
@Injectable()
export class LibrariesService extends TenantService {
  async list(actor: Actor, { id: projectId }: Project): Promise<Library[]> {
    const libraries = await this.as(actor, (tx) =>
      tx.library.findMany({ where: { projectId }, include: { versions: { orderBy: { number: 'desc' } } } }),
    );
    return libraries
      .map((library) => ({
        name: library.name,
        versions: library.versions.map((version) => present({ ...version, library })),
      }))
      .sort((a, b) => compareNames(a.name, b.name));
  }

  async get(actor: Actor, project: Project, name: string, number: unknown): Promise<LibraryVersion> {
    return present(await this.find(actor, project, name, number));
  }

  async upload(actor: Actor, project: Project, name: string, input: object): Promise<LibraryUpload> {
    const { name: library } = libraryName.parse({ name });
    const { files: manifest, ...choices } = parseFilter(newVersion, input);
    const files = await unpackLibrary(await this.read(actor, manifest));
    return this.as(actor, async (tx) => {
      const { version, ...outcome } = await addLibraryVersion(
        { tx, store: this.platform.store, tenantId: actor.tenantId },
        { ...choices, projectId: project.id, library, files, createdBy: actor.email },
      );
      await forgetSent(tx, actor, manifest);
      const { number, contentHash, entry, simulator, model, params, note } = version;
      if (outcome.isNew)
        await audit(tx, {
          actor: actor.email,
          action: 'library.upload',
          project: project.slug,
          subject: `library ${library}`,
          text: `Uploaded version ${number} of library ${library}.`,
          details: { version: number, contentHash, entry, simulator, model, params, note },
        });
      return { ...outcome, version: present(version) };
    });
  }

  async zip(actor: Actor, project: Project, name: string, number: unknown): Promise<Uint8Array> {
    const version = await this.find(actor, project, name, number);
    const contents = await this.as(actor, (tx) => readVersionFiles(tx, this.platform.store, version));
    return zipSync(Object.fromEntries(contents), { mtime: version.createdAt });
  }

  private find(actor: Actor, project: Project, name: string, number: unknown): Promise<VersionRow> {
    return this.as(actor, (tx) => findVersion(tx, project.id, text.parse(name), serial.parse(number)));
  }

  private async read(actor: Actor, manifest: readonly ManifestEntry[]): Promise<LibraryFile[]> {
    const blobs = await this.as(actor, async (tx) => {
      await checkMayName(tx, actor, manifest);
      return tx.blob.findMany({ where: { sha256: { in: manifest.map(({ sha256 }) => sha256) } } });
    });
    const files: LibraryFile[] = [];
    let bytes = 0;
    for (const { path, sha256 } of manifest) {
      const blob = blobs.find((one) => one.sha256 === sha256);
      if (!blob) throw new ServiceError('invalid-input', `${path}: its content has not been sent`);
      if ((bytes += blob.size) > LIBRARY_LIMITS.bytes) throw tooLarge();
      files.push({ path, bytes: await readBlob(this.platform.store, blob) });
    }
    return files;
  }
}
