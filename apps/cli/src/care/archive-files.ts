import { createReadStream, openSync, statSync } from 'node:fs';
import { InputError } from '@waferline/formats';
import { BadArchive, decrypted, readSettings, type ArchiveSource } from '@waferline/platform';
import { z } from 'zod';
import { CommandError } from '../command-error';
import { onDisk } from '../files/disk';

const settings = z.object({
  WAFERLINE_BACKUP_PASSPHRASE: z.string().min(12, 'it takes 12 characters or more').optional(),
});

export const passphrase = (): string | undefined =>
  readSettings(settings, process.env).WAFERLINE_BACKUP_PASSPHRASE;

/** Throws on a signal instead of ending the process, so that what is half done is undone. A second signal ends it. */
export async function* interruptible<T>(chunks: AsyncIterable<T>): AsyncGenerator<T> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  let isInterrupted = false;
  const interrupt = (): void => void (isInterrupted = true);
  for (const signal of signals) process.once(signal, interrupt);
  try {
    for await (const chunk of chunks) {
      if (isInterrupted) throw new CommandError('interrupted');
      yield chunk;
    }
  } finally {
    for (const signal of signals) process.off(signal, interrupt);
  }
}

/** An archive is read twice and written under another name first, so it cannot be a pipe or a device. */
export function refuseSpecial(file: string): void {
  if (onDisk(file, 'opened', () => statSync(file, { throwIfNoEntry: false }))?.isFile() === false)
    throw new InputError(file, undefined, 'is not a plain file');
}

/** Runs `work` on an archive, and names the file in what is wrong with it. */
export async function withArchive<T>(file: string, work: (source: ArchiveSource) => Promise<T>): Promise<T> {
  const secret = passphrase();
  refuseSpecial(file);
  const source: ArchiveSource = () => {
    const fd = onDisk(file, 'opened', () => openSync(file, 'r'));
    return interruptible(decrypted(createReadStream(file, { fd, highWaterMark: 2 ** 20 }), secret));
  };
  try {
    return await work(source);
  } catch (error) {
    throw error instanceof BadArchive ? new InputError(file, undefined, error.message) : error;
  }
}
