import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { onDisk } from './disk';

/** The file appears whole, or not at all. */
export async function writeWhole(path: string, content: AsyncIterable<Uint8Array>): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  const descriptor = onDisk(path, 'written', () => openSync(partial, 'w'));
  try {
    try {
      for await (const chunk of content) onDisk(path, 'written', () => writeFileSync(descriptor, chunk));
    } finally {
      closeSync(descriptor);
    }
    onDisk(path, 'written', () => renameSync(partial, path));
  } finally {
    rmSync(partial, { force: true });
  }
}
