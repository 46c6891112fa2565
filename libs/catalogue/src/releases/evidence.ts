import { readPart, ServiceError, type ObjectStore, type StoredPart } from '@waferline/platform';

/** Something that a release rests on cannot be had as it was stored. */
export class DamagedEvidence extends ServiceError {
  readonly reason: string;

  constructor(
    readonly subject: string,
    readonly sha256: string | undefined,
    cause: unknown,
  ) {
    // The store's own message may quote the server's paths.
    const { code } = cause as NodeJS.ErrnoException;
    const reason =
      code === undefined ? 'no longer matches its hash' : `cannot be read from the store (${code})`;
    super('conflict', `${subject} ${reason}`);
    this.reason = reason;
  }
}

export const readEvidence = <T>(store: ObjectStore, part: StoredPart, subject: string): Promise<T> =>
  readPart<T>(store, part).catch((error: unknown) => {
    throw new DamagedEvidence(subject, part.sha256, error);
  });

/** Refuses what a later version of Waferline stored. */
export function readable<T extends { version: number }>(document: T, known: number, subject: string): T {
  if (document.version <= known) return document;
  throw new ServiceError(
    'conflict',
    `${subject} is in version ${document.version} of the format, and this server reads up to version ${known}`,
  );
}
