import { rechunk } from './chunks';
import { DamagedObject, type Content, type ListedObject, type ObjectStore } from './object-store';
import type { S3Bucket } from './s3-bucket';

/** Part of the stored layout: another size needs another version in the keys. */
const SEGMENT_BYTES = 32 * 2 ** 20;

const segmentKey = (key: string, index: number): string => (index === 0 ? key : `${key}_${index}`);
const objectKeyOf = (segment: string): string => segment.replace(/_\d+$/, '');

/**
 * An object is cut into segments, each an S3 object: KEY, KEY_1, KEY_2. Its size is not known beforehand, and this way
 * a writer holds little, every request can be repeated, and a killed one leaves no multipart upload that no listing shows.
 */
export class S3Store implements ObjectStore {
  constructor(
    private readonly bucket: S3Bucket,
    private readonly segmentBytes = SEGMENT_BYTES,
  ) {}

  async put(key: string, content: Content, { isRewrite = false } = {}): Promise<void> {
    let written = 0;
    try {
      for await (const segment of rechunk(content, this.segmentBytes)) {
        await this.bucket.put(segmentKey(key, written), segment);
        written++;
      }
      if (written === 0) await this.bucket.put(key, Buffer.alloc(0));
    } catch (error) {
      if (written > 0 && !isRewrite) await this.remove(key).catch(() => undefined);
      throw error;
    }
  }

  async read(key: string, start: number, size: number): Promise<Uint8Array> {
    // Of its own, as readers lay typed arrays over it.
    const bytes = Buffer.allocUnsafeSlow(size);
    for (let done = 0; done < size;) {
      const [index, offset] = [
        Math.floor((start + done) / this.segmentBytes),
        (start + done) % this.segmentBytes,
      ];
      const wanted = Math.min(size - done, this.segmentBytes - offset);
      const piece = await this.bucket.get(segmentKey(key, index), offset, wanted);
      if (piece?.length !== wanted)
        throw new DamagedObject(key, piece || index > 0 ? 'is cut short' : 'is missing');
      done += piece.copy(bytes, done);
    }
    return bytes;
  }

  async remove(key: string): Promise<void> {
    const segments = [];
    for await (const listed of this.bucket.list(key))
      if (objectKeyOf(listed.key) === key) segments.push(listed.key);
    for (const segment of segments) await this.bucket.remove(segment);
  }

  /** An object's segments are listed together, since no key begins with another. */
  async *list(folder: string): AsyncGenerator<ListedObject> {
    let object: ListedObject | undefined;
    for await (const segment of this.bucket.list(folder && `${folder}/`)) {
      const key = objectKeyOf(segment.key);
      if (object?.key === key) {
        object.size += segment.size;
        if (segment.modifiedAt > object.modifiedAt) object.modifiedAt = segment.modifiedAt;
      } else {
        if (object) yield object;
        object = { ...segment, key };
      }
    }
    if (object) yield object;
  }

  check(): Promise<void> {
    return this.bucket.ensureExists();
  }
}
