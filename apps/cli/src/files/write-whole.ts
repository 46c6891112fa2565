import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { onDisk } from './disk';

interface Options {
  /** Only its owner may read it, and it survives a power cut. */
  isPrecious?: boolean;
  /** Asked once the content has ended, for a name in the same folder. */
  finalPath?: () => string;
}

/** The file appears whole, or not at all. */
export async function writeWhole(
  path: string,
  content: AsyncIterable<Uint8Array>,
  { isPrecious = false, finalPath = () => path }: Options = {},
): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  const descriptor = onDisk(path, 'written', () => {
    // One that was left with another mode would keep it.
    rmSync(partial, { force: true });
    return openSync(partial, 'wx', isPrecious ? 0o600 : 0o666);
  });
  try {
    try {
      for await (const chunk of content) onDisk(path, 'written', () => writeFileSync(descriptor, chunk));
      if (isPrecious) onDisk(path, 'written', () => fsyncSync(descriptor));
    } finally {
      closeSync(descriptor);
    }
    onDisk(path, 'written', () => renameSync(partial, finalPath()));
    if (isPrecious) onDisk(path, 'written', () => flushFolder(dirname(path)));
  } finally {
    rmSync(partial, { force: true });
  }
}

function flushFolder(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
