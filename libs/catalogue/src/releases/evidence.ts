import {
  DamagedObject,
  Outage,
  readPart,
  ServiceError,
  type ObjectStore,
  type StoredPart,
} from '@waferline/platform';

/** Something that a release rests on cannot be had as it was stored. */
export class DamagedEvidence extends ServiceError {
  readonly reason: string;

  constructor(
    readonly subject: string,
    readonly sha256: string | undefined,
    cause: unknown,
  ) {
    const reason =
      cause instanceof DamagedObject ? `${cause.fault} in the store` : 'no longer matches its hash';
    super('conflict', `${subject} ${reason}`);
    this.reason = reason;
  }
}

export const readEvidence = <T>(store: ObjectStore, part: StoredPart, subject: string): Promise<T> =>
  readPart<T>(store, part).catch((error: unknown) => {
    throw error instanceof Outage ? error : new DamagedEvidence(subject, part.sha256, error);
  });

/** Refuses what a later version of Waferline stored. */
export function readable<T extends { version: number }>(document: T, known: number, subject: string): T {
  if (document.version <= known) return document;
  throw new ServiceError(
    'conflict',
    `${subject} is in version ${document.version} of the format, and this server reads up to version ${known}`,
  );
}
