import { closeSync, openSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import { InputError, LIMITS, type ByteSource } from '@waferline/formats';

/** Turns the system's refusal into an error that names the file. */
export function onDisk<T>(path: string, verb: 'opened' | 'written', act: () => T): T {
  try {
    return act();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(path, undefined, `cannot be ${verb} (${code})`);
  }
}

/** `name` is what errors call it. */
export function readInput(path: string, name: string = path): Uint8Array {
  return onDisk(name, 'opened', () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new InputError(name, undefined, 'is a folder, not a file');
    if (stats.size > LIMITS.fileBytes)
      throw new InputError(
        name,
        undefined,
        `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`,
      );
    return readFileSync(path);
  });
}

let reused: Buffer | undefined;

/** As readInput, with fewer calls to the system and no new memory. The bytes last only until the next call. */
export function readBriefly(path: string, name: string = path): Uint8Array {
  const bytes = (reused ??= Buffer.allocUnsafeSlow(2 ** 20));
  return onDisk(name, 'opened', () => {
    const descriptor = openSync(path, 'r');
    try {
      for (let size = 0; size < bytes.length;) {
        const more = readSync(descriptor, bytes, size, bytes.length - size, size);
        if (more === 0) return bytes.subarray(0, size);
        size += more;
      }
    } finally {
      closeSync(descriptor);
    }
    return readInput(path, name);
  });
}

export function readRange(descriptor: number, start: number, length: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
}

export const byteSource = (descriptor: number, size: number): ByteSource => ({
  size,
  read: async (start, length) => readRange(descriptor, start, length),
});

export function writeOutput(path: string, content: string | Uint8Array): void {
  onDisk(path, 'written', () => writeFileSync(path, content));
}
